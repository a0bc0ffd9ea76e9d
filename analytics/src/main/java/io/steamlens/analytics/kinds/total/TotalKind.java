package io.steamlens.analytics.kinds.total;

import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.units.Dimension;
import java.util.List;

/** Declares the {@code total} asset. */
public final class TotalKind {
    static final Key<SignalText> FLOW = Key.required(
            "flow", Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW), "A meter, or another asset's result.");
    static final Key<String> FLUID = Key.optional(
            "fluid", Values.nameOf(FluidKeys.CATEGORY), "With it, the flow is totalled by both mass and volume.");
    static final Key<SignalText> AT_PRESSURE =
            Key.optional("pressure", Values.signal(PRESSURE), "For the density of steam.");
    static final Key<SignalText> AT_TEMPERATURE = Key.optional(
            "temperature",
            Values.signal(TEMPERATURE),
            "For the density. Without it, a liquid is at 20 °C and steam is dry saturated.");

    static final ResultType MASS_TODAY = total("mass_today", MASS, "Since midnight in the plant's zone.");
    static final ResultType MASS_YESTERDAY = total("mass_yesterday", MASS, "Of the whole day before.");
    static final ResultType MASS_TOTAL = total("mass_total", MASS, "Since the first step, across restarts.");
    static final ResultType VOLUME_TODAY = total("volume_today", VOLUME, "Since midnight in the plant's zone.");
    static final ResultType VOLUME_YESTERDAY = total("volume_yesterday", VOLUME, "Of the whole day before.");
    static final ResultType VOLUME_TOTAL = total("volume_total", VOLUME, "Since the first step, across restarts.");
    static final ResultType NORMAL_TODAY =
            total("normal_volume_today", Dimension.NORMAL_VOLUME, "Since midnight, for a gas in place of the volume.");
    static final ResultType NORMAL_YESTERDAY =
            total("normal_volume_yesterday", Dimension.NORMAL_VOLUME, "Of the whole day before, for a gas.");
    static final ResultType NORMAL_TOTAL =
            total("normal_volume_total", Dimension.NORMAL_VOLUME, "Since the first step, for a gas.");
    static final ResultType COVERAGE_TODAY = total(
            "coverage_today",
            RATIO,
            "The share of the time since midnight in which the flow was known. The rest adds nothing.");
    static final ResultType COVERAGE_YESTERDAY =
            total("coverage_yesterday", RATIO, "The share of the day before in which the flow was known.");
    static final ResultType COVERAGE_TOTAL =
            total("coverage_total", RATIO, "The share of all the time in which the flow was known.");

    public static final AssetKind KIND = new AssetKind(
            "total",
            List.of(FLOW, FLUID, AT_PRESSURE, AT_TEMPERATURE),
            List.of(
                    MASS_TODAY,
                    MASS_YESTERDAY,
                    MASS_TOTAL,
                    VOLUME_TODAY,
                    VOLUME_YESTERDAY,
                    VOLUME_TOTAL,
                    NORMAL_TODAY,
                    NORMAL_YESTERDAY,
                    NORMAL_TOTAL,
                    COVERAGE_TODAY,
                    COVERAGE_YESTERDAY,
                    COVERAGE_TOTAL),
            List.of(),
            List.of(
                    Chart.of("Mass since midnight", MASS_TODAY),
                    Chart.of("Volume since midnight", VOLUME_TODAY),
                    Chart.of("Normal volume since midnight", NORMAL_TODAY)),
            List.of(),
            Total::new);

    private TotalKind() {}

    private static ResultType total(String name, Dimension dimension, String description) {
        return new ResultType(name, dimension, description).asCumulative();
    }
}
