package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.BadInputException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass through a sheet, turning its cells into samples. */
final class SheetReader {
    private static final int MOST_SIGNALS = 200_000;
    private static final Map<String, Double> STATES =
            Map.of("true", 1.0, "false", 0.0, "on", 1.0, "off", 0.0, "running", 1.0, "stopped", 0.0);
    private static final String WINCC_MARKER = "$RT_";

    /** A signal in this sheet. */
    private final class Target {
        final String heading;
        final LocalClock clock = new LocalClock(zone);
        String unit;
        Signals.@Nullable Binding binding;

        Target(String heading, String unit, long line) {
            this.heading = heading;
            this.unit = unit;
            rebind(line);
        }

        void rebind(long line) {
            try {
                binding = signals.bind(heading, unit).orElse(null);
            } catch (BadTextException e) {
                throw new BadInputException(sheet.name(), line, String.valueOf(e.getMessage()));
            }
            if (binding == null) {
                findings.unused.add(heading);
            } else {
                findings.slots.set(binding.slot());
            }
        }
    }

    private final Sheet sheet;
    private final DateOrder order;
    private final DecimalMark decimal;
    private final Signals signals;
    private final ZoneId zone;
    private final SampleSink sink;
    private final Findings findings;
    private final TimeCell timeCell = new TimeCell();
    private final NumberCell numberCell;
    private final Map<String, Target> byName = new LinkedHashMap<>();
    private final Map<Integer, Qualities> qualities = new HashMap<>();
    private final List<Target> byColumn = new ArrayList<>();
    private Layout layout;

    SheetReader(Sheet sheet, Layout layout, Conventions conventions, Signals signals, ZoneId zone, SampleSink sink) {
        this.sheet = sheet;
        this.layout = layout;
        this.signals = signals;
        this.zone = zone;
        this.sink = sink;
        order = conventions.order();
        decimal = conventions.decimal();
        numberCell = new NumberCell(conventions.decimal());
        findings = new Findings(
                sheet.name(),
                layout.description() + ", " + sheet.format()
                        + (conventions.decimal() == DecimalMark.COMMA ? ", decimal commas" : ""),
                zone);
    }

    Findings read() {
        Map<Integer, Integer> columnOfSlot = new HashMap<>();
        List<Row> head = layout.series().stream().anyMatch(series -> series.quality() >= 0)
                ? sheet.head(LayoutFinder.ROWS_NEEDED)
                : List.of();
        for (Layout.Series series : layout.series()) {
            if (series.names().isEmpty()) {
                Target target = new Target(
                        series.heading(), series.unit(), layout.header().line());
                Integer other = target.binding == null ? null : columnOfSlot.put(target.binding.slot(), series.value());
                if (other != null) {
                    throw new BadInputException(
                            sheet.name(),
                            layout.header().line(),
                            "columns %d and %d are both %s. Remove or rename one."
                                    .formatted(other + 1, series.value() + 1, series.heading()));
                }
                byColumn.add(target);
            }
            if (series.quality() >= 0) {
                Qualities column = new Qualities(
                        layout.header().text(series.quality()),
                        head.stream().map(row -> row.text(series.quality())).toList());
                qualities.put(series.quality(), column);
                if (!column.goodFlag().isEmpty()) {
                    findings.remarks.add("a quality of " + column.goodFlag() + " is taken as good");
                }
            }
        }
        ReadAhead.read(sheet, decimal, row -> {
            if (row.line() >= layout.firstLine() && !row.isBlankFrom(0)) {
                take(row);
            }
        });
        if (findings.timeless.count() > Math.max(findings.rows, 10) || findings.rows == 0) {
            throw new BadInputException(sheet.name() + ": most rows have no readable time, the first on "
                    + findings.timeless.first() + ". Check --date-order, or export the file with one form of date.");
        }
        return findings;
    }

    private void take(Row row) {
        List<Layout.Series> all = layout.series();
        boolean timed = false;
        int timeColumn = Layout.NONE;
        long time = TimeCell.NO_TIME;
        for (int index = 0; index < all.size(); index++) {
            Layout.Series series = all.get(index);
            if (series.time() != timeColumn) {
                timeColumn = series.time();
                time = timeCell.scan(row, timeColumn, series.clock()) ? timeCell.millis(order) : TimeCell.NO_TIME;
                if (time == TimeCell.NO_TIME) {
                    passOver(row, series);
                } else if (!timed) {
                    timed = true;
                    checkWidth(row);
                }
                if (time != TimeCell.NO_TIME && !byColumn.isEmpty()) {
                    time = instant(time, byColumn.get(index).clock, row, series);
                }
            }
            if (time != TimeCell.NO_TIME && byColumn.isEmpty()) {
                takeNamed(row, series, time);
            } else if (time != TimeCell.NO_TIME) {
                emit(row, series, byColumn.get(index), time);
            }
        }
        findings.rows += timed ? 1 : 0;
    }

    private void passOver(Row row, Layout.Series series) {
        if (Layout.isInfluxHeader(row.texts()) && byColumn.isEmpty()) {
            layout = Layout.ofInflux(row);
        } else if (!row.text(0).startsWith("#")
                && !row.text(0).startsWith(WINCC_MARKER)
                && !(row.isEmpty(series.time())
                        && row.isEmpty(series.value())
                        && layout.series().size() > 1)
                && !row.text(series.time())
                        .equals(layout.header().text(series.time()) + (row.isEmpty(series.time()) ? " " : ""))) {
            findings.timeless.add(row, row.isEmpty(series.time()) ? series.value() : series.time());
        }
    }

