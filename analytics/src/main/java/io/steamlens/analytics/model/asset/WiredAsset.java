package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.uncertainty.Circuit;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An asset that is ready to be stepped.
 *
 * @param received the paths in the plant file of the flows that it {@link Wiring#receive receives}
 */
public record WiredAsset(
        String name,
        AssetKind kind,
        Asset asset,
        Circuit circuit,
        List<Output> outputs,
        List<Alarm> alarms,
        List<Comparison> comparisons,
        List<Loss> losses,
        Set<String> received) {
    /** The kind's charts over time on which this asset has something to show. */
    public List<Chart> trends() {
        return kind.charts().stream()
                .filter(chart -> chart.against().isEmpty() && !outputsOn(chart).isEmpty())
                .toList();
    }

    public Optional<Output> output(ResultType type) {
        return outputs.stream().filter(output -> output.type().equals(type)).findFirst();
    }

    /** Those of the chart's results that this asset has, up to as many as can be told apart. */
    public List<Output> outputsOn(Chart chart) {
        return chart.results().stream()
                .flatMap(type -> outputs.stream().filter(output -> output.type().equals(type)))
                .limit(Chart.MOST_LINES)
                .toList();
    }
}
