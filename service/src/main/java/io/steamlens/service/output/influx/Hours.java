package io.steamlens.service.output.influx;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.study.average.Gate;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Method;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.study.average.Track;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes each signal's time-weighted figures by the hour, so that a dashboard can span a year. They are worked out from
 * the store whenever an hour has had new values, so writing one again is always right.
 */
final class Hours {
    private static final long HOUR = 3_600_000;
    private static final int LINES_AT_ONCE = 25_000;

    /** Gives the number of lines that were refused for good. */
    interface Writer {
        int write(List<String> lines) throws IOException;
    }

    private final Plant plant;
    private final LineProtocol protocol;
    private final Function<Series, Screen> screens;
    private final Map<String, Long> holds;

    /** The starts of the hours that have had values since they were last written. */
    private final NavigableSet<Long> changed = new TreeSet<>();

    private long start;
    private long newest;

    /** A backfill may end within an hour that goes on in the store. */
    private long storedAtStart;

    Hours(Plant plant, LineProtocol protocol, Function<Series, Screen> screens) {
        this.screens = screens;
        this.plant = plant;
        this.protocol = protocol;
        holds = plant.tags().stream().collect(Collectors.toMap(Tag::name, Tag::staleAfter));
    }

    /** Takes a part of a period that is sent again. An hour is due once the last of it has been sent. */
    void note(Cursor.Part part) {
        long hour = Grouping.HOUR.start(part.from(), plant.calendar());
        for (; part.isLast() ? hour < part.to() : hour + HOUR <= part.to(); hour += HOUR) {
            changed.add(hour);
        }
        newest = Math.max(newest, part.to() - 1);
    }

    /** Takes live values. The hours of late samples are left to the recomputation that they bring about. */
    void note(Frames frames) {
        if (start != 0) {
            changed.add(start);
        }
        frames.play((series, time, value) -> {
            if (time >= start + HOUR) {
                // The hour before the first one may have been left unfinished by a crash.
                boolean first = start == 0;
                start = Grouping.HOUR.start(time, plant.calendar());
                changed.addAll(first ? List.of(start - HOUR, start) : List.of(start));
            }
            newest = Math.max(newest, time);
        });
    }

    /** The present hour changes all the time, so it is left for {@link #writeAll}. */
    int writeEnded(Archive archive, Writer writer) throws IOException {
        storedAtStart =
                storedAtStart == 0 && !changed.isEmpty() ? archive.extent().getMax() : storedAtStart;
        return write(changed.headSet(newest - HOUR, true), archive, writer);
    }

    void writeAll(Archive archive, Writer writer) throws IOException {
        write(changed, archive, writer);
    }

    private int write(NavigableSet<Long> hours, Archive archive, Writer writer) throws IOException {
        int refused = 0;
        while (!hours.isEmpty()) {
            long from = hours.first();
            long to = from + HOUR;
            while (hours.contains(to) && to - from < 24 * HOUR) {
                to += HOUR;
            }
            List<String> lines = new ArrayList<>();
            for (Series series : archive.catalogue()) {
                for (Summary hour : series.field().endsWith(Series.UNCERTAINTY)
                        ? List.<Summary>of()
                        : summarise(archive, series, from, Math.min(to, Math.max(newest, storedAtStart)))) {
                    lines.add(protocol.hour(series, hour, plant.zone()));
                }
                if (lines.size() >= LINES_AT_ONCE) {
                    refused += writer.write(lines);
                    lines.clear();
                }
            }
            refused += writer.write(lines);
            changed.subSet(from, to).clear();
        }
        return refused;
    }

    private List<Summary> summarise(Archive archive, Series series, long from, long to) {
        long usual = Series.holdOfResults(plant);
        long hold = series.isReading() ? holds.getOrDefault(series.asset(), usual) : usual;
        Track track = new Track(new Method(from, to, Grouping.HOUR, plant.calendar(), false, Gate.OPEN, false), hold);
        Screen screen = screens.apply(series);
        Column column = archive.read(series, from - hold, to);
        for (int index = 0; index < column.size(); index++) {
            track.accept(column.time(index), screen.apply(column.value(index)));
        }
        return track.finish(to).periods();
    }
}
