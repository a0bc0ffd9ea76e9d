package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.numerics.Spline;
import io.steamlens.analytics.units.Figures;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a valve's drop is in its plant, as a multiple of what its data sheet gives, at each travel that it has been seen at. */
record InstalledValve(Spline factors) {
    static final String UNSEEN = "its valve is outside the travel that it was calibrated for";

    static final Key<Map<String, Double>> KEY = Key.optional(
            "valve_factors",
            Groups.named("travel", Values.positive(NUMBER))
                    .where(
                            factors -> factors.size() > 1
                                    && factors.keySet().stream().allMatch(travel -> travel.matches("\\d{1,3}\\.\\d %")),
                            "needs two or more travels, each written like 45.0 %."),
            "Multiplies the drop of the path's one moving valve, by its travel.");

    /** Our own choices: readings are pooled by this much travel, and a valve may go so far beyond those seen. */
    private static final double BIN = 0.05;

    private static final int FEWEST = 8;

    /** A valve that takes less of the loss than this cannot be told from the pipes. */
    private static final double LEAST_SHARE = 0.2;

    static InstalledValve read(Optional<Settings> fit) {
        Map<Double, Double> points = new TreeMap<>();
        fit.flatMap(keys -> keys.find(KEY))
                .orElse(Map.of())
                .forEach((travel, factor) -> points.put(Double.parseDouble(travel.replace(" %", "")) / 100, factor));
        return of(points);
    }

    static InstalledValve of(Map<Double, Double> points) {
        return new InstalledValve(
                points.size() < 2
                        ? Spline.NONE
                        : new Spline(
                                points.keySet().stream()
                                        .mapToDouble(travel -> travel)
                                        .toArray(),
                                points.values().stream()
                                        .mapToDouble(factor -> factor)
                                        .toArray()));
    }

    /** The median factor in each bin of travel, with the rest of the path taken as it is drawn. */
    static Map<Double, Double> fit(double[] travels, double[] valveDrops, double[] models, double[] measured) {
        Map<Double, Double> points = new TreeMap<>();
        IntStream.range(0, travels.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> Math.floor(travels[row] / BIN)))
                .values()
                .stream()
                .filter(rows -> rows.size() >= FEWEST)
                .forEach(rows -> {
                    ToDoubleFunction<IntToDoubleFunction> median = figure -> Quantiles.median(
                            rows.stream().mapToDouble(figure::applyAsDouble).toArray());
                    double factor = median.applyAsDouble(row -> 1 + (measured[row] - models[row]) / valveDrops[row]);
                    points.put(
                            Math.round(1000 * Math.max(0, median.applyAsDouble(row -> travels[row]))) / 1000.0,
                            factor > 0
                                            && median.applyAsDouble(row -> factor * valveDrops[row] / measured[row])
                                                    > LEAST_SHARE
                                    ? factor
                                    : 1);
                });
        return points.size() < 2 ? Map.of() : points;
    }

    static Calibrator.Entries entries(Map<Double, Double> points) {
        Map<String, String> values = new LinkedHashMap<>();
        points.forEach((travel, factor) ->
                values.put(String.format(Locale.ROOT, "%.1f %%", 100 * travel), Figures.of(factor, 5)));
        return Calibrator.Entries.of(values);
    }

    boolean isEmpty() {
        return factors.isEmpty();
    }

    /** NaN beyond the travel that was seen. */
    double at(double travel) {
        double within = Math.max(factors.first(), Math.min(factors.last(), travel));
        return Math.abs(travel - within) > BIN ? Double.NaN : factors.at(within);
    }
}
