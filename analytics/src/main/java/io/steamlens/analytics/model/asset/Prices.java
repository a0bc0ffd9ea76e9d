package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.MASS;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the plant pays, per base unit. NaN where the plant file gives no price. */
public record Prices(String currency, double steam, double heat, double electricity) {
    public static final Prices NONE = new Prices("¤", Double.NaN, Double.NaN, Double.NaN);

    /** The one result by which every kind gives what its loss costs, so that reports and dashboards can add them up. */
    public static final ResultType COST =
            new ResultType("cost", COST_RATE, "What the loss costs per hour. Needs `prices`.");

    private static final Pattern PRICE =
            Pattern.compile("([^\\d\\s.,+-]*)\\s*(\\d+(?:\\.\\d+)?)\\s*([^\\d/.,]*?)\\s*(?:/|\\bper\\b)\\s*(.+)");

    private record Price(double perBaseUnit, String currency) {}

    private static final Key<String> CURRENCY = Key.required(
            "currency",
            Values.name().where(text -> text.length() <= 8, "is too long. Write it like EUR or $."),
            "Like `EUR` or `$`.");
    private static final Key<Price> STEAM = Key.optional("steam", price(MASS, "30 EUR/t"), "Of steam that is lost.");
    private static final Key<Price> HEAT =
            Key.optional("heat", price(ENERGY, "45 EUR/MWh"), "Of heat that is lost, and of fuel by its heat.");
    private static final Key<Price> ELECTRICITY =
            Key.optional("electricity", price(ENERGY, "90 EUR/MWh"), "Of power that is wasted or not generated.");

    public static final Shape<Prices> SHAPE = Groups.of(CURRENCY, STEAM, HEAT, ELECTRICITY)
            .map(settings -> new Prices(
                    settings.get(CURRENCY), read(settings, STEAM), read(settings, HEAT), read(settings, ELECTRICITY)));

    private static Shape<Price> price(Dimension per, String example) {
        return Values.text("a price such as " + example).map(text -> {
            Matcher parts = PRICE.matcher(text);
            if (text.length() > 60 || !parts.matches()) {
                throw new BadTextException("'" + text + "' is not a price. Write it like " + example + ".");
            }
            return new Price(
                    Double.parseDouble(parts.group(2))
                            / Units.of(parts.group(4), per).factor(),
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
