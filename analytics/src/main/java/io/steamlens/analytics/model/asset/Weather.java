package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VELOCITY;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.Function;

/** The air around a line's or a network's pipes. They lose heat if that is given, or if any of them says how it is insulated. */
public final class Weather {
    public static final Key<SignalText> AIR = Key.optional(
            "ambient_temperature",
            Values.signal(TEMPERATURE),
            "Of the air. With it or with any `insulation`, the pipes lose heat. By default 20 °C.");
    public static final Key<SignalText> WIND =
            Key.optional("wind_speed", Values.signal(VELOCITY), "Across the pipes. By default still air.");

    /** Our own choice, at 95 %: insulation ages, and supports, flanges and valves lose more than the pipe that they stand for. */
    public static final double ACCURACY = 0.25;

    /** Our own choice of the share of a bare pipe's loss that usual insulation saves. */
    public static final double SAVED_BY_INSULATION = 0.9;

    public static final LossType HEAT_LOSS = new LossType(
            new ResultType(
                    "avoidable_heat_cost",
                    COST_RATE,
                    "The part of `heat_cost` that sound insulation would save, as the list of losses has it."),
            "heat from bare or badly insulated pipe",
            "Insulate the bare pipe, and replace wet or damaged insulation.");

    public final Input air;
    public final Input wind;
    private final boolean cools;

    /** The function wires an input. */
    public Weather(Settings settings, boolean insulated, Function<Key<SignalText>, Input> inputs) {
        air = inputs.apply(AIR);
        wind = inputs.apply(WIND);
        cools = air.given() || insulated;
        if (!air.given() && insulated) {
            settings.note("has no ambient_temperature, so its pipes lose heat to air at 20 °C.");
        } else if (!cools) {
            settings.needs(WIND, AIR);
        }
    }

    public boolean cools() {
        return cools;
    }

    /** In °C; NaN if the pipes lose no heat. */
    public double airTemperature() {
        return air.given() ? air.value() : cools ? Fluid.AMBIENT : Double.NaN;
    }

    public double windSpeed() {
        return wind.given() ? wind.value() : 0;
    }

    /** Why it is not known; empty if it is. */
    public String missing() {
        return air.given() && !air.available() ? air.reason() : wind.given() && !wind.available() ? wind.reason() : "";
    }

    /** The price of a joule that is lost. */
    public static double price(Prices prices, Fluid fluid) {
        return fluid == Aqueous.STEAM ? prices.heatOfSteam() : prices.heat();
    }
}