    private void checkWidth(Row row) {
        int width = Math.max(
                layout.header().size(),
                layout.series().get(layout.series().size() - 1).value() + 1);
        if (!row.isBlankFrom(width)) {
            throw new BadInputException(
                    sheet.name(),
                    row.line(),
                    "the row has %d cells and the header %d, so its values may be under the wrong names. Put quotes around cells that hold the separator, or mend the row."
                            .formatted(row.size(), width));
        }
        if (row.size() < width && !layout.header().isBlankFrom(row.size())) {
            findings.cutShort.add(row, row.size() - 1);
        }
    }

    private long instant(long time, LocalClock clock, Row row, Layout.Series series) {
        long instant = timeCell.zoned() ? time : clock.instant(time);
        if (instant == TimeCell.NO_TIME) {
            throw new BadInputException(
                    sheet.name(),
                    row.line(),
                    "%s does not exist in %s, where the clocks skip that hour. If the file keeps one offset all year, give it, like --timezone +02:00."
                            .formatted(row.quote(series.time()), zone));
        }
        findings.local |= !timeCell.zoned();
        findings.see(instant);
        return instant;
    }

    private void takeNamed(Row row, Layout.Series series, long time) {
        String name = series.names().size() == 1 ? row.text(series.names().get(0)) : influxName(row, series);
        if (name.startsWith(WINCC_MARKER)) {
            interrupt(name, row, series, time);
            return;
        }
        Target target = byName.get(name);
        String unit = series.unitColumn() < 0 ? "" : row.text(series.unitColumn());
        if (name.isEmpty()) {
            findings.unreadable.add(row, series.value());
            return;
        }
        if (target == null) {
            if (byName.size() == MOST_SIGNALS) {
                throw new BadInputException(
                        sheet.name(),
                        row.line(),
                        "the file names over " + MOST_SIGNALS
                                + " signals. Check that the column of names holds tag names.");
            }
            target = new Target(
                    name, unit.isEmpty() ? Heading.of(series.heading()).unit() : unit, row.line());
            byName.put(name, target);
        }
        useUnit(target, unit, row);
        emit(row, series, target, instant(time, target.clock, row, series));
    }

    /** WinCC marks where its runtime stopped or lost its connection, which ends every signal's hold. */
    private void interrupt(String marker, Row row, Layout.Series series, long time) {
        for (Target target :
                marker.equals("$RT_OFF$") || marker.equals("$RT_DIS$") ? byName.values() : List.<Target>of()) {
            if (target.binding != null) {
                sink.accept(target.binding.slot(), instant(time, target.clock, row, series), Double.NaN);
            }
        }
    }

    /** A series' tag values, measurement and field: the one that is expected, or else all that tell it apart. */
    private String influxName(Row row, Layout.Series series) {
        List<String> parts = series.names().stream()
                .map(row::text)
                .filter(part -> !part.isEmpty() && !part.equals("value"))
                .toList();
        return parts.stream().filter(signals::expects).findFirst().orElseGet(() -> String.join(".", parts));
    }

    private void useUnit(Target target, String unit, Row row) {
        if (!unit.isEmpty() && !unit.equals(target.unit)) {
            target.unit = unit;
            target.rebind(row.line());
        }
    }

    private void emit(Row row, Layout.Series series, Target target, long time) {
        Signals.Binding binding = target.binding;
        double number = row.number(series.value());
        if (binding != null && series.quality() < 0 && number > -9999) {
            sink.accept(binding.slot(), time, binding.conversion().applyAsDouble(number));
        } else {
            emitWithCare(row, series, target, time);
        }
    }

    private void emitWithCare(Row row, Layout.Series series, Target target, long time) {
        int column = series.value();
        boolean good = series.quality() < 0
                || requireNonNull(qualities.get(series.quality())).isGood(row.text(series.quality()));
        if (target.binding == null || (good && row.isEmpty(column))) {
            return;
        }
        double value = Double.NaN;
        if (!good) {
            findings.bad.add(row, series.quality());
        } else if (numberCell.isWhole(row, column)) {
            value = numberCell.value();
        } else if (row.text(column).equals("undefined")) {
            return;
        } else {
            value = fromText(row, column, target);
        }
        if (Screen.isPlaceholder(value)) {
            findings.placeholder.add(row, column);
            value = Double.NaN;
        }
        Signals.Binding binding = requireNonNull(target.binding);
        sink.accept(binding.slot(), time, binding.conversion().applyAsDouble(value));
    }

    /** A number with its unit, as Grafana formats them; a switch's state; a status; or nonsense. */
    private double fromText(Row row, int column, Target target) {
        String text = row.text(column);
        if (numberCell.read(row, column)) {
            String unit = text.substring(numberCell.rest() - row.start(column));
            if (Heading.isUnit(unit)) {
                useUnit(target, unit, row);
                return numberCell.value();
            }
        }
        Double state = STATES.get(text.toLowerCase(Locale.ROOT));
        if (state != null && signals.isSwitch(requireNonNull(target.binding).slot())) {
            return state;
        }
        (text.matches("(?s)[-+<>.,]?\\d.*") ? findings.unreadable : findings.bad).add(row, column);
        return Double.NaN;
    }
}
