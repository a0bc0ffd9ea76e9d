package io.steamlens.analytics.kinds.meter;

import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_VOLUME;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.meter.Orifice;
import io.steamlens.analytics.units.Quantity;
import java.util.List;
import java.util.stream.Stream;

/** Declares the {@code meter} asset, and builds the type that it is. */
public final class MeterKind {
    enum Type {
        DIFFERENTIAL,
        VORTEX,
        ORIFICE,
        COUNTER
    }

    static final Key<Type> TYPE = Key.required(
            "type",
            Values.choice(Type.class),
            "`differential` is any meter whose reading is the root of a pressure drop.");
    static final Key<String> FLUID = Key.optional("fluid", Values.nameOf(FluidKeys.CATEGORY), "For all but a counter.");
    static final Key<SignalText> READING = Key.optional(
            "reading",
            Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW, MASS, VOLUME, NORMAL_VOLUME, ENERGY),
            "The flow as the meter shows it, with no compensation; or a counter's reading.");
    static final Key<SignalText> AT_PRESSURE = Key.optional(
            "pressure", Values.signal(PRESSURE), "At the meter, and for a plate before it. Steam and gases need it.");
    static final Key<SignalText> AT_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "At the meter. Without it steam is dry saturated.");
    static final Key<SignalText> DESIGN_PRESSURE = Key.optional(
            "design_pressure",
            Values.signal(PRESSURE),
            "What the reading was scaled for, from the meter's data sheet.");
    static final Key<SignalText> DESIGN_TEMPERATURE = Key.optional(
            "design_temperature", Values.signal(TEMPERATURE), "Likewise. Without it steam was dry saturated.");
    static final Key<SignalText> DROP =
            Key.optional("measured_drop", Values.signal(PRESSURE_DIFFERENCE), "Across an orifice plate.");
    static final Key<Double> PIPE_BORE =
            Key.optional("pipe_bore", Values.positive(LENGTH), "As measured, before the plate.");
    static final Key<Double> BORE = Key.optional("orifice_bore", Values.positive(LENGTH), "Of the plate.");
    static final Key<Orifice.Taps> TAPS =
            Key.optional("taps", Values.choice(Orifice.Taps.class), "Where the drop is tapped.");
    static final Key<Double> MEASURED_AT = Key.optional(
            "bores_at",
            Values.amount(TEMPERATURE),
            "The temperature at which the bores were measured, usually 20 °C. With it, a stainless plate's growth is allowed for; without it, that widens the uncertainty.");
    static final Key<Double> EXPONENT = Key.optional(
            "isentropic_exponent",
            Values.amount(NUMBER).where(exponent -> exponent > 1 && exponent < 1.7, "must be between 1 and 1.7."),
            "Of steam or a gas at a plate. By default 1.3, and the difference that this may make is in the uncertainty.");
    static final Key<Quantity> ROLLOVER = Key.optional(
            "rollover",
            Values.quantity(MASS, VOLUME, NORMAL_VOLUME, ENERGY)
                    .where(dial -> dial.number() > 0, "must be greater than zero."),
            "The reading at which a counter returns to zero. By default the next power of ten or two in the unit of results.");

    static final ResultType FLOW = ResultType.ofInputs(
            "flow", "By mass, or by normal volume if the reading is. A counter's is of what it counts.");
    static final ResultType TOTAL = ResultType.ofInputs(
                    "total", "A counter's increase since it was first read, across roll-overs, resets and gaps.")
            .asCumulative();

    private static final List<Key<?>> KEYS = List.of(
            TYPE,
            FLUID,
            READING,
            AT_PRESSURE,
            AT_TEMPERATURE,
            DESIGN_PRESSURE,
            DESIGN_TEMPERATURE,
            DROP,
            PIPE_BORE,
            BORE,
            TAPS,
            MEASURED_AT,
            EXPONENT,
            ROLLOVER);

    public static final AssetKind KIND = new AssetKind(
            "meter",
            KEYS,
            List.of(FLOW, TOTAL),
            List.of(),
            List.of(Chart.of("Flow", FLOW).withBand(FLOW)),
            List.of(),
            MeterKind::build);

    private MeterKind() {}

    private static Asset build(Settings settings, Wiring wiring) {
        Type type = settings.get(TYPE);
        List<Key<?>> needed = switch (type) {
            case COUNTER -> List.of(READING);
            case ORIFICE -> List.of(FLUID, DROP, PIPE_BORE, BORE, TAPS);
            default -> List.of(FLUID, READING);
        };
        List<Key<?>> allowed = switch (type) {
            case COUNTER -> List.of(TYPE, ROLLOVER);
            case ORIFICE -> List.of(TYPE, AT_PRESSURE, AT_TEMPERATURE, MEASURED_AT, EXPONENT);
            default -> List.of(TYPE, AT_PRESSURE, AT_TEMPERATURE, DESIGN_PRESSURE, DESIGN_TEMPERATURE);
        };
        KEYS.stream()
                .filter(key -> settings.has(key) && !needed.contains(key) && !allowed.contains(key))
                .forEach(key -> settings.mistake(
                        key,
                        "means nothing to a meter of the type " + Values.word(type)
                                + ". Remove it, or change the type."));
        if (!settings.needs(TYPE, needed.toArray(Key<?>[]::new))) {
            wiring.result(FLOW, MASS_FLOW);
            return new Asset() {};
        }
        if (type == Type.COUNTER) {
            return new CounterMeter(settings, wiring);
        }
        Fluid fluid = wiring.plant().fluid(settings.get(FLUID));
        settings.needs(
                FLUID,
                Stream.<Key<?>>concat(
                                Stream.<Key<?>>of(AT_PRESSURE).filter(unused -> fluid.expands()),
                                Stream.<Key<?>>of(AT_TEMPERATURE)
                                        .filter(unused -> fluid != Aqueous.STEAM && fluid.followsTemperature()))
                        .toArray(Key<?>[]::new));
        return type == Type.ORIFICE
                ? new PlateMeter(settings, wiring, fluid)
                : new CompensatedMeter(settings, wiring, fluid);
    }
}
