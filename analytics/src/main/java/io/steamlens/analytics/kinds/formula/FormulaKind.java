package io.steamlens.analytics.kinds.formula;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Dimension;
import java.util.List;

/** Declares and builds the {@code formula} asset. */
public final class FormulaKind {
    private static final Key<SignalText> FORMULA = Key.required(
            "formula",
            Values.formula("a formula such as FT-1 + FT-2", Dimension.values()),
            "Of tags, results and numbers with units.");
    private static final ResultType VALUE = ResultType.ofInputs("value", "What the formula comes to.");

    public static final AssetKind KIND = new AssetKind(
            "formula",
            List.of(FORMULA),
            List.of(VALUE),
            List.of(),
            List.of(Chart.of("Value", VALUE).withBand(VALUE)),
            List.of(),
            FormulaKind::build);

    private FormulaKind() {}

    private static Asset build(Settings settings, Wiring wiring) {
        Input formula = wiring.input(settings, FORMULA);
        Result value = wiring.result(VALUE, formula.dimension());
        wiring.then(() -> value.set(formula.value()).from(formula, 1));
        return new Asset() {};
    }
}
