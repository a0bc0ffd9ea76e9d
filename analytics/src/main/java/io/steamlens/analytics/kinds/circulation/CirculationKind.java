package io.steamlens.analytics.kinds.circulation;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VELOCITY;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.physics.circulation.Tubes;
import io.steamlens.analytics.physics.circulation.TwoPhase;
import java.util.List;
import java.util.Map;

/** Declares the {@code circulation} asset. */
public final class CirculationKind {
    static final Key<SignalText> DRUM_PRESSURE =
            Key.required("drum_pressure", Values.signal(PRESSURE), "Lower down, the water's own weight adds to it.");
    static final Key<SignalText> STEAM_FLOW = Key.required("steam_flow", Values.signal(MASS_FLOW), "Out of the drum.");
    static final Key<SignalText> FEED_TEMPERATURE = Key.required(
            "feed_temperature", Values.signal(TEMPERATURE), "Of the water that enters the drum, after any economiser.");
    static final Key<Double> HEIGHT =
            Key.required("height", Values.positive(LENGTH), "From the bottom header up to the drum's water level.");

    static final Key<Integer> TUBES = Key.withDefault("tubes", Values.count(), "1", "How many run in parallel.");
    static final Key<Double> BORE = Key.required("bore", PathKeys.DIAMETER, "Of each.");
    static final Key<Double> TUBE_LENGTH =
            Key.optional("length", Values.positive(LENGTH), "Of each. By default the height.");
    static final Key<Double> ROUGHNESS =
            Key.withDefault("roughness", Values.notNegative(LENGTH), "0.05 mm", "Of the wall.");
    static final Key<Double> K = Key.withDefault(
            "k", Values.notNegative(NUMBER), "1.5", "The sum of the loss coefficients where only water flows.");
    static final Key<Double> K_OUTLET = Key.withDefault(
            "k_outlet",
            Values.notNegative(NUMBER),
            "1.5",
            "The sum of the loss coefficients of bends, separators and exit, on the tube's velocity.");
    static final Key<Double> HEAT_SHARE = Key.required(
            "heat_share", Values.fraction(), "Of the evaporator's duty. The groups' shares add up to 100 %.");
    static final Key<Double> HEATED_HEIGHT = Key.optional(
            "heated_height",
            Values.positive(LENGTH),
            "It is heated evenly from the bottom up to this. By default all the way.");
    static final Key<Double> PEAKING = Key.withDefault(
                    "peak_flux_factor",
                    Values.positive(NUMBER),
                    "3",
                    "The highest heat flux over the mean around the bore, for dry-out.")
            .asTuning();
    static final Key<Double> MINIMUM_VELOCITY = Key.withDefault(
                    "minimum_velocity", Values.notNegative(VELOCITY), "0.2 m/s", "At the inlet.")
            .asTuning();
    static final Key<List<Settings>> DOWNCOMERS = Key.required(
            "downcomers",
            Groups.listOf(Groups.of(TUBES, BORE, TUBE_LENGTH, ROUGHNESS, K)),
            "Unheated, from the drum to the bottom header.");
    static final Key<Map<String, Settings>> RISERS = Key.required(
            "risers",
            Groups.named(
                    "riser group",
                    Groups.of(
                            TUBES,
                            BORE,
                            TUBE_LENGTH,
                            ROUGHNESS,
                            K,
                            K_OUTLET,
                            HEAT_SHARE,
                            HEATED_HEIGHT,
                            PEAKING,
                            MINIMUM_VELOCITY)),
            "From that header back to the drum.");
    static final Key<TwoPhase.Model> MODEL = Key.withDefault(
            "model",
            Values.choice(TwoPhase.Model.class),
            "smith",
            "Gives the values. The distance to the furthest other one counts toward their uncertainty.");
    static final Key<Double> MINIMUM_RATIO = Key.withDefault(
                    "minimum_ratio",
                    Values.positive(NUMBER),
                    "4",
                    "The lowest circulation ratio that the maker allows, overall and in any group.")
            .asTuning();

