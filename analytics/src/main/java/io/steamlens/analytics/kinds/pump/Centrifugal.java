package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Calibrator;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pump that follows its curve and the affinity laws: flow ∝ speed, and head and NPSH required ∝ speed². */
final class Centrifugal implements Machine {
    /** Our own choice: under this share of the rated speed the affinity laws fail, and the pump counts as stopped. */
    static final double SLOWEST = 0.1;

    /** Our own choice: a flow under this share of the design flow is within a meter's zero error, and too little to cool the pump. */
    private static final double NO_FLOW = 0.03;

    /** How far a documented power or efficiency may be off ([ISO 9906] grade 2B allows 8 % on power). */
    static final double POWER_ACCURACY = 0.08;

    private final Instruments pump;
    private final Wiring wiring;
    private final Band preferred;
    private final Curve curve;
    private final @Nullable HeadFit fit;
    private final boolean hasCurve;
    private final Input curveError;
    private final Input flow;
    private final Input reducedFlow;
    private final Input headCurve;
    private final Input efficiency;
    private final Input npsh;
    private final Input bestRatio;
    private Input reducedHead;

    private final @Nullable FlowEstimate estimate;

    Centrifugal(Settings settings, Instruments pump) {
        this.pump = pump;
        wiring = pump.wiring;
        preferred = settings.get(PumpKind.PREFERRED);
        Nameplate rated = pump.rated;
        curve = settings.find(PumpKind.CURVE)
                .orElse(Curve.NONE)
                .orElse(
                        rated.given()
                                ? Curve.around(rated.flow(), rated.head(), rated.efficiency(), rated.npsh())
                                : Curve.NONE);
        fit = wiring.fit().map(found -> new HeadFit(found, curve)).orElse(null);
        hasCurve = fit != null || !curve.head().isEmpty();
        curveError = wiring.modelError("curve");
        boolean byPower = pump.power.given() && !curve.efficiency().isEmpty();
        estimate = !pump.meteredFlow.given() && hasCurve && (pump.hasHead() || byPower)
                ? new FlowEstimate(pump, this, curve)
                : null;
        if (estimate == null && !pump.meteredFlow.given()) {
            settings.mistake("has nothing to give its flow. Add flow, or a curve with either both pressures or power.");
        }
        flow = estimate != null
                ? estimate.flow
                : pump.meteredFlow.given() ? pump.meteredFlow : wiring.working(VOLUME_FLOW);
        reducedFlow = wiring.result(PumpKind.REDUCED_FLOW, () -> flow.value() / speed());
        reducedHead = wiring.none();
        headCurve = !hasCurve ? wiring.none() : wiring.result(PumpKind.HEAD_CURVE, this::curveHead);
        efficiency = curve.efficiency().isEmpty()
                ? wiring.none()
                : wiring.working(
                        RATIO,
                        () -> onCurve(curve.efficiency().at(reducedFlow.value()))
                                * (1 + POWER_ACCURACY * curveError.value()));
        npsh = curve.npsh().isEmpty()
                ? wiring.none()
                : wiring.result(
                        PumpKind.NPSH_REQUIRED,
                        () -> onCurve(curve.npsh().at(reducedFlow.value())) * speed() * speed());
        bestRatio = Double.isNaN(curve.bestFlow())
                ? wiring.none()
                : wiring.result(PumpKind.BEST_RATIO, () -> reducedFlow.value() / curve.bestFlow());
    }

    double speed() {
        return pump.speed.nominal() < SLOWEST || pump.switchedOn.nominal() < 0.5
                ? wiring.fail("the pump is stopped")
                : pump.speed.value();
    }

    private double onCurve(double value) {
        return Double.isNaN(value)
                ? wiring.fail(
                        curve.head().isEmpty()
                                ? "the flow is outside those seen in calibration"
                                : "the flow is outside the pump's curve")
                : value;
    }

    double ratedHead(double ratedFlow) {
        return fit == null ? curve.head().at(ratedFlow) : fit.head(ratedFlow);
    }

    double ratedBand(double ratedFlow) {
        return fit == null ? curve.headUncertainty(ratedFlow) : fit.uncertainty(ratedFlow);
    }

    double firstFlow() {
        return fit == null ? curve.head().first() : fit.firstFlow();
    }

    double lastFlow() {
        return fit == null ? curve.head().last() : fit.lastFlow();
    }

    /** Once calibrated, the fit's scatter is the whole uncertainty, as it has absorbed the instruments' fixed errors. */
    private double curveHead() {
        double at = fit == null ? reducedFlow.value() : reducedFlow.nominal();
        double speed = fit == null ? speed() : pump.speed.nominal();
        return (onCurve(ratedHead(at)) + ratedBand(at) * curveError.value()) * speed * speed;
    }

