package io.steamlens.analytics.study;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Replays a period through one asset, and keeps what it measured beside what was expected of it. */
public final class Evidence {
    private static final int MOST_POINTS = 600;

    /** In base units. The band is at 95 %. */
    public record Point(double load, double measured, double expected, double band) {}

    /** One comparison's points. */
    public record Plot(String name, Table.Column across, Table.Column up, List<Point> points) {}

    private final List<Plot> plots = new ArrayList<>();
    private final Map<List<Object>, Alert> alerts = new LinkedHashMap<>();

    /** Takes the steps from {@code from} up to but not including {@code to}. */
    public Evidence(String name, Plant plant, Calibration calibration, History history, long from, long to) {
        Engine engine = new Engine(plant, calibration);
        WiredAsset asset = engine.assets().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        List<Comparison> comparisons =
                asset.comparisons().stream().filter(Comparison::calibrated).toList();
        Asset.Axes axes = asset.asset().evidenceAxes().orElse(null);
        for (Comparison compared : comparisons) {
            Dimension dimension = compared.pairing().measured().dimension();
            plots.add(new Plot(
                    compared.pairing().name(),
                    axes == null
                            ? new Table.Column("expected", dimension)
                            : new Table.Column(axes.loadName(), axes.load().dimension()),
                    new Table.Column(axes == null ? "measured" : axes.measuredName(), dimension),
                    new ArrayList<>()));
        }
        engine.replay(history, new Engine.Listener() {
            @Override
            public void step(long time) {
                for (int index = 0; time >= from && time < to && index < plots.size(); index++) {
                    Comparison compared = comparisons.get(index);
                    double measured = axes == null
                            ? compared.pairing().measured().value()
                            : axes.measured().value();
                    double expected = measured - compared.residual();
                    double load = axes == null ? expected : axes.load().value();
                    if (compared.valid() && Double.isFinite(load + expected + compared.band())) {
                        plots.get(index).points.add(new Point(load, measured, expected, compared.band()));
                    }
                }
            }

            @Override
            public void alert(Alert alert) {
                if (alert.asset().equals(name) && alert.raised() >= from) {
                    alerts.put(List.of(alert.condition(), alert.raised()), alert);
                }
            }
        });
    }

    /** Each with a few hundred of its points, evenly spread in time. */
    public List<Plot> plots() {
        return plots.stream()
                .map(plot -> {
                    int count = Math.min(MOST_POINTS, plot.points.size());
                    return new Plot(
                            plot.name,
                            plot.across,
                            plot.up,
                            IntStream.range(0, count)
                                    .mapToObj(
                                            index -> plot.points.get((int) ((long) index * plot.points.size() / count)))
                                    .toList());
                })
                .toList();
    }

    /** The asset's own, as they stood at the end. No other asset is there to explain any. */
    public List<Alert> alerts() {
        return List.copyOf(alerts.values());
    }
}
