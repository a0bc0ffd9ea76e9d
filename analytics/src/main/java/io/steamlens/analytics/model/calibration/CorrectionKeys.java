package io.steamlens.analytics.model.calibration;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.Lag;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How a calibration file holds a {@link Correction} of a quantity of one dimension. Files of format 1 lack the later keys. */
public final class CorrectionKeys {
    private static final Key<Double> SCATTER_SHARE = Key.optional(
            "scatter_share", Values.notNegative(RATIO), "The 95 % band that is a share of the model's value.");
    private static final Key<Double> SLOW_SHARE = Key.optional(
            "slow_scatter_share",
            Values.notNegative(RATIO),
            "The part of `scatter_share` that wanders. By default all of it.");
    private static final Key<Long> SLOW_TIME =
            Key.withDefault("slow_time", Values.millis(), "1 d", "About how long a slow error lasts.");
    private static final Key<Double> FACTOR_UNCERTAINTY = Key.optional(
            "factor_uncertainty",
            Values.notNegative(NUMBER),
            "In files of format 1: widens the band away from the centre.");
    private static final Key<Double> EXTRAPOLATION = Key.optional(
            "extrapolation", Values.notNegative(NUMBER), "Widens the band outside `lowest` and `highest`.");
    private static final Key<Double> RAMP = Key.optional(
            "ramp_factor",
            Values.notNegative(NUMBER),
            "Widens the band with the model's change over the last few minutes, beyond `steady_within`.");
    private static final Key<Long> LAST_READING =
            Key.optional("last_reading", Values.time(), "The time of the last reading that was fitted.");
    private static final Key<Double> USUAL_TEMPERATURE =
            Key.required("usual", Values.amount(TEMPERATURE), "At the centre.");
    private static final Key<Double> TEMPERATURE_TREND = Key.required(
            "trend", Values.amount(NUMBER), "What that rose by with the model's value, in K per base unit.");

    private final Dimension dimension;
    private final Key<Double> factor;
    private final Key<Double> offset;
    private final Key<Double> scatter;
    private final Key<Double> slowScatter;
    private final Key<Double> centre;
    private final Key<Double> lowest;
    private final Key<Double> highest;
    private final Key<Double> steady;
    private final Key<Double> drift;
    private final Key<Double> perKelvin;
    private final Key<Double> perKelvinUncertainty;
    private final Key<Settings> temperature;

    /** The subject is what the factor multiplies, such as "the loss to friction and fittings". */
    public CorrectionKeys(Dimension dimension, String subject) {
        this(dimension, subject, true);
    }

    /** Unless it is required, a fit may lack all of it. */
    public CorrectionKeys(Dimension dimension, String subject, boolean required) {
        this.dimension = dimension;
        factor = new Key<>("factor", Values.amount(NUMBER), required, null, false, "Multiplies " + subject + ".");
        offset = new Key<>("offset", Values.amount(dimension), required, null, false, "Is added to it.");
        scatter = new Key<>(
                "scatter",
                Values.notNegative(dimension),
                required,
                null,
                false,
                "The 95 % band that does not depend on the load.");
        slowScatter = Key.optional(
                "slow_scatter",
                Values.notNegative(dimension),
                "The part of `scatter` that wanders. By default all of it.");
        centre = Key.optional("centre", Values.amount(dimension), "The model's value at which the fit is best known.");
        lowest = Key.optional("lowest", Values.amount(dimension), "Of the model's values that were seen.");
        highest = Key.optional("highest", Values.amount(dimension), "Of the same.");
        steady = Key.optional(
                "steady_within", Values.notNegative(dimension), "The change in the model that is only noise.");
        drift = Key.optional(
                "drift_per_year",
                Values.notNegative(dimension),
                "Widens the band for up to four years after `last_reading`.");
        perKelvin = Key.required("per_kelvin", Values.amount(dimension), "Is added for each kelvin over the usual.");
        perKelvinUncertainty = Key.required("uncertainty", Values.notNegative(dimension), "Of that.");
        temperature = Key.optional(
                "temperature",
                Groups.of(perKelvin, perKelvinUncertainty, USUAL_TEMPERATURE, TEMPERATURE_TREND),
                "What the temperature does beyond the model.");
    }

    public List<Key<?>> keys() {
        return Stream.concat(Stream.of(factor, offset), bandKeys().stream()).toList();
    }

    /** For a kind that gives the factor and the offset in terms of its own. */
    public List<Key<?>> bandKeys() {
        return List.of(
                scatter,
                SCATTER_SHARE,
                slowScatter,
                SLOW_SHARE,
                SLOW_TIME,
                centre,
                FACTOR_UNCERTAINTY,
                lowest,
                highest,
                EXTRAPOLATION,
                steady,
                RAMP,
                LAST_READING,
                drift);
    }

