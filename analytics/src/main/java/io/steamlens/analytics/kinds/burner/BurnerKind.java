package io.steamlens.analytics.kinds.burner;

import static io.steamlens.analytics.units.Dimension.ENERGY_DENSITY;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.uncertainty.Input;
import java.time.Duration;
import java.util.List;

/** Declares and builds the {@code burner} asset: power = mass flow × net heating value. */
public final class BurnerKind {
    private static final Key<String> FUEL =
            Key.required("fuel", Values.nameOf(FluidKeys.CATEGORY), "A fluid with a heating value.");
    private static final Key<SignalText> FIRING =
            Key.optional("power", Values.signal(POWER), "By the net heating value.");
    private static final Key<SignalText> FUEL_FLOW = Key.optional(
            "fuel_flow",
            Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW),
            "In place of `power`. A gas's actual volume is at the supply pressure.");
    private static final Key<SignalText> FUEL_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "For a gas's actual volume. Without it, 20 °C.");
    private static final Key<SignalText> SUPPLY = Key.optional(
            "supply_pressure", Values.signal(PRESSURE), "A gauge, or a line's `outlet_pressure_predicted`.");
    private static final Key<SignalText> MINIMUM =
            Key.optional("minimum_pressure", Values.signal(PRESSURE), "What it needs while it fires.");
    private static final Key<SignalText> MAXIMUM =
            Key.optional("maximum_pressure", Values.signal(PRESSURE), "What it can take.");

    private static final ResultType FIRED = new ResultType("power", POWER, "By the net heating value.");
    private static final ResultType BY_MASS = new ResultType("fuel_flow", MASS_FLOW, "By mass.");
    private static final ResultType BY_VOLUME = new ResultType("volume_flow", VOLUME_FLOW, "Of a liquid fuel.");
    private static final ResultType BY_NORMAL_VOLUME = new ResultType("normal_flow", NORMAL_FLOW, "Of a gas.");
    private static final ResultType HEATING_VALUE = new ResultType("heating_value", SPECIFIC_ENERGY, "Net.");
    private static final ResultType HEAT_PER_VOLUME =
            new ResultType("heating_value_by_volume", ENERGY_DENSITY, "Net, and for a gas per normal cubic metre.");
    private static final ResultType WOBBE = new ResultType(
            "wobbe_index", ENERGY_DENSITY, "A gas's gross heating value over the root of its density relative to air.");

    private static final ConditionType LOW = ConditionType.warning(
                    "low-supply-pressure", "It fires with its supply under `minimum_pressure`.")
            .after(Duration.ofMinutes(1));
    private static final ConditionType HIGH = ConditionType.warning(
                    "high-supply-pressure", "Its supply is over `maximum_pressure`.")
            .after(Duration.ofMinutes(1));

    public static final AssetKind KIND = new AssetKind(
                    "burner",
                    List.of(FUEL, FIRING, FUEL_FLOW, FUEL_TEMPERATURE, SUPPLY, MINIMUM, MAXIMUM),
                    List.of(FIRED, BY_MASS, BY_VOLUME, BY_NORMAL_VOLUME, HEATING_VALUE, HEAT_PER_VOLUME, WOBBE),
                    List.of(LOW, HIGH),
                    List.of(Chart.of("Power", FIRED), Chart.of("Fuel flow", BY_MASS)),
                    List.of(),
                    BurnerKind::build)
            .drawnAs(new Ports("burner", 4, "supply_pressure", "", "", "fuel_flow"));

    private BurnerKind() {}

    private static Asset build(Settings settings, Wiring wiring) {
        Fluid fuel = wiring.plant().fluid(settings.get(FUEL));
        settings.atMostOne(FIRING, FUEL_FLOW);
        if (Double.isNaN(fuel.heatingValue())) {
            settings.mistake(
                    FUEL,
                    "has no heating value. Give the fluid a heating_value, or name methane, propane or hydrogen.");
        } else if (!settings.has(FIRING) && !settings.has(FUEL_FLOW)) {
            settings.mistake("has nothing to give its load. Add power or fuel_flow.");
        }
        Input power = wiring.input(settings, FIRING);
        Input flow = wiring.input(settings, FUEL_FLOW);
        Input supply = wiring.input(settings, SUPPLY);
        FluidPoint.checkFlow(settings, FUEL_FLOW, flow, fuel);
        if (fuel instanceof Gas && flow.dimension() == VOLUME_FLOW) {
            if (!settings.has(FUEL_TEMPERATURE)) {
                settings.note("has no temperature, so the gas is taken to be at 20 °C. Add temperature.");
            }
            settings.needs(FUEL_FLOW, SUPPLY);
        }
        Input metered = new FluidPoint(wiring, fuel, supply, wiring.input(settings, FUEL_TEMPERATURE)).byMass(flow);
        Input mass =
                wiring.result(BY_MASS, () -> power.given() ? power.value() / fuel.heatingValue() : metered.value());
        wiring.result(FIRED, () -> mass.value() * fuel.heatingValue());
        double density = fuel instanceof Liquid liquid ? liquid.density() : fuel.normalDensity();
        wiring.result(fuel instanceof Gas ? BY_NORMAL_VOLUME : BY_VOLUME, () -> mass.value() / density);
        wiring.result(HEATING_VALUE, fuel::heatingValue);
        wiring.result(HEAT_PER_VOLUME, () -> fuel.heatingValue() * density);
        double wobbe = fuel instanceof Gas gas ? gas.wobbeIndex() : Double.NaN;
        wiring.resultIf(!Double.isNaN(wobbe), WOBBE, () -> wobbe);

        if (settings.needs(MINIMUM, SUPPLY)) {
            Input minimum = wiring.input(settings, MINIMUM);
            wiring.condition(
                    LOW,
                    () -> Verdict.above(minimum.value() - supply.value(), 0, -supply.uncertainty())
                            .when(mass.value() > mass.uncertainty()),
                    () -> Finding.of(
                            "The supply is at %s, and the burner needs %s. Check the pump or regulator, and the filter.",
                            supply, minimum));
        }
        if (settings.needs(MAXIMUM, SUPPLY)) {
            Input maximum = wiring.input(settings, MAXIMUM);
            wiring.condition(
                    HIGH,
                    () -> Verdict.above(supply.value() - maximum.value(), 0, -supply.uncertainty()),
                    () -> Finding.of(
                            "The supply is at %s, and the burner can take %s. Check the regulator or the return valve.",
                            supply, maximum));
        }
        return new Asset() {};
    }
}