    @Override
    public Input flow() {
        return flow;
    }

    @Override
    public Input headCurve() {
        return headCurve;
    }

    @Override
    public double designFlow() {
        return Double.isNaN(curve.bestFlow()) && hasCurve ? (firstFlow() + lastFlow()) / 2 : curve.bestFlow();
    }

    @Override
    public double designHead() {
        return ratedHead(designFlow());
    }

    @Override
    public Input efficiency() {
        return efficiency;
    }

    @Override
    public Input npshRequired() {
        return npsh;
    }

    @Override
    public double hydraulicLoss(Pump whole) {
        boolean worn = pump.meteredFlow.given()
                && whole.head.available()
                && headCurve.available()
                && headCurve.nominal() - whole.head.nominal() > headCurve.uncertainty();
        return worn ? pump.weight.value() * flow.value() * (headCurve.value() - whole.head.value()) : 0;
    }

    @Override
    public void watch(Pump whole, Alarm cavitation, Alarm cycling) {
        if (whole.head.given()) {
            reducedHead = wiring.result(PumpKind.REDUCED_HEAD, () -> whole.head.value() / (speed() * speed()));
        }
        Alarm shut = wiring.condition(
                PumpKind.SHUT_VALVE,
                () -> shutValve(whole),
                () -> Finding.of(
                        "It runs with %s of flow%s, so the liquid in it heats up. Open the valve or a minimum-flow line, or stop the pump.",
                        flow, whole.head.available() ? Finding.of(" at %s", whole.head) : ""));
        if (hasCurve && whole.head.given() && pump.meteredFlow.given()) {
            Input shortfall = wiring.working(
                    LENGTH, () -> headCurve.value() - (fit == null ? whole.head.value() : whole.head.nominal()));
            double tolerance = wiring.tolerance(PumpKind.WORN);
            wiring.condition(
                            PumpKind.WORN,
                            () -> Verdict.beyond(
                                            shortfall.value(), shortfall.uncertainty() + tolerance * headCurve.value())
                                    .when(whole.running.steady()),
                            () -> Finding.of(
                                    "Makes %s where its curve gives %s at %s: %s less. Look for worn rings or impeller, an open recirculation line, or gas in the liquid.%s",
                                    whole.head,
                                    headCurve,
                                    flow,
                                    Figures.percent(shortfall.value() / headCurve.value()),
                                    Finding.cost(whole.cost)))
                    .under(shut, cavitation);
        } else if (whole.head.given()
                && pump.power.given()
                && !curve.efficiency().isEmpty()) {
            wiring.condition(
                            PumpKind.WORN,
                            () -> Verdict.beyond(estimate == null ? Double.NaN : estimate.disagreement(), 1)
                                    .when(whole.running.steady()),
                            () -> Finding.of(
                                    "Makes %s where its curve gives %s at the %s that its power shows. Look for worn rings or impeller, or gas in the liquid.",
                                    whole.head, headCurve, flow))
                    .under(shut, cavitation);
        }
        watchSize(whole, shut, cycling);
        if (bestRatio.given()) {
            wiring.condition(
                            PumpKind.LOW_FLOW,
                            () -> Verdict.above(preferred.low() - bestRatio.value(), bestRatio.uncertainty(), -0.02)
                                    .when(whole.running.steady()),
                            () -> region(
                                    "Recirculation wears its seals and bearings. Slow it, open a minimum-flow line, or run fewer pumps."))
                    .under(shut);
        }
        if (!curve.head().isEmpty()) {
            double limit = bestRatio.given()
                    ? Math.min(curve.head().last(), preferred.high() * curve.bestFlow())
                    : curve.head().last();
            wiring.condition(
                    PumpKind.HIGH_FLOW,
                    () -> Verdict.above(reducedFlow.value() - limit, reducedFlow.uncertainty(), -0.02 * limit)
                            .when(whole.running.steady()),
                    () -> region(
                            "It may cavitate and overload its motor. Look for an open bypass or a burst line, or run another pump."
                                    + (pump.meteredFlow.given()
                                            ? ""
                                            : " With no flow meter, a worn pump looks the same.")));
        }
    }

    /** A stopped pump behind an open valve sees the system's head too, so without a sign that it turns, it must make its own. */
    private Verdict shutValve(Pump whole) {
        double speed = pump.speed.value();
        boolean pressing = whole.head.value()
                > (whole.running.known() ? 0.5 * designHead() : 0.9 * ratedHead(hasCurve ? firstFlow() : 0))
                        * speed
                        * speed;
        Verdict verdict =
                Verdict.above(NO_FLOW - (flow.value() + flow.uncertainty()) / (speed * designFlow()), 0, -NO_FLOW);
        if (verdict == Verdict.ABNORMAL && (whole.head.given() ? !pressing : !whole.running.known())) {
            return Verdict.NORMAL;
        }
        return whole.running.stopped() ? Verdict.NORMAL : verdict.when(whole.running.steady());
    }