    /** For a kind with a covariate. */
    public List<Key<?>> keysWithTemperature() {
        return Stream.concat(keys().stream(), Stream.of(temperature)).toList();
    }

    /** For keys that are not required. */
    public Optional<Correction> find(Settings fit) {
        fit.needs(offset, factor);
        return fit.needs(factor, offset, scatter) ? Optional.of(read(fit)) : Optional.empty();
    }

    public Correction read(Settings fit) {
        return read(
                fit,
                fit.get(factor),
                fit.get(offset),
                new Correction.Reach(0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
    }

    /** Reads the band's keys. The reach stands in for those that are left out. */
    public Correction read(Settings fit, double givenFactor, double givenOffset, Correction.Reach otherwise) {
        Correction.Spread whole =
                new Correction.Spread(fit.get(scatter), fit.find(SCATTER_SHARE).orElse(0.0));
        return new Correction(
                givenFactor,
                givenOffset,
                whole,
                new Correction.Spread(
                        fit.find(slowScatter).orElse(whole.fixed()),
                        fit.find(SLOW_SHARE).orElse(whole.share())),
                (double) fit.get(SLOW_TIME),
                new Correction.Reach(
                        fit.find(centre).orElse(otherwise.centre()),
                        fit.find(FACTOR_UNCERTAINTY).orElse(otherwise.factorUncertainty()),
                        fit.find(lowest).orElse(otherwise.lowest()),
                        fit.find(highest).orElse(otherwise.highest()),
                        fit.find(EXTRAPOLATION).orElse(otherwise.extrapolation())),
                fit.find(temperature)
                        .map(keys -> new Correction.Covariate(
                                keys.get(perKelvin),
                                keys.get(perKelvinUncertainty),
                                keys.get(USUAL_TEMPERATURE),
                                keys.get(TEMPERATURE_TREND)))
                        .orElse(Correction.Covariate.NONE),
                new Lag(fit.find(steady).orElse(0.0), fit.find(RAMP).orElse(0.0)),
                new Correction.Ageing(
                        fit.find(LAST_READING).orElse(0L), fit.find(drift).orElse(0.0)));
    }

    public Calibrator.Entries write(Correction correction, DisplayUnits units) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put(factor.name(), Figures.of(correction.factor(), 6));
        values.put(offset.name(), units.show(correction.offset(), dimension, 6));
        values.putAll(writeBand(correction, units));
        Correction.Covariate covariate = correction.covariate();
        Map<String, String> ofTemperature = new LinkedHashMap<>();
        ofTemperature.put(perKelvin.name(), units.show(covariate.slope(), dimension, 4));
        ofTemperature.put(perKelvinUncertainty.name(), units.show(covariate.slopeUncertainty(), dimension));
        ofTemperature.put(USUAL_TEMPERATURE.name(), units.show(covariate.centre(), TEMPERATURE, 6));
        ofTemperature.put(TEMPERATURE_TREND.name(), Figures.of(covariate.trend(), 6));
        return new Calibrator.Entries(
                values,
                covariate.equals(Correction.Covariate.NONE)
                        ? Map.of()
                        : Map.of(temperature.name(), Calibrator.Entries.of(ofTemperature)));
    }

    public Map<String, String> writeBand(Correction correction, DisplayUnits units) {
        Map<String, String> values = new LinkedHashMap<>();
        Correction.Reach reach = correction.reach();
        values.put(scatter.name(), units.show(correction.scatter().fixed(), dimension));
        values.put(SCATTER_SHARE.name(), units.show(correction.scatter().share(), RATIO));
        values.put(slowScatter.name(), units.show(correction.slow().fixed(), dimension));
        values.put(SLOW_SHARE.name(), units.show(correction.slow().share(), RATIO));
        values.put(SLOW_TIME.name(), Figures.of(correction.slowMillis() / 3.6e6, 2) + " h");
        values.put(centre.name(), units.show(reach.centre(), dimension, 6));

        values.put(lowest.name(), units.show(reach.lowest(), dimension, 4));
        values.put(highest.name(), units.show(reach.highest(), dimension, 4));
        values.put(EXTRAPOLATION.name(), Figures.of(reach.extrapolation(), 3));
        values.put(steady.name(), units.show(correction.lag().usual(), dimension));
        values.put(RAMP.name(), Figures.of(correction.lag().factor(), 3));
        values.put(
                LAST_READING.name(),
                Instant.ofEpochMilli(correction.ageing().since()).toString());
        values.put(drift.name(), units.show(correction.ageing().perYear(), dimension));
        return values;
    }
}
