package io.steamlens.analytics.units;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.MONEY;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The units that a plant's own people use, taken from those in its plant file. */
public final class DisplayUnits {
    private static final List<String> METRIC = List.of(
            "bara",
            "°C",
            "m3/h",
            "kW",
            "MWh",
            "t",
            "kJ/kg",
            "kW/K",
            "rpm",
            "1/h",
            "%",
            "cSt",
            "cP",
            "h",
            "Nm3/h",
            "MJ/m3",
            "kW/m2",
            "kg/kWh",
            "m3/t",
            "kJ/(kg·K)",
            "MJ/Nm3",
            "µS/cm");
    private static final List<String> US =
            List.of("psia", "°F", "gpm", "klb/h", "klb", "gal", "ft", "ft/s", "lb/ft3", "Btu/lb");

    /** A path's bores and roughness, or a step of 10 s, say nothing about how to show a head or a time. */
    private static final List<Dimension> FOLLOWED =
            List.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW, PRESSURE, PRESSURE_DIFFERENCE, TEMPERATURE, POWER);

    private final Map<Dimension, Unit> units = new EnumMap<>(Dimension.class);
    private final double atmosphere;

    /**
     * @param used the units of the plant's tags and constants, once for each use
     * @param atmosphere what to show gauge pressures against in Pa, or NaN if it varies: they are then shown absolute
     */
    public DisplayUnits(List<Unit> used, double atmosphere, String currency) {
        units.put(MONEY, new Unit(currency, MONEY, 1, 0, false));
        units.put(COST_RATE, new Unit(currency + "/h", COST_RATE, 1, 0, false));
        this.atmosphere = atmosphere;
        METRIC.forEach(this::prefer);
        Map<Dimension, Unit> commonest = commonest(used);
        Unit pressure = commonest.get(PRESSURE);
        if (pressure != null && pressure.symbol().startsWith("psi")) {
            US.forEach(this::prefer);
        }
        units.putAll(commonest);
        if (unit(PRESSURE).gauge() && Double.isNaN(atmosphere)) {
            prefer(Units.difference(unit(PRESSURE)).symbol() + "a");
        }
        prefer(unit(NORMAL_FLOW).symbol().replaceFirst("/.*", ""));
        units.put(TEMPERATURE_DIFFERENCE, Units.difference(unit(TEMPERATURE)));
        units.putIfAbsent(PRESSURE_DIFFERENCE, Units.difference(unit(PRESSURE)));
    }

    /** The unit in which files and InfluxDB hold the dimension. */
    public String baseSymbol(Dimension dimension) {
        return (dimension == MONEY || dimension == COST_RATE ? unit(dimension) : dimension.base()).symbol();
    }

    public double atmosphere() {
        return atmosphere;
    }

    public Unit unit(Dimension dimension) {
        return units.getOrDefault(dimension, dimension.base());
    }

    /** A base value as a number in the plant's unit. */
    public double convert(double value, Dimension dimension) {
        Unit unit = unit(dimension);
        return unit.fromBase(unit.gauge() ? value - atmosphere : value);
    }

    /** A base value as text with the plant's unit, to the digits that a message needs. */
    public String show(double value, Dimension dimension) {
        return show(value, dimension, usualDigits(dimension));
    }

    public static int usualDigits(Dimension dimension) {
        return dimension == TEMPERATURE ? 4 : 3;
    }

    public String show(double value, Dimension dimension, int digits) {
        if (dimension == TIME) {
            return Figures.duration(value);
        }
        return Figures.of(convert(value, dimension), digits) + unit(dimension).suffix();
    }

    private void prefer(String symbol) {
        Unit unit = Units.of(symbol);
        units.put(unit.dimension(), unit);
    }

    private static Map<Dimension, Unit> commonest(List<Unit> used) {
        Map<Unit, Integer> counts = new LinkedHashMap<>();
        used.stream()
                .filter(unit -> FOLLOWED.contains(unit.dimension()))
                .forEach(unit -> counts.merge(unit, 1, Integer::sum));
        Map<Dimension, Unit> commonest = new EnumMap<>(Dimension.class);
        counts.keySet()
                .forEach(unit -> commonest.merge(
                        unit.dimension(),
                        unit,
                        (first, other) ->
                                counts.getOrDefault(other, 0) > counts.getOrDefault(first, 0) ? other : first));
        return commonest;
    }
}
