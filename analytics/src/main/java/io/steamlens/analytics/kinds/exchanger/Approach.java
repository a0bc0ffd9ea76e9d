package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * A feed heater's terminal difference or drain approach, against what it was at the same load. Each grows about in proportion to
 * the duty, and the fit's offset takes in what a desuperheating zone gives.
 */
final class Approach {
    /** In kg/s. It only makes the load a temperature difference, as the fit needs. */
    private static final double UNIT_FLOW = 100;

    final Result measured;
    final Result expected;
    final Comparison comparison;
    private final Input waterFlow;
    private final Wiring wiring;

    /** What the heater's water does. */
    record Load(Input flow, Input rise, BooleanSupplier heating) {}

    /** Since it may be near zero, a fault is a share of it and the water's rise together. */
    Approach(Result measured, ResultType expectedType, Key<Settings> fitKey, Load load, Wiring wiring) {
        this.measured = measured;
        this.wiring = wiring;
        waterFlow = load.flow;
        Result model = wiring.working(TEMPERATURE_DIFFERENCE, () -> load.rise.value() * load.flow.value() / UNIT_FLOW);
        comparison = wiring.compare(
                new Pairing(
                        fitKey.name(),
                        Combination.of(measured),
                        Combination.of(model),
                        Double.NaN,
                        Pairing.Basis.EXPECTED,
                        load.rise::value,
                        wiring.none(),
                        load.heating),
                wiring.fit().flatMap(fit -> fit.find(fitKey)).map(ExchangerKind.BY_LOAD::read));
        expected = wiring.resultIf(comparison.calibrated(), expectedType);
        wiring.then(() ->
                comparison.expectedInto(expected.set(comparison.expected()), 1).needs(measured));
    }

    Verdict judge(double tolerance) {
        return Verdict.beyond(comparison.residual(), comparison.band() + tolerance * comparison.scale())
                .when(comparison.valid());
    }

    /** Our own choice: it is about 3 K at the usual load, or what it is seen to be, and all of that may follow the load or none. */
    Calibrator calibrator(String noun, ConditionType condition) {
        Function<Recording, RobustLine.Prior> prior = recording -> {
            double slope = Math.max(3, recording.usualMeasured()) / recording.usualModel();
            return new RobustLine.Prior(slope, slope, slope);
        };
        return new CorrectionCalibrator(
                new Recording(comparison, waterFlow),
                new CorrectionCalibrator.Subject(
                        noun,
                        "of that as a rise",
                        "it is not heating",
                        ExchangerKind.BY_LOAD,
                        prior,
                        new CorrectionFit.Extrapolation(0.5, 0)),
                condition,
                wiring.plant().step(),
                wiring.plant().units());
    }
}
