package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.combustion.Analysis;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.uncertainty.Input;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One of a boiler's fuels.
 *
 * @param flow by mass; not given if it has no meter
 * @param net its heating value
 * @param gross likewise; not given if it is not known
 */
record Fuel(Input flow, Input net, Input gross, Optional<Analysis> analysis, boolean solid) {
    static final Key<String> NAME =
            Key.optional("fuel", Values.nameOf(FluidKeys.CATEGORY), "A fluid with a heating value.");
    static final Key<SignalText> HEATING_VALUE = Key.optional(
            "heating_value", Values.signal(SPECIFIC_ENERGY), "Net. For a solid fuel, or in place of the fluid's own.");
    static final Key<SignalText> GROSS = Key.optional(
            "gross_heating_value",
            Values.signal(SPECIFIC_ENERGY),
            "By default it follows from the net one and the fuel's hydrogen and moisture.");

    private static final List<Key<Double>> ELEMENTS = Stream.of(
                    "carbon", "hydrogen", "sulphur", "oxygen", "nitrogen", "moisture")
            .map(name -> Key.withDefault(name, Values.fraction(), "0 %", "By mass, as fired."))
            .toList();

    static final Key<Analysis> ANALYSIS = Key.optional(
            "analysis",
            Groups.of(List.<Key<?>>copyOf(ELEMENTS))
                    .map(Fuel::analysis)
                    .where(
                            shares -> shares.sum() < 1.01 && shares.air() > 0,
                            "must add up to 100 % at the most, and hold something that burns."),
            "For the flue gas of a solid, or of a gas that is not built in. The rest is ash.");
    static final Key<SignalText> ONLY_FLOW = Key.optional(
            "fuel_flow",
            Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW),
            "By mass, by volume of a liquid, or by normal volume of a gas.");
    static final Key<SignalText> FLOW = Key.required("flow", ONLY_FLOW.shape(), "As `fuel_flow`.");
    static final Key<List<Settings>> SEVERAL = Key.optional(
            "fuels",
            Groups.listOf(Groups.of(NAME, FLOW, HEATING_VALUE, GROSS, ANALYSIS)),
            "In place of those keys, for several fuels.");

    private static final Map<Fluid, Analysis> GASES =
            Map.of(Gas.METHANE, Analysis.of(1, 4), Gas.PROPANE, Analysis.of(3, 8), Gas.HYDROGEN, Analysis.of(0, 2));

    private static Analysis analysis(Settings keys) {
        double[] shares = ELEMENTS.stream().mapToDouble(keys::get).toArray();
        return new Analysis(shares[0], shares[1], shares[2], shares[3], shares[4], shares[5]);
    }

    /** Empty if the boiler names none. */
    static List<Fuel> allOf(Settings boiler, Wiring wiring) {
        List<Key<?>> ofOne = List.of(NAME, ONLY_FLOW, HEATING_VALUE, GROSS, ANALYSIS);
        ofOne.forEach(key -> boiler.atMostOne(SEVERAL, key));
        return boiler.find(SEVERAL)
                .map(all -> all.stream().map(keys -> read(keys, FLOW, wiring)).toList())
                .orElseGet(() ->
                        ofOne.stream().anyMatch(boiler::has) ? List.of(read(boiler, ONLY_FLOW, wiring)) : List.of());
    }

    private static Fuel read(Settings keys, Key<SignalText> flowKey, Wiring wiring) {
        Fluid fluid = keys.find(NAME).map(wiring.plant()::fluid).orElse(Aqueous.WATER);
        Input flow = wiring.input(keys, flowKey);
        Input given = wiring.input(keys, HEATING_VALUE);
        FluidPoint.checkFlow(keys, flowKey, flow, fluid);
        if (!given.given()
                && Double.isNaN(fluid.heatingValue())
                && (flow.given() || keys.has(BoilerKind.FLUE_OXYGEN))) {
            keys.mistake(
                    flow.given() ? flowKey : BoilerKind.FLUE_OXYGEN,
                    "needs a heating value. Add heating_value, or name a fuel that has one.");
        } else if (flow.dimension() == VOLUME_FLOW && !(fluid instanceof Liquid)) {
            keys.mistake(
                    flowKey,
                    "is by actual volume, which needs a liquid under fuel. Give a gas in Nm3/h, and a solid by mass.");
        }
        Input net = given.given() ? given : wiring.working(SPECIFIC_ENERGY, fluid::heatingValue);
        // A gas that is poorer than the pure one has nitrogen or carbon dioxide in it.
        double poorer = wiring.plant().typical(given) / fluid.heatingValue();
        Optional<Analysis> analysis = keys.find(ANALYSIS)
                .or(() -> fluid instanceof Liquid oil
                        ? Optional.of(Analysis.ofOil(oil.density()))
                        : Optional.ofNullable(GASES.get(fluid)).map(pure -> poorer < 1 ? pure.diluted(poorer) : pure));
        double grossOverNet = fluid instanceof Gas gas ? gas.grossHeatingValue() / gas.heatingValue() : Double.NaN;
        Input gross = keys.has(GROSS)
                ? wiring.input(keys, GROSS)
                : grossOverNet > 0
                        ? wiring.working(SPECIFIC_ENERGY, () -> grossOverNet * net.value())
                        : analysis.<Input>map(shares ->
                                        wiring.working(SPECIFIC_ENERGY, () -> net.value() + shares.latentHeat()))
                                .orElseGet(wiring::none);
        return new Fuel(
                new FluidPoint(wiring, fluid, wiring.none(), wiring.none()).byMass(flow),
                net,
                gross,
                analysis,
                fluid instanceof Aqueous);
    }

    /** Its flow, or 1 kg/s for a boiler's only fuel with no meter. */
    double weight() {
        return flow.given() ? flow.value() : 1;
    }

    /** Adds up something of each fuel's that is per kg. */
    static double sum(List<Fuel> fuels, ToDoubleFunction<Fuel> perKilogram) {
        double sum = 0;
        for (int index = 0; index < fuels.size(); index++) {
            sum += fuels.get(index).weight() * perKilogram.applyAsDouble(fuels.get(index));
        }
        return sum;
    }
}
