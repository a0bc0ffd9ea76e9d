package io.steamlens.analytics.units;

import static io.steamlens.analytics.units.Dimension.AREA;
import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.DYNAMIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.ENERGY_DENSITY;
import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.HEAT_FLUX;
import static io.steamlens.analytics.units.Dimension.KINEMATIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.MOLAR_MASS;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VELOCITY;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Every unit, by each of its spellings. The factors are those of [NIST SP 811]. */
final class UnitTable {
    private static final double INCH = 0.0254;
    private static final double FOOT = 12 * INCH;
    private static final double POUND = 0.45359237;
    private static final double GALLON = 231 * INCH * INCH * INCH;
    private static final double BTU = 1055.05585262;
    private static final double GRAVITY = 9.80665;

    /** In normal cubic metres: a cubic foot of ideal gas at 60 °F and one atmosphere. */
    private static final double STANDARD_CUBIC_FOOT = FOOT * FOOT * FOOT * 491.67 / 519.67;

    /** In normal cubic metres: a cubic metre of ideal gas at the 15 °C and one atmosphere of [ISO 13443]. */
    private static final double STANDARD_CUBIC_METRE = 273.15 / 288.15;

    /** One size with its spellings, the usual one first. */
    private record Scale(double factor, List<String> names) {
        String symbol() {
            return names.get(0);
        }
    }

    private final Map<String, List<Unit>> bySpelling = new LinkedHashMap<>();

