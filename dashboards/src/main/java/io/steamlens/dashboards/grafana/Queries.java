package io.steamlens.dashboards.grafana;

import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.dashboards.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One plant's queries, in the InfluxQL that InfluxDB 1, 2 and 3 share. Values come out in the plant's own units.
 *
 * @param every the milliseconds from one result to the next
 * @param inFleet whether a fleet runs the plant
 */
record Queries(Plant plant, long every, boolean inFleet) {
    /** Grafana's interval decides which of a panel's two queries is empty, so a long range reads only the roll-ups. */
    private static final String CLOSE_UP = " AND $__interval_ms < 3600000";

    private static final String FROM_AFAR = " AND $__interval_ms >= 3600000";
    static final String MEAN = "sum(\"integral\") / sum(\"seconds\")";

    /** Whether results are means over several steps. */
    boolean ofMeans() {
        return every > plant.step();
    }

    /** Grafana would take these for the start of a variable. */
    private static boolean looksLikeAVariable(String name) {
        return name.contains("$") || name.contains("[[");
    }

    static String is(String tag, String name) {
        if (looksLikeAVariable(name)) {
            return '"' + tag + "\" =~ /^" + pattern(name) + "$/";
        }
        return '"' + tag + "\" = '" + name.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    /** A regular expression for that very text, with no sign in it that anything else could read. */
    static String pattern(String name) {
        return name.codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c) || c == '-'
                        ? Character.toString(c)
                        : "\\x{" + Integer.toHexString(c) + "}")
                .collect(Collectors.joining());
    }

    static String quoted(String name) {
        if (looksLikeAVariable(name)) {
            throw new BadTextException(
                    "Grafana would take part of the name " + name + " for a variable. Rename it without $ or [[.");
        }
        return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }

    String from(String measurement) {
        return " FROM \"" + measurement + "\" WHERE " + is("plant", plant.name());
    }

    String from(Output output) {
        return (isNamed(output)
                        ? from("named_result") + " AND " + is("result", output.field())
                        : from(output.kind().replace('-', '_')))
                + " AND " + is("asset", output.asset());
    }

    /** Whether it goes by a name from the plant file. Each of those needs a query of its own. */
    static boolean isNamed(Output output) {
        return AssetKinds.ALL.stream()
                .noneMatch(kind -> kind.name().equals(output.kind()) && kind.declares(output.field()));
    }

    static String column(Output output) {
        return quoted(isNamed(output) ? "value" : output.field());
    }

    /** Converts an expression from the base unit. */
    String shown(String expression, Dimension dimension) {
        double factor = plant.units().unit(dimension).factor();
        double shift = plant.units().convert(0, dimension);
        return (factor == 1 ? expression : "(" + expression + ") * " + number(1 / factor))
                + (shift == 0 ? "" : (shift < 0 ? " - " : " + ") + number(Math.abs(shift)));
    }

    /** The results of one asset, each under its label, and a band around those that have one. */
    String closeUp(List<Output> outputs, Predicate<Output> banded) {
        return outputs.stream()
                .flatMap(output -> {
                    String mean = "mean(" + column(output) + ")";
                    String doubt =
                            "mean(" + quoted(isNamed(output) ? "uncertainty" : output.field() + "_uncertainty") + ")";
                    BinaryOperator<String> column = (expression, suffix) ->
                            shown(expression, output.dimension()) + " AS " + quoted(label(output) + suffix);
                    return banded.test(output)
                            ? Stream.of(
                                    column.apply(mean, ""),
                                    column.apply(mean + " + " + doubt, " (high)"),
                                    column.apply(mean + " - " + doubt, " (low)"))
                            : Stream.of(column.apply(mean, ""));
                })
                .collect(Collectors.joining(
                        ", ",
                        "SELECT ",
                        from(outputs.get(0)) + " AND $timeFilter" + CLOSE_UP
                                + " GROUP BY time($__interval) fill(null)"));
    }

    String fromAfar(List<Output> outputs) {
        return "SELECT " + shown(MEAN, outputs.get(0).dimension()) + hourly(outputs) + FROM_AFAR
                + " GROUP BY time($__interval), \"signal\" fill(null)";
    }

    String hourly(List<Output> outputs) {
        return from("hourly")
                + outputs.stream()
                        .map(output -> is("signal", output.name()))
                        .collect(Collectors.joining(" OR ", " AND (", ") AND $timeFilter"));
    }

    /** Each condition's present state. One that stands is written again every ten minutes, or each step if that is longer. */
    String latestAlerts(String columns, String narrowing) {
        return "SELECT last(\"active\") AS \"active\"" + columns + from("alert_state") + narrowing
                + " AND time > now() - " + (3600 + 2 * plant.step() / 1000) + "s GROUP BY \"asset\", \"condition\"";
    }

    /** By the plant's own production days. */
    String byDay() {
        ZoneId zone = plant.zone().normalized();
        int start = plant.calendar().dayStart().toSecondOfDay();
        return zone instanceof ZoneOffset fixed
                ? " GROUP BY time(1d, " + (start - fixed.getTotalSeconds()) / 60 + "m), \"signal\" fill(none)"
                : " GROUP BY time(1d" + (start == 0 ? "" : ", " + start / 60 + "m") + "), \"signal\" fill(none) tz('"
                        + zone.getId() + "')";
    }

    /** A column's name with its unit, for a panel whose columns have different ones. */
    String heading(String name, Dimension dimension) {
        return " AS " + quoted(Panel.inert(TextTable.heading(name, dimension, plant.units())));
    }

    static String label(Output output) {
        return output.field().replace('_', ' ');
    }
}
