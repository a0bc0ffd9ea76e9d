package io.steamlens.analytics.units;

/** What a number measures. Inside Steamlens every number is in its dimension's base unit. */
public enum Dimension {
    MASS_FLOW("a mass flow", "kg/s", "2.5 t/h"),
    VOLUME_FLOW("a volume flow", "m3/s", "36 m3/h"),
    /** Of a gas, by its volume at 0 °C and 1.01325 bara. */
    NORMAL_FLOW("a normal gas flow", "Nm3/s", "78 Nm3/h"),
    /** An absolute pressure. */
    PRESSURE("a pressure", "Pa", "7.5 barg"),
    PRESSURE_DIFFERENCE("a pressure difference", "Pa", "0.2 bar"),
    TEMPERATURE("a temperature", "°C", "180 °C"),
    TEMPERATURE_DIFFERENCE("a temperature difference", "K", "5 K"),
    LENGTH("a length", "m", "12 m"),
    AREA("an area", "m2", "0.5 m2"),
    VOLUME("a volume", "m3", "20 m3"),
    NORMAL_VOLUME("a normal gas volume", "Nm3", "500 Nm3"),
    MASS("a mass", "kg", "5 t"),
    VELOCITY("a velocity", "m/s", "30 m/s"),
    DENSITY("a density", "kg/m3", "840 kg/m3"),
    DYNAMIC_VISCOSITY("a dynamic viscosity", "Pa·s", "2.6 cP"),
    KINEMATIC_VISCOSITY("a kinematic viscosity", "m2/s", "3.1 cSt"),
    TIME("a duration", "s", "15 min"),
    POWER("a power", "W", "7.5 kW"),
    ENERGY("an energy", "J", "5 MWh"),
    SPECIFIC_ENERGY("an energy per mass", "J/kg", "43 MJ/kg"),
    ENERGY_DENSITY("an energy per volume", "J/m3", "36 MJ/l"),
    NORMAL_ENERGY_DENSITY("an energy per normal gas volume", "J/Nm3", "36 MJ/Nm3"),
    SPECIFIC_HEAT("a heat capacity per mass", "J/(kg·K)", "4.19 kJ/(kg·K)"),
    MASS_PER_ENERGY("a mass per energy", "kg/J", "4.5 kg/kWh"),
    SPECIFIC_VOLUME("a volume per mass", "m3/kg", "2 m3/t"),
    MOLAR_MASS("a molar mass", "kg/mol", "16.04 g/mol"),
    HEAT_FLUX("a heat flux", "W/m2", "250 kW/m2"),
    THERMAL_CONDUCTIVITY("a thermal conductivity", "W/(m·K)", "0.045 W/(m·K)"),
    CONDUCTANCE("a heat conductance", "W/K", "12 kW/K"),
    ROTATION("a speed of rotation", "rev/s", "2900 rpm"),
    FREQUENCY("a frequency", "1/s", "50 Hz"),
    CURRENT("an electric current", "A", "12 mA"),
    VOLTAGE("a voltage", "V", "400 V"),
    ELECTRICAL_CONDUCTIVITY("an electrical conductivity", "S/m", "20 µS/cm"),
    CONCENTRATION("a concentration", "ppm", "15 ppm"),
    /** In the plant's currency, which stands for the sign wherever the unit is shown. */
    MONEY("money", "¤", "100 ¤"),
    COST_RATE("money per hour", "¤/h", "12 ¤/h"),
    RATIO("a ratio", "1", "10 %"),
    NUMBER("a plain number", "1", "1.3");

    private final String noun;
    private final String baseSymbol;
    private final String example;

    Dimension(String noun, String baseSymbol, String example) {
        this.noun = noun;
        this.baseSymbol = baseSymbol;
        this.example = example;
    }

    /** The name with its article, for messages. */
    public String noun() {
        return noun;
    }

    public String example() {
        return example;
    }

    public Unit base() {
        return new Unit(baseSymbol, this, 1, 0, false);
    }

    /** The dimension of the gap between two such values, and so of an accuracy. */
    public Dimension difference() {
        return switch (this) {
            case PRESSURE -> PRESSURE_DIFFERENCE;
            case TEMPERATURE -> TEMPERATURE_DIFFERENCE;
            default -> this;
        };
    }
}
