package io.steamlens.analytics.formula;

import static io.steamlens.analytics.units.Dimension.AREA;
import static io.steamlens.analytics.units.Dimension.CONCENTRATION;
import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.CURRENT;
import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.DYNAMIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.ELECTRICAL_CONDUCTIVITY;
import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.ENERGY_DENSITY;
import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.HEAT_FLUX;
import static io.steamlens.analytics.units.Dimension.KINEMATIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.MASS_PER_ENERGY;
import static io.steamlens.analytics.units.Dimension.MOLAR_MASS;
import static io.steamlens.analytics.units.Dimension.MONEY;
import static io.steamlens.analytics.units.Dimension.NORMAL_ENERGY_DENSITY;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_VOLUME;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_HEAT;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_VOLUME;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.THERMAL_CONDUCTIVITY;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VELOCITY;
import static io.steamlens.analytics.units.Dimension.VOLTAGE;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a part of a formula measures. Temperatures are worked with in kelvin and pressures as absolute.
 *
 * @param powers of each of the {@link #BASES}
 * @param named the dimension that it has come down from, which tells apart those of the same powers
 * @param weight how many levels it adds up: 1 for a pressure or a temperature, 0 for a difference, 2 for the sum of two
 * @param summed whether several levels went into the weight
 */
record Measures(List<Double> powers, Optional<Dimension> named, double weight, boolean summed) {
    /** The last two count the factors that are levels, and not differences. */
    private static final List<String> BASES =
            List.of("kg", "m", "s", "K", "A", "Nm3", "mol", "money", "cost", "ppm", "pressure", "temperature");

    private static final int PHYSICAL = BASES.indexOf("pressure");

    static final Measures PLAIN = of(NUMBER);

    static Measures of(Dimension dimension) {
        double[] powers = new double[BASES.size()];
        for (String factor : factors(dimension).split(" ", -1)) {
            String[] parts = factor.split("\\^", -1);
            if (!factor.isEmpty()) {
                powers[BASES.indexOf(parts[0])] = parts.length > 1 ? Double.parseDouble(parts[1]) : 1;
            }
        }
        return new Measures(
                Arrays.stream(powers).boxed().toList(),
                Optional.of(dimension),
                dimension == dimension.difference() ? 0 : 1,
                false);
    }

    private static String factors(Dimension dimension) {
        return switch (dimension) {
            case MASS_FLOW -> "kg s^-1";
            case VOLUME_FLOW -> "m^3 s^-1";
            case NORMAL_FLOW -> "Nm3 s^-1";
            case PRESSURE -> "kg m^-1 s^-2 pressure";
            case PRESSURE_DIFFERENCE, ENERGY_DENSITY -> "kg m^-1 s^-2";
            case TEMPERATURE -> "K temperature";
            case TEMPERATURE_DIFFERENCE -> "K";
            case LENGTH -> "m";
            case AREA -> "m^2";
            case VOLUME -> "m^3";
            case NORMAL_VOLUME -> "Nm3";
            case MASS -> "kg";
            case VELOCITY -> "m s^-1";
            case DENSITY -> "kg m^-3";
            case DYNAMIC_VISCOSITY -> "kg m^-1 s^-1";
            case KINEMATIC_VISCOSITY -> "m^2 s^-1";
            case TIME -> "s";
            case POWER -> "kg m^2 s^-3";
            case ENERGY -> "kg m^2 s^-2";
            case SPECIFIC_ENERGY -> "m^2 s^-2";
            case NORMAL_ENERGY_DENSITY -> "kg m^2 s^-2 Nm3^-1";
            case SPECIFIC_HEAT -> "m^2 s^-2 K^-1";
            case MASS_PER_ENERGY -> "m^-2 s^2";
            case SPECIFIC_VOLUME -> "m^3 kg^-1";
            case MOLAR_MASS -> "kg mol^-1";
            case HEAT_FLUX -> "kg s^-3";
            case THERMAL_CONDUCTIVITY -> "kg m s^-3 K^-1";
            case CONDUCTANCE -> "kg m^2 s^-3 K^-1";
            case ROTATION, FREQUENCY -> "s^-1";
            case CURRENT -> "A";
            case VOLTAGE -> "kg m^2 s^-3 A^-1";
            case ELECTRICAL_CONDUCTIVITY -> "kg^-1 m^-3 s^3 A^2";
            case CONCENTRATION -> "ppm";
            case MONEY -> "money";
            case COST_RATE -> "cost";
            case RATIO, NUMBER -> "";
        };
    }

    /** Whether the two have the same powers, be they levels or differences. */
    boolean measuresAs(Measures other) {
        return IntStream.range(0, PHYSICAL).allMatch(base -> near(powers.get(base), other.powers.get(base)));
    }

    private static boolean near(double one, double other) {
        return Math.abs(one - other) < 1e-9;
    }

    boolean isPlain() {
        return measuresAs(PLAIN);
    }

    private boolean is(Dimension level) {
        Measures wanted = of(level);
        return measuresAs(wanted)
                && IntStream.range(PHYSICAL, powers.size())
                        .allMatch(base -> near(powers.get(base), wanted.powers.get(base)));
    }

    boolean isLevel() {
        return is(PRESSURE) || is(TEMPERATURE);
    }

    /** Whether it is a level, and one that means the same on any scale: not the sum of two, nor twice a temperature. */
    boolean isSoundLevel() {
        return isLevel() && (near(weight, 1) || (is(PRESSURE) && !summed && weight > 0));
    }

    /** Whether a temperature itself, and not a difference, has been multiplied into something else. */
    boolean hasTemperatureAsAFactor() {
        return !isLevel()
                && powers.get(BASES.indexOf("temperature")) > 1e-9
                && near(powers.get(BASES.indexOf("pressure")), 0);
    }

    /** Whether it would come out otherwise if pressures were taken as gauge. */
    boolean restsOnAbsolutePressure() {
        return !near(powers.get(BASES.indexOf("pressure")), 0) && !(isLevel() && near(weight, 1));
    }

    /** This times the other to a power. */
    Measures times(Measures other, double power) {
        List<Double> product = IntStream.range(0, powers.size())
                .mapToObj(base -> powers.get(base) + power * other.powers.get(base))
                .toList();
        boolean levels = product.subList(PHYSICAL, product.size()).stream().anyMatch(count -> !near(count, 0));
        return new Measures(
                product,
                other.isPlain() && !isPlain()
                        ? named
                        : isPlain() && !other.isPlain() && power == 1 ? other.named : Optional.empty(),
                levels ? 1 : 0,
                false);
    }

    /** This times a plain number that is known. */
    Measures scaled(double factor) {
        return new Measures(powers, named, weight * factor, summed);
    }

    /** This plus the other times a sign. They must measure alike. */
    Measures plus(Measures other, int sign) {
        double sum = weight + sign * other.weight;
        if (near(sum, 0)) {
            return new Measures(
                    IntStream.range(0, powers.size())
                            .mapToObj(base -> base < PHYSICAL ? powers.get(base) : 0.0)
                            .toList(),
                    named.map(Dimension::difference),
                    0,
                    false);
        }
        return new Measures(
                weight == 0 ? other.powers : powers,
                weight == 0 ? other.named : named,
                sum,
                summed || other.summed || (weight != 0 && other.weight != 0));
    }

    boolean fits(Dimension dimension) {
        Measures wanted = of(dimension);
        return measuresAs(wanted) && isLevel() == wanted.isLevel();
    }

    /** Empty for what has no name, such as a flow squared. */
    Optional<Dimension> dimension() {
        return Stream.concat(named.stream(), Stream.concat(Stream.of(NUMBER), Arrays.stream(Dimension.values())))
                .filter(this::fits)
                .findFirst();
    }

    String noun() {
        return dimension()
                .map(Dimension::noun)
                .orElseGet(() -> IntStream.range(0, PHYSICAL)
                        .filter(base -> !near(powers.get(base), 0))
                        .mapToObj(base -> BASES.get(base)
                                + (near(powers.get(base), 1) ? "" : "^" + Figures.of(powers.get(base), 3)))
                        .collect(Collectors.joining("·", "in ", "")));
    }
}