    static final ResultType RATIO_OVERALL =
            new ResultType("circulation_ratio", NUMBER, "The circulating flow over the steam flow.");
    static final ResultType CIRCULATING = new ResultType("circulating_flow", MASS_FLOW, "Up the risers.");
    static final ResultType DOWN_VELOCITY = new ResultType("downcomer_velocity", VELOCITY, "Their mean.");
    static final ResultType GROUP_FLOW = new ResultType("GROUP.flow", MASS_FLOW, "Negative if it runs down.");
    static final ResultType GROUP_VELOCITY = new ResultType("GROUP.velocity", VELOCITY, "At the inlet.");
    static final ResultType EXIT_QUALITY = new ResultType("GROUP.exit_quality", RATIO, "The steam's share by mass.");
    static final ResultType VOID_FRACTION =
            new ResultType("GROUP.void_fraction", RATIO, "Its share by volume, at the exit.");
    static final ResultType CRITICAL_QUALITY = new ResultType(
            "GROUP.critical_quality",
            RATIO,
            "At which the wall dries. Good to 20 %, or 50 % outside the correlation's range.");

    static final ConditionType STAGNATION = ConditionType.warning(
                    "stagnation",
                    "A heated group stands still or runs down, or could do so at the present header pressure.")
            .as(Severity.CRITICAL);
    static final ConditionType DRY_OUT = ConditionType.warning(
                    "dry-out-risk", "A group's exit quality is within the uncertainty of its critical quality.")
            .as(Severity.CRITICAL);
    static final ConditionType UNSTABLE = ConditionType.warning(
            "ledinegg-instability",
            "A group's pressure demand falls with its flow, between half and twice the present one.");
    static final ConditionType LOW_RATIO = ConditionType.warning(
            "low-circulation-ratio", "The overall ratio, or a group's, is under `minimum_ratio`.");
    static final ConditionType LOW_VELOCITY =
            ConditionType.warning("low-velocity", "A heated group is under its `minimum_velocity`.");

    public static final AssetKind KIND = new AssetKind(
                    "circulation",
                    List.of(
                            DRUM_PRESSURE,
                            STEAM_FLOW,
                            FEED_TEMPERATURE,
                            HEIGHT,
                            DOWNCOMERS,
                            RISERS,
                            MODEL,
                            MINIMUM_RATIO),
                    List.of(
                            RATIO_OVERALL,
                            CIRCULATING,
                            DOWN_VELOCITY,
                            GROUP_FLOW,
                            GROUP_VELOCITY,
                            EXIT_QUALITY,
                            VOID_FRACTION,
                            CRITICAL_QUALITY),
                    List.of(STAGNATION, DRY_OUT, UNSTABLE, LOW_RATIO, LOW_VELOCITY),
                    List.of(
                            Chart.of("Circulation ratio", RATIO_OVERALL).withBand(RATIO_OVERALL),
                            Chart.of("Inlet velocities", GROUP_VELOCITY),
                            Chart.of("Exit quality", EXIT_QUALITY),
                            Chart.of("Riser flows", GROUP_FLOW)),
                    List.of(),
                    Circulation::new)
            .drawnAs(new Ports("boiler", 5, "", "drum_pressure", "steam_flow", ""));

    private CirculationKind() {}

    /** A group of downcomers or of risers. */
    static Tubes tubes(Settings keys, double height) {
        double length = keys.find(TUBE_LENGTH).orElse(height);
        double heatedHeight = keys.find(HEATED_HEIGHT).orElse(height);
        if (length < height) {
            keys.mistake(TUBE_LENGTH, "is less than the height that the tube has to climb. Give its whole length.");
        }
        if (heatedHeight > height) {
            keys.mistake(HEATED_HEIGHT, "is above the drum. Give at most the height.");
        }
        return new Tubes(
                new Tubes.Layout(
                        keys.get(TUBES),
                        keys.get(BORE),
                        length,
                        keys.get(ROUGHNESS),
                        keys.get(K),
                        keys.find(K_OUTLET).orElse(0.0),
                        keys.find(HEAT_SHARE).orElse(0.0),
                        heatedHeight,
                        keys.find(PEAKING).orElse(1.0)),
                height);
    }
}
