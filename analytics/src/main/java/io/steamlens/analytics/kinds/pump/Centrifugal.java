package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Excursion;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A pump that follows its curve and the affinity laws: flow ∝ speed, and head and NPSH required ∝ speed². */
final class Centrifugal implements Machine {
    /** Our own choice: under this share of the rated speed the affinity laws fail, and the pump counts as stopped. */
    static final double SLOWEST = 0.1;

    /** How far a documented power or efficiency may be off ([ISO 9906] grade 2B allows 8 % on power). */
    static final double POWER_ACCURACY = 0.08;

    private final Instruments pump;
    private final Wiring wiring;
    final Band preferred;
    final Curve curve;
    final Derating derating;
    private final @Nullable HeadFit fit;
    final boolean hasCurve;
    private final Input curveError;
    private final Input flow;
    final Input reducedFlow;

    /** At the rated speed, once it is watched. */
    Input measuredHead;

    private final Input headCurve;
    private final Input efficiency;
    private final Input npsh;
    final Input bestRatio;
    final Excursion wear;
    private final double wearTolerance;
    private final Throttling throttling;
    private Optional<Comparison> comparison = Optional.empty();

    final @Nullable FlowEstimate estimate;

    Centrifugal(Settings settings, Instruments pump) {
        this.pump = pump;
        wiring = pump.wiring;
        measuredHead = wiring.none();
        wearTolerance = wiring.tolerance(PumpKind.WORN);
        wear = new Excursion(wearTolerance);
        preferred = settings.get(PumpKind.PREFERRED);
        Nameplate rated = pump.rated;
        curve = settings.find(PumpKind.CURVE)
                .orElse(Curve.NONE)
                .orElse(
                        rated.given()
                                ? Curve.around(rated.flow(), rated.head(), rated.efficiency(), rated.npsh())
                                : Curve.NONE);
        fit = wiring.fit().map(found -> new HeadFit(found, curve)).orElse(null);
        derating = new Derating(settings, pump, curve);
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
        reducedFlow = wiring.result(PumpKind.REDUCED_FLOW, () -> flow.value() / speed() / derating.flow());
        throttling =
                new Throttling(settings.find(PumpKind.THROTTLED), wiring.plant().step());
        headCurve = !hasCurve ? wiring.none() : wiring.result(PumpKind.HEAD_CURVE, this::curveHead);
        efficiency = curve.efficiency().isEmpty()
                ? wiring.none()
                : wiring.working(
                        RATIO,
                        () -> onCurve(curve.efficiency().at(reducedFlow.value()))
                                * derating.efficiency()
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
                                ? "the flow is far outside those seen in calibration"
                                : "the flow is outside the pump's curve")
                : value;
    }

    double ratedHead(double ratedFlow) {
        return fit == null ? curve.head().at(ratedFlow) : fit.head(ratedFlow);
    }

    /** On the liquid as it is now, at a share of the rated speed. */
    double headAt(double flow, double speed) {
        double onWater = flow / speed / derating.flow();
        return speed * speed * ratedHead(onWater) * derating.head(onWater);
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

    /** Once calibrated, the fit's band is the whole uncertainty, as for any {@link Comparison}. */
    private double curveHead() {
        double at = fit == null ? reducedFlow.value() : reducedFlow.nominal();
        double speed = fit == null ? speed() : pump.speed.nominal();
        return (onCurve(ratedHead(at)) + ratedBand(at) * curveError.value()) * derating.head(at) * speed * speed;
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
        return Double.isNaN(curve.bestFlow()) && hasCurve
                ? curve.head().isEmpty() && fit != null ? fit.usualFlow() : (firstFlow() + lastFlow()) / 2
                : curve.bestFlow();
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
                && headCurve.nominal() - whole.head.nominal()
                        > headCurve.uncertainty() + wearTolerance * headCurve.nominal();
        return worn ? pump.weight.value() * flow.value() * (headCurve.value() - whole.head.value()) : 0;
    }

    @Override
    public void watch(Pump whole, Alarm cavitation, Alarm cycling) {
        if (whole.head.given()) {
            Result reducedHead = wiring.result(
                    PumpKind.REDUCED_HEAD,
                    () -> whole.head.value()
                            / (speed() * speed())
                            / (derating.applies ? derating.head(reducedFlow.value()) : 1));
            measuredHead = reducedHead;
            comparison = pump.meteredFlow.given() ? Optional.of(compare(reducedHead, whole.running)) : comparison;
        }
        new CentrifugalAlerts(whole, pump, this, throttling).watch(cavitation, cycling);
    }

    /** At the rated speed, and with the documented curve taken off. */
    private Comparison compare(Result reducedHead, Running running) {
        Result documented = wiring.working(
                LENGTH,
                () -> curve.head().isEmpty()
                        ? 0
                        : onCurve(curve.head().at(reducedFlow.value()))
                                + curve.headUncertainty(reducedFlow.nominal()) * curveError.value());
        Result model = wiring.working(
                LENGTH,
                () -> fit == null
                        ? reducedFlow.value() * reducedFlow.value()
                        : Double.isNaN(onCurve(fit.head(reducedFlow.nominal())))
                                ? Double.NaN
                                : fit.model(reducedFlow.value()));
        return wiring.compare(
                new Pairing(
                        "",
                        Combination.of(reducedHead).minus(documented),
                        Combination.of(model),
                        curve.head().isEmpty() ? Double.NaN : 0,
                        Pairing.Basis.EXPECTED,
                        documented::value,
                        wiring.none(),
                        () -> running.steady() && flow.value() > flow.uncertainty()),
                Optional.ofNullable(fit).map(found -> found.correction));
    }

    /** By how much the head may fall short of the curve in a sound pump, at the rated speed. */
    double soundShortfall(Comparison compared) {
        return fit == null ? compared.band() : fit.head(reducedFlow.value()) - fit.leastHead(reducedFlow.value());
    }

    @Override
    public Optional<Comparison> comparison() {
        return comparison;
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return comparison.map(
                compared -> new PumpCalibrator(new Recording(compared, reducedFlow), curve, derating.applies, wiring));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("throttling", throttling);
        state.part("wear", wear);
    }

    /** On the liquid as it is now, at a share of the rated speed. */
    Diagram.Trace deratedTrace(double speed) {
        double perFlow = speed * derating.flow();
        return derating.applies && perFlow > 0
                ? Diagram.Trace.of(
                        "curve", perFlow * firstFlow(), 0.9999 * perFlow * lastFlow(), at -> headAt(at, speed))
                : trace(speed);
    }

    /** On water, at a share of the rated speed. */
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
