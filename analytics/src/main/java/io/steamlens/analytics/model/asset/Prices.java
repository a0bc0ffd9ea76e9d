package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_PER_ENERGY;
import static io.steamlens.analytics.units.Dimension.VOLUME;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the plant pays, per base unit. NaN where the plant file gives no price. That of heat includes its CO₂. */
public record Prices(String currency, double steam, double heat, double electricity, double water) {
    public static final Prices NONE = new Prices("¤", Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** What an asset's whole loss costs. The part that could be saved is a {@link Loss}. */
    public static final ResultType COST =
            new ResultType("cost", COST_RATE, "What the loss costs per hour. Needs `prices`.");

    private static final Pattern PRICE =
            Pattern.compile("([^\\d\\s.,+-]*)\\s*(\\d+(?:\\.\\d+)?)\\s*([^\\d/.,]*?)\\s*(?:/|\\bper\\b)\\s*(.+)");

    private record Price(double perBaseUnit, String currency) {}

    private static final Key<String> CURRENCY = Key.required(
            "currency",
            Values.name().where(text -> text.length() <= 8, "is too long. Write it like EUR or $."),
            "Like `EUR` or `$`.");
    private static final Key<Price> STEAM =
            Key.optional("steam", price("30 EUR/t", MASS), "Of steam that is lost, with its fuel, water and CO₂.");
    private static final Key<Price> HEAT =
            Key.optional("heat", price("45 EUR/MWh", ENERGY), "Of heat that is lost, and of fuel by its heat.");
    private static final Key<Price> ELECTRICITY =
            Key.optional("electricity", price("90 EUR/MWh", ENERGY), "Of power that is wasted or not generated.");

    private static final Key<Price> WATER =
            Key.optional("water", price("2 EUR/m3", MASS, VOLUME), "Of treated make-up water.");
    private static final Key<Price> CO2 =
            Key.optional("co2", price("80 EUR/t", MASS), "Is added to the price of heat, by `emission_factor`.");
    private static final Key<Double> EMISSION = Key.optional(
            "emission_factor",
            Values.notNegative(MASS_PER_ENERGY),
            "The CO₂ that is paid for, per heat of the fuel: about 0.20 t/MWh for natural gas.");

    /** In J/kg: a round latent heat of process steam, and the enthalpy of make-up water at 10 °C. */
    private static final double LATENT_HEAT = 2e6;

    private static final double MAKE_UP = 42e3;

    public static final Shape<Prices> SHAPE = Groups.of(CURRENCY, STEAM, HEAT, ELECTRICITY, WATER, CO2, EMISSION)
            .map(settings -> new Prices(
                    settings.get(CURRENCY),
                    read(settings, STEAM),
                    read(settings, HEAT)
                            + (settings.needs(CO2, HEAT, EMISSION) ? read(settings, CO2) * settings.get(EMISSION) : 0),
                    read(settings, ELECTRICITY),
                    read(settings, WATER)));

    /** Of a joule that steam brings: that of heat or, failing that, that of the steam that it condenses. */
    public double heatOfSteam() {
        return Double.isNaN(heat) ? steam / LATENT_HEAT : heat;
    }

    /** Of a kilogram of steam of that enthalpy: its own price or, failing that, that of its heat and its water. */
    public double steamAt(double enthalpy) {
        return Double.isNaN(steam) ? heat * (enthalpy - MAKE_UP) + waterOrNothing() : steam;
    }

    public double waterOrNothing() {
        return Double.isNaN(water) ? 0 : water;
    }

    /** Of a joule that a back-pressure turbine makes. It takes as much heat from the steam, which fuel must make up. */
    public double netOfFuel() {
        return electricity - heatOfSteam();
    }

    private static Shape<Price> price(String example, Dimension... per) {
        return Values.text("a price such as " + example).map(text -> {
            Matcher parts = PRICE.matcher(text);
            if (text.length() > 60 || !parts.matches()) {
                throw new BadTextException("'" + text + "' is not a price. Write it like " + example + ".");
            }
            Unit unit = Units.of(parts.group(4), List.of(per));
            // A cubic metre of water weighs a tonne.
            return new Price(
                    Double.parseDouble(parts.group(2)) / unit.factor() / (unit.dimension() == VOLUME ? 1000 : 1),
                    parts.group(1) + parts.group(3));
        });
    }

    private static double read(Settings settings, Key<Price> key) {
        settings.find(key)
                .map(Price::currency)
                .filter(written -> !written.isEmpty() && !written.equalsIgnoreCase(settings.get(CURRENCY)))
                .ifPresent(written -> settings.mistake(
                        key,
                        "is in %s, but the currency is %s. Write both the same way."
                                .formatted(written, settings.get(CURRENCY))));
        return settings.find(key).map(Price::perBaseUnit).orElse(Double.NaN);
    }
}