    UnitTable() {
        List<Scale> seconds = List.of(
                scale(1, "s", "sec"), scale(60, "min"), scale(3600, "h", "hr", "hour", "ч"), scale(86400, "d", "day"));
        List<Scale> masses = List.of(
                scale(1, "kg", "кг"),
                scale(1000, "t", "tonne", "tonnes", "т"),
                scale(1e-3, "g"),
                scale(POUND, "lb", "lbs", "lbm"),
                scale(1000 * POUND, "klb", "klbs"));
        List<Scale> volumes = List.of(
                scale(1, "m3", "м3"),
                scale(1e-3, "l", "dm3", "litre", "liter"),
                scale(GALLON, "gal", "USgal"),
                scale(1000 * GALLON, "kgal"),
                scale(FOOT * FOOT * FOOT, "ft3"),
                scale(42 * GALLON, "bbl"));
        List<Scale> energies = List.of(
                scale(1, "J"),
                scale(1e3, "kJ"),
                scale(1e6, "MJ"),
                scale(1e9, "GJ"),
                scale(3.6e6, "kWh"),
                scale(3.6e9, "MWh"),
                scale(4186.8, "kcal"),
                scale(BTU, "Btu"),
                scale(1e6 * BTU, "MMBtu"));
        List<Scale> powers = List.of(
                scale(1, "W"),
                scale(1e3, "kW", "kWe", "kWth", "кВт"),
                scale(1e6, "MW", "MWe", "MWth", "МВт"),
                scale(550 * FOOT * POUND * GRAVITY, "hp"),
                scale(1e9 / 3600, "GJ/h"),
                scale(BTU / 3600, "Btu/h", "Btu/hr"),
                scale(1e6 * BTU / 3600, "MMBtu/h", "MMBtu/hr"));

        add(TIME, seconds);
        add(
                TIME,
                List.of(
                        scale(1e-3, "ms"),
                        scale(1, "s", "second", "seconds"),
                        scale(60, "min", "minute", "minutes"),
                        scale(3600, "h", "hour", "hours"),
                        scale(86400, "d", "days")));
        add(MASS, masses);
        add(VOLUME, volumes);
        add(ENERGY, energies);
        add(POWER, powers);
        add(MASS_FLOW, quotients(masses, seconds));
        add(
                MASS_FLOW,
                List.of(
                        scale(1000.0 / 3600, "t/h", "tph"),
                        scale(POUND / 3600, "lb/h", "pph"),
                        scale(POUND / 3.6, "klb/h", "kpph")));
        add(VOLUME_FLOW, quotients(volumes, seconds));
        add(
                VOLUME_FLOW,
                List.of(
                        scale(GALLON / 60, "gpm"),
                        scale(1e-3 / 60, "l/min", "lpm"),
                        scale(FOOT * FOOT * FOOT / 60, "cfm")));
        add(SPECIFIC_ENERGY, quotients(energies, masses));
        add(DENSITY, quotients(masses, volumes));
        add(ENERGY_DENSITY, quotients(energies, volumes));
        List<Scale> normalVolumes = List.of(
                scale(1, "Nm3", "m3n", "нм3"),
                scale(STANDARD_CUBIC_METRE, "Sm3", "scm"),
                scale(STANDARD_CUBIC_FOOT, "scf"));
        add(
                Dimension.NORMAL_ENERGY_DENSITY,
                quotients(
                        energies.stream()
                                .filter(energy -> energy.symbol().matches("[kM]?J|kWh|kcal|Btu"))
                                .toList(),
                        normalVolumes));
        add(Dimension.NORMAL_VOLUME, normalVolumes);
        add(NORMAL_FLOW, quotients(normalVolumes, seconds));
        add(
                NORMAL_FLOW,
                List.of(
                        scale(STANDARD_CUBIC_FOOT / 3600, "scf/h", "scfh"),
                        scale(STANDARD_CUBIC_FOOT / 60, "scf/min", "scfm")));
        add(MOLAR_MASS, List.of(scale(1, "kg/mol"), scale(1e-3, "g/mol", "kg/kmol")));
        add(
                Dimension.SPECIFIC_HEAT,
                List.of(
                        scale(1, "J/(kg·K)"),
                        scale(1e3, "kJ/(kg·K)", "kJ/(kg·°C)"),
                        scale(4186.8, "kcal/(kg·K)", "kcal/(kg·°C)"),
                        scale(4186.8, "Btu/(lb·°F)")));
        add(
                Dimension.MASS_PER_ENERGY,
                List.of(
                        scale(1, "kg/J"),
                        scale(1 / 3.6e6, "kg/kWh"),
                        scale(1 / 3.6e6, "t/MWh"),
                        scale(1 / 3.6e9, "kg/MWh"),
                        scale(1e-9, "kg/GJ"),
                        scale(1e-9, "t/TJ"),
                        scale(POUND / 3.6e6, "lb/kWh")));
        add(
                Dimension.SPECIFIC_VOLUME,
                List.of(scale(1, "m3/kg"), scale(1e-3, "m3/t"), scale(FOOT * FOOT * FOOT / POUND, "ft3/lb")));
        add(
                Dimension.THERMAL_CONDUCTIVITY,
                List.of(
                        scale(1, "W/(m·K)", "W/m/K", "W/(m·°C)"),
                        scale(1e-3, "mW/(m·K)"),
                        scale(BTU / 2000 / FOOT, "Btu/(h·ft·°F)"),
                        scale(BTU / 2000 * INCH / (FOOT * FOOT), "Btu·in/(h·ft2·°F)")));
        add(HEAT_FLUX, List.of(scale(1, "W/m2"), scale(1e3, "kW/m2")));
        add(DENSITY, List.of(scale(1000, "g/cm3", "g/ml")));
        add(
                LENGTH,
                List.of(
                        scale(1, "m"),
                        scale(1e-3, "mm"),
                        scale(1e-2, "cm"),
                        scale(1e3, "km"),
                        scale(1e-6, "µm"),
                        scale(INCH, "in", "inch", "\"", "″"),
                        scale(FOOT, "ft", "feet")));
        add(
                AREA,
                List.of(
                        scale(1, "m2"),
                        scale(1e-4, "cm2"),
                        scale(1e-6, "mm2"),
                        scale(INCH * INCH, "in2"),
                        scale(FOOT * FOOT, "ft2")));
        add(
                VELOCITY,
                List.of(
                        scale(1, "m/s"),
                        scale(FOOT, "ft/s", "fps"),
                        scale(FOOT / 60, "ft/min", "fpm"),
                        scale(1 / 3.6, "km/h"),
                        scale(5280 * FOOT / 3600, "mph"),
                        scale(1e-3, "mm/s"),
                        scale(INCH, "in/s", "ips")));
        add(DYNAMIC_VISCOSITY, List.of(scale(1, "Pa·s"), scale(1e-3, "mPa·s"), scale(1e-3, "cP")));
        add(KINEMATIC_VISCOSITY, List.of(scale(1, "m2/s"), scale(1e-6, "mm2/s"), scale(1e-6, "cSt")));
        add(
                CONDUCTANCE,
                List.of(
                        scale(1, "W/K"),
                        scale(1e3, "kW/K"),
                        scale(1e6, "MW/K"),
                        scale(BTU / 2000, "Btu/(h·°F)", "Btu/h/°F")));
        add(ROTATION, List.of(scale(1, "rev/s"), scale(1.0 / 60, "rpm", "r/min", "rev/min", "1/min")));
        add(FREQUENCY, List.of(scale(1, "Hz", "1/s"), scale(1.0 / 3600, "1/h", "/h", "1/hr")));
        add(NUMBER, List.of(scale(1, "1", "", "-")));
        add(RATIO, List.of(scale(0.01, "%", "percent"), scale(1, "1", "", "-")));
        addTradeUnits(seconds.subList(2, 4));
        addInstruments();
        addTemperatures();
        addPressures();
    }

