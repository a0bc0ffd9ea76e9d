package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.DYNAMIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.KINEMATIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.MOLAR_MASS;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.physics.combustion.HeatingValues;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.physics.fluid.Viscosity;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Quantity;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** How a plant file describes a fluid. */
public final class FluidKeys {
    public static final String CATEGORY = "fluid";
    public static final Map<String, Fluid> BUILT_IN = new TreeMap<>(Map.of(
            "steam",
            Aqueous.STEAM,
            "water",
            Aqueous.WATER,
            "air",
            Gas.AIR,
            "methane",
            Gas.METHANE,
            "propane",
            Gas.PROPANE,
            "hydrogen",
            Gas.HYDROGEN));

    private static final Shape<Quantity> ANY_VISCOSITY = Values.quantity(KINEMATIC_VISCOSITY, DYNAMIC_VISCOSITY)
            .where(value -> value.number() > 0, "must be greater than zero.");
    private static final Key<Double> AT = Key.required(
            "at",
            Values.amount(TEMPERATURE).where(value -> value > -273.15, "is below absolute zero."),
            "The temperature of this point.");
    private static final Key<Quantity> VALUE = Key.required("value", ANY_VISCOSITY, "The viscosity there.");

    private record Point(double temperature, Quantity viscosity) {
        double kinematic(double density) {
            return viscosity.base() / (viscosity.unit().dimension() == DYNAMIC_VISCOSITY ? density : 1);
        }
    }

    private static final Key<Double> MASS_DENSITY =
            Key.required("density", Values.positive(DENSITY), "Taken as constant.");
    private static final Key<List<Point>> VISCOSITY = Key.required(
            "viscosity",
            Groups.either(
                    ANY_VISCOSITY.map(value -> List.of(new Point(Fluid.AMBIENT, value))),
                    Groups.listOf(Groups.of(AT, VALUE).map(point -> new Point(point.get(AT), point.get(VALUE))))
                            .where(
                                    points -> points.size() == 2,
                                    "needs exactly two points, or a single value with no list.")),
            "One value, or two points for the Walther relation of ASTM D341.");
    private static final Key<Double> VAPOUR_PRESSURE =
            Key.optional("vapour_pressure", Values.notNegative(PRESSURE), "Absolute.");
    private static final Key<Double> HEATING_VALUE =
            Key.optional("heating_value", Values.positive(SPECIFIC_ENERGY), "The net value, for a fuel.");

    private static final Key<Double> SULPHUR = Key.optional(
            "sulphur", Values.fraction(), "By mass. With it, an oil's heating value is worked out by ISO 8217.");
    private static final Key<Double> WATER =
            Key.withDefault("water", Values.fraction(), "0 %", "By mass, for ISO 8217.");
    private static final Key<Double> ASH = Key.withDefault("ash", Values.fraction(), "0 %", "By mass, for ISO 8217.");
    private static final Key<Double> MOLAR = Key.required(
            "molar_mass", Values.positive(MOLAR_MASS), "In place of `density`: makes the fluid an ideal gas.");
    private static final Shape<Quantity> OF_A_GAS = Values.quantity(SPECIFIC_ENERGY, Dimension.NORMAL_ENERGY_DENSITY)
            .where(value -> value.number() > 0, "must be greater than zero.");
    private static final Key<Quantity> NET_HEATING_VALUE =
            Key.optional("heating_value", OF_A_GAS, "The net value, for a fuel.");
    private static final Key<Quantity> GROSS_HEATING_VALUE =
            Key.optional("gross_heating_value", OF_A_GAS, "For a gas's Wobbe index.");

    public static final Shape<Fluid> SHAPE = Groups.byLeadingKey(new TreeMap<>(Map.of(
            MASS_DENSITY.name(),
                    Groups.of(MASS_DENSITY, VISCOSITY, VAPOUR_PRESSURE, HEATING_VALUE, SULPHUR, WATER, ASH)
                            .map(FluidKeys::liquid),
            MOLAR.name(),
                    Groups.of(MOLAR, VISCOSITY, NET_HEATING_VALUE, GROSS_HEATING_VALUE)
                            .map(FluidKeys::gas))));

    /** The key by which an asset names its fluid. */
    public static final Key<String> FLUID =
            Key.required("fluid", Values.nameOf(CATEGORY), "A built-in fluid, or a name under `fluids`.");

    private FluidKeys() {}

    private static Fluid gas(Settings settings) {
        List<Point> points = settings.get(VISCOSITY);
        if (points.size() > 1 || points.get(0).viscosity.unit().dimension() != DYNAMIC_VISCOSITY) {
            settings.mistake(VISCOSITY, "for a gas, give one dynamic viscosity at 20 °C, like 0.011 cP.");
        }
        double viscosity = points.get(0).viscosity.base();
        double normalDensity =
                new Gas(settings.get(MOLAR), viscosity, Gas.Critical.IDEAL, Double.NaN, Double.NaN).normalDensity();
        ToDoubleFunction<Key<Quantity>> byMass = key -> settings.find(key)
                .map(value -> value.base() / (value.unit().dimension() == SPECIFIC_ENERGY ? 1 : normalDensity))
                .orElse(Double.NaN);
        return new Gas(
                settings.get(MOLAR),
                viscosity,
                Gas.Critical.IDEAL,
                byMass.applyAsDouble(NET_HEATING_VALUE),
                byMass.applyAsDouble(GROSS_HEATING_VALUE));
    }

    private static Fluid liquid(Settings settings) {
        double density = settings.get(MASS_DENSITY);
        settings.atMostOne(HEATING_VALUE, SULPHUR);
        return new Liquid(
                density,
                viscosity(settings, density),
                settings.number(VAPOUR_PRESSURE),
                settings.find(HEATING_VALUE)
                        .orElse(HeatingValues.ofOil(
                                density, settings.get(WATER), settings.get(ASH), settings.number(SULPHUR))));
    }

    private static Viscosity viscosity(Settings settings, double density) {
        List<Point> points = settings.get(VISCOSITY).stream()
                .sorted(Comparator.comparingDouble(Point::temperature))
                .toList();
        Point cold = points.get(0);
        if (points.size() == 1) {
            return new Viscosity.Constant(cold.kinematic(density));
        }
        Point hot = points.get(1);
        if (cold.temperature == hot.temperature || hot.kinematic(density) >= cold.kinematic(density)) {
            settings.mistake(VISCOSITY, "must be lower at the higher temperature. Check the two points.");
        } else if (hot.kinematic(density) <= Viscosity.Walther.THINNEST) {
            settings.mistake(
                    VISCOSITY, "is too thin for the Walther relation, which needs over 0.3 cSt. Give a single value.");
        }
        return Viscosity.Walther.through(
                cold.temperature, cold.kinematic(density), hot.temperature, hot.kinematic(density));
    }
}
