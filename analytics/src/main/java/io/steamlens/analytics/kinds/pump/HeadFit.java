package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.physics.pump.Curve;
import java.util.List;
import java.util.stream.Stream;

/**
 * What calibration found a pump to make at its rated speed: the documented curve, if any, plus a + b·Q² through two points. The
 * model that its band goes by is 1 m × (Q over the highest flow seen)².
 */
final class HeadFit {
    static final Key<Double> LOW_FLOW = Key.required(
            "low_flow",
            Values.notNegative(VOLUME_FLOW),
            "Of a centrifugal pump: the lowest flow seen, brought to the rated speed.");
    static final Key<Double> LOW_HEAD =
            Key.required("head_at_low_flow", Values.positive(LENGTH), "The head there, likewise.");
    static final Key<Double> HIGH_FLOW =
            Key.required("high_flow", Values.positive(VOLUME_FLOW), "The highest flow seen.");
    static final Key<Double> HIGH_HEAD = Key.required("head_at_high_flow", Values.positive(LENGTH), "The head there.");
    static final Key<Boolean> ON_WATER = Key.withDefault(
            "on_water", Values.flag(), "false", "Whether these have been corrected from a viscous liquid to water.");
    static final CorrectionKeys BAND = new CorrectionKeys(LENGTH, "");
    static final List<Key<?>> KEYS = Stream.concat(
                    Stream.<Key<?>>of(LOW_FLOW, LOW_HEAD, HIGH_FLOW, HIGH_HEAD, ON_WATER), BAND.bandKeys().stream())
            .toList();

    /** Our own choice: with no documents, the curve reaches from shut-off to this many times the highest flow seen. */
    private static final double REACH = 1.5;

    final Correction correction;
    private final Curve documented;
    private final double lowFlow;
    private final double highFlow;

    HeadFit(Settings fit, Curve documented) {
        this.documented = documented;
        lowFlow = fit.get(LOW_FLOW);
        highFlow = Math.max(fit.get(HIGH_FLOW), 1.0001 * lowFlow);
        double low = fit.get(LOW_HEAD) - base(documented, lowFlow);
        double high = fit.get(HIGH_HEAD) - base(documented, highFlow);
        double factor = (high - low) / (1 - model(lowFlow));
        // Format 1 left the curve flat where the flow had varied little, and so says nothing of its slope.
        double beyond = factor == 0 && documented.head().isEmpty()
                ? fit.get(HIGH_HEAD)
                : extrapolation(documented, fit.get(HIGH_HEAD)).of(factor);
        correction = BAND.read(fit, factor, high - factor, new Correction.Reach(1, 0, model(lowFlow), 1, beyond));
    }

    /** Our own choices, beside the quarter of its head that a usual pump gains from its rated flow to shut-off. */
    static CorrectionFit.Extrapolation extrapolation(Curve documented, double head) {
        return new CorrectionFit.Extrapolation(
                0.5, head * (documented.head().isEmpty() || documented.guessed() ? 0.15 : 0.05));
    }

    static double base(Curve documented, double flow) {
        return documented.head().isEmpty() ? 0 : documented.head().at(flow);
    }

    double model(double flow) {
        return flow * flow / (highFlow * highFlow);
    }

    double firstFlow() {
        return documented.head().isEmpty() ? 0 : documented.head().first();
    }

    double lastFlow() {
        double noHead = correction.factor() < 0 ? Math.sqrt(-correction.offset() / correction.factor()) : REACH;
        return documented.head().isEmpty()
                ? highFlow * Math.min(REACH, noHead)
                : documented.head().last();
    }

    double usualFlow() {
        return (lowFlow + highFlow) / 2;
    }

    /** NaN outside the curve. */
    double head(double flow) {
        return documented.head().isEmpty() && !(flow >= firstFlow() && flow <= lastFlow())
                ? Double.NaN
                : base(documented, flow) + correction.predict(model(flow));
    }

    double uncertainty(double flow) {
        return correction.uncertainty(model(flow));
    }

    /** The least that a sound pump makes, at 95 %. Its curve falls, so under the flows seen it makes what it did at the lowest. */
    double leastHead(double flow) {
        double own = head(flow) - uncertainty(flow);
        return flow < lowFlow ? Math.max(own, Math.min(head(flow), head(lowFlow)) - uncertainty(lowFlow)) : own;
    }
}
