package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.physics.pump.Curve;
import java.util.List;

/**
 * What calibration found a pump to make at its rated speed: the documented curve, if any, plus a + b·Q² through two points.
 */
final class HeadFit {
    static final Key<Double> LOW_FLOW = Key.required(
            "low_flow", Values.notNegative(VOLUME_FLOW), "The lowest flow seen, brought to the rated speed.");
    static final Key<Double> LOW_HEAD =
            Key.required("head_at_low_flow", Values.positive(LENGTH), "The head there, likewise.");
    static final Key<Double> HIGH_FLOW =
            Key.required("high_flow", Values.positive(VOLUME_FLOW), "The highest flow seen.");
    static final Key<Double> HIGH_HEAD = Key.required("head_at_high_flow", Values.positive(LENGTH), "The head there.");
    static final Key<Double> SCATTER =
            Key.required("scatter", Values.notNegative(LENGTH), "The 95 % band between the two.");
    static final List<Key<?>> KEYS = List.of(LOW_FLOW, LOW_HEAD, HIGH_FLOW, HIGH_HEAD, SCATTER);

    /** With no documents, the curve reaches this share of the highest flow past the flows seen. */
    private static final double REACH = 0.05;

    private final Curve documented;
    private final double lowFlow;
    private final double highFlow;
    private final double lowOffset;
    private final double highOffset;
    private final double scatter;

    HeadFit(Settings fit, Curve documented) {
        this.documented = documented;
        lowFlow = fit.get(LOW_FLOW);
        highFlow = Math.max(fit.get(HIGH_FLOW), 1.0001 * lowFlow);
        lowOffset = fit.get(LOW_HEAD) - base(documented, lowFlow);
        highOffset = fit.get(HIGH_HEAD) - base(documented, highFlow);
        scatter = fit.get(SCATTER);
    }

    static double base(Curve documented, double flow) {
        return documented.head().isEmpty() ? 0 : documented.head().at(flow);
    }

    double firstFlow() {
        return documented.head().isEmpty()
                ? Math.max(0, lowFlow - REACH * highFlow)
                : documented.head().first();
    }

    double lastFlow() {
        return documented.head().isEmpty()
                ? (1 + REACH) * highFlow
                : documented.head().last();
    }

    /** NaN outside the curve. */
    double head(double flow) {
        if (documented.head().isEmpty() && !(flow >= firstFlow() && flow <= lastFlow())) {
            return Double.NaN;
        }
        double seen = Math.max(lowFlow, Math.min(highFlow, flow));
        return base(documented, flow)
                + lowOffset
                + (highOffset - lowOffset)
                        * (seen * seen - lowFlow * lowFlow)
                        / (highFlow * highFlow - lowFlow * lowFlow);
    }

    /** Away from the flows seen, it widens as the shape becomes less sure. */
    double uncertainty(double flow) {
        double away = Math.max(0, Math.max(lowFlow - flow, flow - highFlow)) / highFlow;
        return Math.hypot(
                scatter, head(flow) * away * (documented.head().isEmpty() ? 1 : documented.guessed() ? 0.3 : 0.1));
    }
}
