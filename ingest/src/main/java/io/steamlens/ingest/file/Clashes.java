package io.steamlens.ingest.file;

import io.steamlens.analytics.units.Figures;
import io.steamlens.ingest.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Words for samples of one signal that disagree. */
record Clashes(List<Merge.Joined> signals, Feeds feeds, List<String> names) {
    Optional<Merge.Joined> mixed() {
        return signals.stream().filter(Merge.Joined::isMixed).findFirst();
    }

    Source earlier(Merge.Joined signal) {
        return feeds.get(signal.earlierFeed).source();
    }

    Source later(Merge.Joined signal) {
        return feeds.get(signal.laterFeed).source();
    }

    /** The name is what the signal would go by if the tables were kept apart. */
    BadInputException refusal(Merge.Joined signal, String nameApart) {
        String file = later(signal).sheet.name();
        String fix = earlier(signal).equals(later(signal))
                ? "If a column tells the series apart, name it with --name-column. If a part of the time was not read, give each with --time-column."
                : "Some come from %s. If those are of other equipment, read one at a time%s, or name the plant's tags like '%s'."
                        .formatted(
                                earlier(signal).sheet.name(),
                                later(signal).title.isEmpty() ? "" : " with --sheet",
                                nameApart);
        return new BadInputException(
                "%s: %d of the %d samples of %s contradict the one before, so several series seem to be mixed: %s. %s To take them as one series all the same, give --repeats last."
                        .formatted(
                                file,
                                signal.replaced + signal.crossed,
                                signal.samples,
                                names.get(signal.slot),
                                example(signal),
                                fix));
    }

    private String example(Merge.Joined signal) {
        return "%s and then %s at %s"
                .formatted(
                        figure(signal.earlierValue),
                        figure(signal.laterValue),
                        Instant.ofEpochMilli(signal.firstClash));
    }

    private static String figure(double value) {
        return Double.isNaN(value) ? "a gap" : Figures.of(value, 6);
    }

    Optional<String> line() {
        long replaced = signals.stream().mapToLong(signal -> signal.replaced).sum();
        return signals.stream()
                .filter(signal -> signal.replaced > 0)
                .findFirst()
                .map(signal -> "%s an earlier one of the same time with another value, first in %s: %s.%s"
                        .formatted(
                                replaced == 1 ? "1 sample replaces" : replaced + " samples replace",
                                names.get(signal.slot),
                                example(signal),
                                replaced > 1 && signal.withinAnHour()
                                        ? " If the clocks were put back then, give --timezone."
                                        : ""));
    }
}
