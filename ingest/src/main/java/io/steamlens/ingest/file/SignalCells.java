package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Units;
import io.steamlens.ingest.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes samples of one signal's cells in a sheet. */
final class SignalCells {
    /** Numbers that are sometimes a reading and sometimes stand for none. They count, but are remarked on. */
    private static final double[] SUSPECT = {
        9999, 32_767, 65_535, 99_999, 999_999, -999, -999.25, -999.9, -7999, -9999.9, -32_767
    };

    private static final double HOBO_NO_VALUE = -888.88;

    /** Below this many kelvin no plant runs, so "1.2 K" is more likely 1200. */
    private static final double COLDEST = 70;

    /** What the signals of a sheet share. */
    record Shared(
            Source source,
            Signals signals,
            Feeds feeds,
            SampleSink sink,
            Findings findings,
            NumberCell number,
            List<Double> noData,
            Predicate<String> totalisers) {}

    private record Bound(int slot, int feed, DoubleUnaryOperator conversion, Scaling scaling) {}

    private final Shared shared;
    private final SampleSink sink;
    private final Layout.Series series;
    private final Heading heading;
    private final int column;
    private final Map<String, Boolean> verdicts = new HashMap<>(2);
    private final Map<String, Optional<Bound>> byUnit = new HashMap<>(2);
    private final String usualUnit;
    private @Nullable Bound usual;
    private int run;

    /** Whether a plain number needs no more than its conversion. */
    private boolean plain;

    private double last = Double.NaN;
    private boolean sawBare;
    private boolean sawKelvin;

    SignalCells(Shared shared, Layout.Series series, Heading heading, Row row) {
        this.shared = shared;
        this.series = series;
        this.heading = heading;
        sink = shared.sink;
        column = series.value();
        usualUnit = series.unitColumn() < 0
                ? heading.unit()
                : heading.in(row.text(series.unitColumn())).unit();
        usual = bound(usualUnit, row.line());
    }

    /** Where its samples go, or −1 if it is not wanted. */
    int slot() {
        return usual == null ? -1 : usual.slot;
    }

    private @Nullable Bound bound(String unit, long line) {
        return byUnit.computeIfAbsent(unit, unused -> {
                    try {
                        Optional<Signals.Binding> binding = shared.signals.bind(new Heading(heading.name(), unit));
                        binding.ifPresentOrElse(
                                found -> shared.findings.slots.set(found.slot()),
                                () -> shared.findings.unused.add(heading.name()));
                        binding.filter(Signals.Binding::scaledAlready)
                                .ifPresent(found -> shared.findings.scaledAlready.add(heading.name()));
                        return binding.map(found -> new Bound(
                                found.slot(),
                                shared.feeds.numberOf(
                                        new Feeds.Feed(found.slot(), shared.source, run, hold(found.slot()))),
                                found.conversion(),
                                found.scaling()));
                    } catch (BadTextException e) {
                        throw new BadInputException(shared.source.sheet.name(), line, String.valueOf(e.getMessage()));
                    }
                })
                .orElse(null);
    }

    private Spans.Hold hold(int slot) {
        return series.timing().stampsEnd()
                        && shared.totalisers.test(shared.signals.names().get(slot))
                ? Spans.Hold.FROM_ITS_TIME
                : series.timing().hold();
    }

    /** Hears that the rows have gone back in time, so that what follows may be another series. */
    void startAgain(Row row) {
        run++;
        byUnit.clear();
        usual = bound(usualUnit, row.line());
    }

    void take(Row row, long time) {
        double number = row.number(column);
        Bound bound = usual;
        if (plain && bound != null && number > HOBO_NO_VALUE && (number < 9999 || isOrdinary(number))) {
            last = number;
            sink.accept(bound.feed, time, bound.conversion.applyAsDouble(number));
        } else if (bound != null) {
            takeWithCare(row, time, bound);
        }
    }

    /** For a large number: a quick way to tell that it is neither suspect nor a placeholder. */
    private static boolean isOrdinary(double number) {
        return number < Integer.MAX_VALUE
                && number != 9999
                && number != 32_767
                && number != 65_535
                && number != 99_999
                && number != 999_999;
    }

    /** Gives a gap, or {@link Spans#END}. */
    void mark(long time, double mark) {
        if (usual != null) {
            sink.accept(usual.feed, time, mark);
        }
    }