    private Finding region(String advice) {
        return bestRatio.given()
                ? Finding.of(
                        "It runs at %s, or %s of its best-efficiency flow, where %s to %s is preferred. %s",
                        flow, bestRatio, Amount.of(preferred.low(), RATIO), Amount.of(preferred.high(), RATIO), advice)
                : Finding.of("It runs at %s, past the end of its curve. %s", flow, advice);
    }

    private void watchSize(Pump whole, Alarm shut, Alarm cycling) {
        Input required = whole.headRequired;
        Input surplus = required.given() && whole.headMade.given() && whole.headMade != required
                ? wiring.working(LENGTH, () -> whole.headMade.value() - required.value())
                : wiring.none();
        double over = wiring.tolerance(PumpKind.OVERSIZED);
        double under = wiring.tolerance(PumpKind.UNDERSIZED);
        DoubleSupplier tooHigh = () -> surplus.value() / (surplus.uncertainty() + over * Math.abs(required.value()));
        DoubleSupplier tooLow = () -> -surplus.value() / (surplus.uncertainty() + under * Math.abs(required.value()));
        DoubleSupplier tooMuch =
                () -> (flow.value() - flow.uncertainty()) / (2 * Math.max(1e-9, whole.meanDemand.value()));
        DoubleSupplier tooLittle = () -> pump.speed.value() < 0.98
                ? 0
                : (whole.meanDemand.value() - flow.value())
                        / (flow.uncertainty() + whole.meanDemand.uncertainty() + under * flow.value());
        DoubleSupplier pastTheEnd =
                () -> required.available() && !curve.head().isEmpty() && !surplus.available() && !whole.head.given()
                        ? reducedFlow.value() / (1.01 * curve.head().last())
                        : Double.NaN;
        Supplier<Finding> heads = () -> Finding.of(
                "Makes %s where the system needs %s",
                Amount.of(whole.headMade.value(), LENGTH, 2), Amount.of(required.value(), LENGTH, 2));

        wiring.condition(
                        PumpKind.OVERSIZED,
                        () -> Verdict.above(Pump.worse(tooHigh.getAsDouble(), tooMuch.getAsDouble()), 1, 0.7)
                                .when(whole.running.steady()),
                        () -> tooHigh.getAsDouble() > 1
                                ? Finding.of(
                                        "%s%s. Slow it, trim its impeller or fit a smaller pump.%s",
                                        heads.get(),
                                        whole.wasted.available()
                                                ? Finding.of(
                                                        "; about %s is throttled away",
                                                        Amount.of(whole.wasted.value(), POWER, 2))
                                                : "",
                                        Finding.cost(whole.cost))
                                : Finding.of(
                                        "Moves %s where %s is needed. Speed control or a smaller pump would run steadily.",
                                        flow, whole.meanDemand))
                .under(shut, cycling);
        wiring.condition(
                        PumpKind.UNDERSIZED,
                        () -> Verdict.beyond(
                                        Pump.worse(
                                                Pump.worse(tooLow.getAsDouble(), tooLittle.getAsDouble()),
                                                pastTheEnd.getAsDouble()),
                                        1)
                                .when(whole.running.steady()),
                        () -> Finding.of(
                                "%s. It takes more speed, a larger pump or less resistance.",
                                tooLow.getAsDouble() > 1
                                        ? Finding.of("%s at %s", heads.get(), flow)
                                        : tooLittle.getAsDouble() > 1
                                                ? Finding.of("Moves %s where %s is needed", flow, whole.meanDemand)
                                                : Finding.of("The duty of %s is past the end of its curve", flow)))
                .under(shut);
    }

    Optional<Calibrator> calibrator(Running running) {
        return pump.meteredFlow.given() && reducedHead.given()
                ? Optional.of(new PumpCalibrator(
                        reducedFlow,
                        reducedHead,
                        curve,
                        running::steady,
                        wiring.plant().units()))
                : Optional.empty();
    }

    /** At a share of the rated speed. */
    Diagram.Trace trace(double speed) {
        return hasCurve
                ? Diagram.Trace.of(
                        "curve",
                        speed * firstFlow(),
                        speed * lastFlow(),
                        at -> speed * speed * ratedHead(Math.min(lastFlow(), at / speed)))
                : new Diagram.Trace("curve", false, List.of());
    }
}
