package io.steamlens.service.output.influx;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Resend;
import io.steamlens.service.store.Series;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The statements that make InfluxDB forget values which a correction has taken away. Writing can only add and replace. */
record Deletions(Plant plant) {
    private static final int NAMES_AT_ONCE = 50;

    /** For a part of a period that is about to be written again, with all that is left of these series' assets. */
    List<String> of(Cursor.Part part, Collection<Series> vanished, NamedResults namedResults) {
        List<String> statements = new ArrayList<>();
        vanished.stream()
                .collect(Collectors.groupingBy(
                        Series::kind, TreeMap::new, Collectors.mapping(Series::asset, Collectors.toList())))
                .forEach((kind, names) -> statements.addAll(named(
                        LineProtocol.measurement(kind),
                        kind.equals(Series.READING) ? "tag" : "asset",
                        names,
                        part.from(),
                        part.to())));
        statements.addAll(named(
                NamedResults.MEASUREMENT,
                "asset",
                vanished.stream()
                        .filter(series -> namedResults.includes(series.kind(), series.field()))
                        .map(Series::asset)
                        .toList(),
                part.from(),
                part.to()));
        statements.addAll(named(
                "hourly",
                "signal",
                vanished.stream()
                        .filter(series -> !series.field().endsWith(Series.UNCERTAINTY))
                        .map(Series::name)
                        .toList(),
                Grouping.HOUR.start(part.from(), plant.calendar()),
                part.to()));
        if (part.whole().alerts() == Resend.Alerts.REPLACE) {
            statements.add(within("alert", part.from(), part.to()));
        }
        return statements;
    }

    private List<String> named(String measurement, String tag, List<String> names, long from, long to) {
        List<String> distinct = names.stream().distinct().toList();
        List<String> statements = new ArrayList<>();
        for (int start = 0; start < distinct.size(); start += NAMES_AT_ONCE) {
            statements.add(distinct.subList(start, Math.min(distinct.size(), start + NAMES_AT_ONCE)).stream()
                    .map(name -> is(tag, name))
                    .collect(Collectors.joining(" OR ", within(measurement, from, to) + " AND (", ")")));
        }
        return statements;
    }

    private String within(String measurement, long from, long to) {
        return "DELETE FROM \"%s\" WHERE time >= %dms AND time < %dms AND %s"
                .formatted(measurement, from, to, is("plant", plant.name()));
    }

    private static String is(String tag, String name) {
        return '"' + tag + "\" = '" + name.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
