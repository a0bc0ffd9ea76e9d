package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How a calibration file holds a {@link Correction} of a quantity of one dimension. */
public final class CorrectionKeys {
    private final Dimension dimension;
    private final Key<Double> factor;
    private final Key<Double> offset;
    private final Key<Double> scatter;
    private final Key<Double> scatterShare;
    private final Key<Double> centre;
    private final Key<Double> factorUncertainty;

    /** The subject is what the factor multiplies, such as "the loss to friction and fittings". */
    public CorrectionKeys(Dimension dimension, String subject) {
        this.dimension = dimension;
        factor = Key.required("factor", Values.amount(NUMBER), "Multiplies " + subject + ".");
        offset = Key.required("offset", Values.amount(dimension), "Is added to it.");
        scatter = Key.required(
                "scatter", Values.notNegative(dimension), "The 95 % band that does not depend on the load.");
        scatterShare = Key.required(
                "scatter_share", Values.notNegative(RATIO), "The 95 % band that is a share of the model's value.");
        centre = Key.required("centre", Values.amount(dimension), "The model's value at which the fit is best known.");
        factorUncertainty =
                Key.required("factor_uncertainty", Values.notNegative(NUMBER), "Widens the band away from the centre.");
    }

    public List<Key<?>> keys() {
        return List.of(factor, offset, scatter, scatterShare, centre, factorUncertainty);
    }

    public Correction read(Settings fit) {
        return new Correction(
                fit.get(factor),
                fit.get(offset),
                fit.get(scatter),
                fit.get(scatterShare),
                fit.get(centre),
                fit.get(factorUncertainty));
    }

    /** Each key's value as text, in the order to write them. */
    public Map<String, String> write(Correction correction, DisplayUnits units) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put(factor.name(), Figures.of(correction.factor(), 6));
        values.put(offset.name(), units.show(correction.offset(), dimension, 5));
        values.put(scatter.name(), units.show(correction.scatter(), dimension));
        values.put(scatterShare.name(), units.show(correction.scatterShare(), RATIO));
        values.put(centre.name(), units.show(correction.centre(), dimension, 4));
        values.put(factorUncertainty.name(), Figures.of(correction.factorUncertainty(), 3));
        return values;
    }
}
