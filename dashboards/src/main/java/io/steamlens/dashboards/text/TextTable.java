package io.steamlens.dashboards.text;

import static io.steamlens.analytics.units.Dimension.RATIO;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Headings and rows of text. The first columns are words and the rest figures. */
public record TextTable(
        String title,
        List<String> headings,
        @JsonProperty("text_columns") int textColumns,
        List<List<String>> rows) {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** A column with no figure in it is left out. */
    public static TextTable of(Table table, DisplayUnits units) {
        List<String> headings = Stream.concat(
                        Stream.of(table.rowHeading()),
                        table.columns().stream()
                                .map(column -> heading(column.name().replace('_', ' '), column.dimension(), units)))
                .toList();
        List<List<String>> rows = table.rows().stream()
                .map(row -> Stream.concat(
                                Stream.of(row.label()),
                                IntStream.range(0, row.values().size()).mapToObj(index -> {
                                    Dimension dimension =
                                            table.columns().get(index).dimension();
                                    double largest = table.rows().stream()
                                            .mapToDouble(other -> Math.abs(
                                                    units.convert(other.values().get(index), dimension)))
                                            .filter(Double::isFinite)
                                            .max()
                                            .orElse(0);
                                    return figure(
                                            units.convert(row.values().get(index), dimension),
                                            dimension == RATIO ? 100 : largest);
                                }))
                        .toList())
                .toList();
        int[] filled = IntStream.range(0, headings.size())
                .filter(column -> rows.isEmpty()
                        || rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        UnaryOperator<List<String>> keep =
                cells -> Arrays.stream(filled).mapToObj(cells::get).toList();
        return new TextTable(
                table.title(), keep.apply(headings), 1, rows.stream().map(keep).toList());
    }

    public static String heading(String name, Dimension dimension, DisplayUnits units) {
        String unit = units.unit(dimension).suffix().strip();
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    /** With the decimals that give four digits to a number of that size, so that a column lines up. NaN is a blank. */
    public static String figure(double value, double size) {
        int decimals = size > 0 ? Math.max(0, Math.min(9, 3 - (int) Math.floor(Math.log10(size)))) : 0;
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "";
    }

    public static String time(long millis, ZoneId zone) {
        return MINUTE.format(Instant.ofEpochMilli(millis).atZone(zone));
    }

    /** Padded into columns. */
    public List<String> lines() {
        List<List<String>> all =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return all.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return column < textColumns ? row.get(column) + padding : padding + row.get(column);
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    /** The conditions that were raised most often. */
    public static TextTable of(AlertLoad load) {
        return new TextTable(
                "The worst offenders",
                List.of("asset", "condition", "remark", "alerts", "active for"),
                3,
                load.offenders().stream()
                        .limit(10)
                        .map(offender -> List.of(
                                offender.asset(),
                                offender.condition(),
                                offender.chatters()
                                        ? "chatters"
                                        : offender.standing() > 0 ? "stands for over a day" : "",
                                String.valueOf(offender.count()),
                                Figures.duration(offender.active() / 1000.0)))
                        .toList());
    }

    /** With a last row that counts those left out. */
    public TextTable firstRows(int most) {
        if (rows.size() <= most) {
            return this;
        }
        List<String> rest = new ArrayList<>(Collections.nCopies(headings.size(), ""));
        rest.set(0, "and " + (rows.size() - most) + " more");
        return new TextTable(
                title,
                headings,
                textColumns,
                Stream.concat(rows.stream().limit(most), Stream.of(rest)).toList());
    }
}