    /** What steam, heat and gas are bought in. Before a US unit, M is a thousand and MM a million. */
    private void addTradeUnits(List<Scale> hourAndDay) {
        List<Scale> masses =
                List.of(scale(1000 * POUND, "Mlb", "Mlbs"), scale(2000 * POUND, "short ton", "short tons", "ston"));
        add(MASS, masses);
        add(MASS_FLOW, quotients(masses, hourAndDay));
        add(
                MASS_FLOW,
                List.of(
                        scale(1000.0 / 86400, "t/d", "tpd", "mtpd"),
                        scale(1000.0 / 3600, "t/h", "mtph", "MT/h", "MT/hr"),
                        scale(POUND / 3.6, "Mlb/h", "mpph"),
                        scale(POUND / 3.6, "klb/h", "1000 lb/h", "1000 lb/hr"),
                        scale(POUND / 3600, "lb/h", "#/h", "#/hr"),
                        scale(2000 * POUND / 3600, "short ton/h", "stph"),
                        scale(2000 * POUND / 86400, "short ton/d", "stpd")));
        List<Scale> heats = List.of(
                scale(1e3, "kJ"),
                scale(1e6, "MJ"),
                scale(1e9, "GJ"),
                scale(1e12, "TJ"),
                scale(3.6e6, "kWh"),
                scale(3.6e9, "MWh"),
                scale(4186.8, "kcal", "ккал"),
                scale(4186.8e3, "Mcal"),
                scale(4186.8e6, "Gcal", "Гкал"),
                scale(1e3 * BTU, "kBtu"),
                scale(1e6 * BTU, "MMBtu"),
                scale(1e5 * BTU, "therm", "therms"));
        add(ENERGY, heats);
        add(ENERGY, List.of(scale(3600, "Wh"), scale(3.6e12, "GWh")));
        add(POWER, quotients(heats, hourAndDay));
        add(POWER, List.of(scale(1e3, "kJ/s"), scale(1e6, "MJ/s"), scale(BTU / 3.6, "kBtu/h", "MBH")));
        List<Scale> gas = List.of(
                scale(1e3, "kNm3"),
                scale(1e3 * STANDARD_CUBIC_FOOT, "Mscf", "kscf"),
                scale(1e6 * STANDARD_CUBIC_FOOT, "MMscf"));
        add(Dimension.NORMAL_VOLUME, gas);
        add(NORMAL_FLOW, quotients(gas, hourAndDay));
        for (Scale volume : Stream.concat(
                        gas.stream().skip(1),
                        Stream.of(scale(STANDARD_CUBIC_FOOT, "scf"), scale(STANDARD_CUBIC_METRE, "Sm3", "scm")))
                .toList()) {
            hourAndDay.forEach(time -> add(
                    NORMAL_FLOW,
                    List.of(new Scale(
                            volume.factor / time.factor,
                            Stream.concat(
                                            Stream.of(volume.symbol() + "/" + time.symbol()),
                                            suffixed(volume, time.symbol()).stream())
                                    .toList()))));
        }
    }

    /** Letter case is not heeded, so there is no ml/d, which may be megalitres, and no mV, which may be a manipulated variable. */
    private void addInstruments() {
        add(
                VOLUME_FLOW,
                List.of(
                        scale(1e-6, "ml/s"),
                        scale(1e-6 / 60, "ml/min", "cc/min"),
                        scale(GALLON / 3600, "gal/h", "gph"),
                        scale(1e-3 / 3600, "l/h", "lph")));
        add(Dimension.CURRENT, List.of(scale(1, "A", "amp", "amps"), scale(1e-3, "mA"), scale(1e3, "kA")));
        add(Dimension.VOLTAGE, List.of(scale(1, "V", "volt", "volts"), scale(1e3, "kV")));
        add(
                Dimension.ELECTRICAL_CONDUCTIVITY,
                List.of(scale(1, "S/m"), scale(1e-3, "mS/m"), scale(0.1, "mS/cm"), scale(1e-4, "µS/cm")));
        add(Dimension.CONCENTRATION, List.of(scale(1, "ppm"), scale(1e-3, "ppb")));
    }