    private void takeWithCare(Row row, long time, Bound byDefault) {
        Quality quality = series.quality().orElse(null);
        if (quality != null && !isGood(quality, row.text(quality.column()))) {
            shared.findings.bad.add(row, quality.column());
            mark(time, Double.NaN);
            return;
        }
        int at = series.others().isEmpty() ? column : filledColumn(row);
        if (row.isEmpty(at)) {
            return;
        }
        Bound bound = series.unitColumn() < 0 || row.isEmpty(series.unitColumn())
                ? byDefault
                : requireNonNull(bound(heading.in(row.text(series.unitColumn())).unit(), row.line()));
        double number = row.number(at);
        if (!Double.isNaN(number) || shared.number.isWhole(row, at)) {
            if (sawKelvin) {
                throw kelvinOrThousands(row, at);
            }
            sawBare = true;
            plain = quality == null && series.unitColumn() < 0 && shared.noData.isEmpty();
            give(row, at, time, Double.isNaN(number) ? shared.number.value() : number, bound);
        } else if (!row.text(at).equals("undefined")) {
            takeText(row, at, time, bound);
        }
    }

    private boolean isGood(Quality quality, String cell) {
        if (verdicts.size() > 100) {
            verdicts.clear();
        }
        Boolean known = verdicts.get(cell);
        return known != null ? known : verdicts.computeIfAbsent(cell, quality::isGood);
    }

    private int filledColumn(Row row) {
        List<Integer> all =
                Stream.concat(Stream.of(column), series.others().stream()).toList();
        return all.stream()
                .filter(at -> shared.number.read(row, at))
                .findFirst()
                .or(() -> all.stream().filter(at -> !row.isEmpty(at)).findFirst())
                .orElse(column);
    }

    private void give(Row row, int at, long time, double number, Bound bound) {
        if (Screen.isPlaceholder(number)
                || number == HOBO_NO_VALUE
                || (!shared.noData.isEmpty() && shared.noData.contains(number))) {
            shared.findings.placeholder.add(row, at);
            mark(time, Double.NaN);
            return;
        }
        if (isSuspect(number) && !(Math.abs(number - last) < Math.abs(number) / 2)) {
            shared.findings.suspect.add(row, at);
        } else {
            last = number;
        }
        sink.accept(bound.feed, time, bound.conversion.applyAsDouble(number));
    }

    private static boolean isSuspect(double number) {
        for (double each : SUSPECT) {
            if (each == number) {
                return true;
            }
        }
        return false;
    }

    /** A number with its unit or scale, as Grafana formats them; a switch's state; a status; or nonsense. */
    private void takeText(Row row, int at, long time, Bound bound) {
        String text = row.text(at);
        if (!Double.isNaN(bound.scaling.ofState(text))) {
            sink.accept(bound.feed, time, bound.scaling.ofState(text));
            return;
        }
        if (shared.number.read(row, at)) {
            String suffix = text.substring(shared.number.rest() - row.start(at));
            double number = shared.number.value();
            if (suffix.equals(heading.unit())) {
                give(row, at, time, number, bound);
                return;
            }
            if (Cells.SCALES.containsKey(suffix) && isScale(suffix, number, row, at, bound.slot)) {
                shared.findings.scaled.add(row, at);
                give(row, at, time, number * requireNonNull(Cells.SCALES.get(suffix)), bound);
                return;
            }
            if (Heading.isUnit(suffix)) {
                give(row, at, time, number, requireNonNull(bound(suffix, row.line())));
                return;
            }
        }
        Double state = Cells.STATES.get(text.toLowerCase(Locale.ROOT));
        if (state != null
                && bound.scaling.equals(Scaling.NONE)
                && shared.signals.unit(bound.slot).matches("1|-|")) {
            give(row, at, time, state, bound);
            return;
        }
        (text.matches("(?s)[-+<>.,(]?\\d.*") ? shared.findings.unreadable : shared.findings.bad).add(row, at);
        mark(time, Double.NaN);
    }

    /** K is also a kelvin, and M may be a metre in capitals. */
    private boolean isScale(String suffix, double number, Row row, int at, int slot) {
        String unit = shared.signals.unit(slot);
        if (!Heading.isUnit(suffix)
                || (!unit.isEmpty()
                        && Units.meanings(unit).stream()
                                .noneMatch(meaning -> Units.meanings(suffix)
                                                .get(0)
                                                .dimension()
                                                .difference()
                                        == meaning.dimension().difference()))) {
            return true;
        }
        if (!unit.isEmpty()) {
            return false;
        }
        if (sawBare || series.thousands()) {
            return true;
        }
        if (!suffix.equals("K") || Math.abs(number) < COLDEST) {
            throw kelvinOrThousands(row, at);
        }
        sawKelvin = true;
        plain = false;
        return false;
    }

    private BadInputException kelvinOrThousands(Row row, int at) {
        return new BadInputException(
                shared.source.sheet.name(),
                row.line(),
                "nothing tells whether the K or M in the cells of %s, around %s, is a unit or scales the number. Put the unit in the heading, like 'Steam [kg/h]', or export the numbers unformatted."
                        .formatted(heading.name(), row.quote(at)));
    }
}