    /** The units of that spelling; more than one where it can measure several things, as K can. Any text in braces is a plain number that carries that text. */
    List<Unit> find(String spelling) {
        return spelling.length() > 2 && spelling.startsWith("{") && spelling.endsWith("}")
                ? List.of(new Unit(spelling, NUMBER, 1, 0, false))
                : bySpelling.getOrDefault(key(spelling), List.of());
    }

    Stream<Unit> all() {
        return bySpelling.values().stream().flatMap(List::stream).distinct();
    }

    private void addTemperatures() {
        for (Scale degree : List.of(
                scale(1, "°C", "C", "celsius", "°С"),
                scale(5.0 / 9, "°F", "F", "fahrenheit"),
                scale(1, "K", "kelvin"))) {
            double offset = switch (degree.symbol()) {
                case "°F" -> -32 * degree.factor;
                case "K" -> -273.15;
                default -> 0;
            };
            put(new Unit(degree.symbol(), TEMPERATURE, degree.factor, offset, false), degree.names);
            add(TEMPERATURE_DIFFERENCE, List.of(degree));
        }
    }

    private void addPressures() {
        List<Scale> pressures = List.of(
                scale(1, "Pa"),
                scale(100, "hPa"),
                scale(1e3, "kPa", "кПа"),
                scale(1e6, "MPa", "МПа"),
                scale(100, "mbar"),
                scale(1e5, "bar"),
                scale(POUND * GRAVITY / (INCH * INCH), "psi"),
                scale(GRAVITY * 1e4, "kgf/cm2", "kg/cm2", "кгс/см2"),
                scale(3386.389, "inHg"),
                scale(133.3224, "mmHg"),
                scale(1000 * GRAVITY * INCH, "inH2O", "inWC"),
                scale(GRAVITY, "mmH2O", "mmWC"),
                scale(1000 * GRAVITY, "mH2O", "mWC"));
        for (Scale pressure : pressures) {
            boolean joined = List.of("bar", "mbar", "psi").contains(pressure.symbol());
            put(
                    new Unit(pressure.symbol(), PRESSURE_DIFFERENCE, pressure.factor, 0, false),
                    suffixed(pressure, "", "d"));
            put(
                    new Unit(pressure.symbol() + (joined ? "a" : "(a)"), PRESSURE, pressure.factor, 0, false),
                    suffixed(pressure, "a", "abs", "absolute"));
            put(
                    new Unit(pressure.symbol() + (joined ? "g" : "(g)"), PRESSURE, pressure.factor, 0, true),
                    suffixed(pressure, "g", "gauge"));
        }
        add(PRESSURE, List.of(scale(Units.ATMOSPHERE, "atm")));
    }

    private static List<String> suffixed(Scale scale, String... suffixes) {
        return scale.names.stream()
                .flatMap(name -> Arrays.stream(suffixes).map(suffix -> name + suffix))
                .toList();
    }

    private static List<Scale> quotients(List<Scale> numerators, List<Scale> denominators) {
        List<Scale> quotients = new ArrayList<>();
        for (Scale over : numerators) {
            for (Scale under : denominators) {
                List<String> names = new ArrayList<>();
                over.names.forEach(top -> under.names.forEach(bottom -> names.add(top + "/" + bottom)));
                quotients.add(new Scale(over.factor / under.factor, names));
            }
        }
        return quotients;
    }

    private static Scale scale(double factor, String... names) {
        return new Scale(factor, List.of(names));
    }

    private void add(Dimension dimension, List<Scale> scales) {
        scales.forEach(scale -> put(new Unit(scale.symbol(), dimension, scale.factor, 0, false), scale.names));
    }

    private void put(Unit unit, List<String> spellings) {
        for (String spelling : spellings) {
            List<Unit> units = bySpelling.computeIfAbsent(key(spelling), unused -> new ArrayList<>());
            if (units.stream().noneMatch(known -> known.dimension() == unit.dimension())) {
                units.add(unit);
            }
        }
    }

    /** Drops what spellings of one unit differ by: case, spaces, brackets, raised digits and degree signs. */
    private static String key(String spelling) {
        StringBuilder key = new StringBuilder();
        for (char c : spelling.toLowerCase(Locale.ROOT).toCharArray()) {
            switch (c) {
                case '³' -> key.append('3');
                case '²', '₂' -> key.append('2');
                case 'µ', 'μ' -> key.append('u');
                case '℃' -> key.append('c');
                case '℉' -> key.append('f');
                default -> {
                    if (" \u00a0\u202f()°º˚·*.^_".indexOf(c) < 0) {
                        key.append(c);
                    }
                }
            }
        }
        return key.toString().replace("degrees", "").replace("deg", "");
    }
}
