package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.numerics.Roots;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;
import java.util.Optional;

/** A centrifugal pump's own conditions: wear, lost flow, and a duty that does not fit its curve. */
final class CentrifugalAlerts {
    /** Our own choice: a flow under this share of the design flow is within a meter's zero error, and too little to cool the pump. */
    private static final double NO_FLOW = 0.03;

    private final Pump pump;
    private final Instruments inputs;
    private final Centrifugal machine;
    private final Throttling throttling;
    private final Wiring wiring;
    private final Input flow;
    private final Input required;

    /** Over what the system needs: of the head that it makes, and of the head that a sound pump would. */
    private final Input surplus;

    private final Input curveSurplus;
    private final double deliveryTolerance;
    private final double overTolerance;
    private final double underTolerance;

    CentrifugalAlerts(Pump pump, Instruments inputs, Centrifugal machine, Throttling throttling) {
        this.pump = pump;
        this.inputs = inputs;
        this.machine = machine;
        this.throttling = throttling;
        wiring = inputs.wiring;
        flow = pump.flow;
        required = pump.headRequired;
        surplus = over(pump.head.given() ? pump.head : machine.headCurve());
        curveSurplus = machine.headCurve().given() ? over(machine.headCurve()) : surplus;
        deliveryTolerance = wiring.tolerance(PumpKind.LOW_DELIVERY);
        overTolerance = wiring.tolerance(PumpKind.OVERSIZED);
        underTolerance = wiring.tolerance(PumpKind.UNDERSIZED);
    }

    private Input over(Input head) {
        return required.given() && head.given()
                ? wiring.working(LENGTH, () -> head.value() - required.value())
                : wiring.none();
    }

    void watch(Alarm cavitation, Alarm cycling) {
        Alarm shut = wiring.condition(
                PumpKind.SHUT_VALVE,
                this::shutValve,
                () -> Finding.of(
                        "It runs with %s of flow%s, so the liquid in it heats up. Open the valve or a minimum-flow line, or stop the pump.",
                        flow, pump.head.available() ? Finding.of(" at %s", pump.head) : ""));
        Alarm[] worn =
                watchWear().map(alarm -> alarm.under(shut, cavitation)).stream().toArray(Alarm[]::new);
        Alarm lost = wiring.condition(
                        PumpKind.LOW_DELIVERY,
                        () -> Verdict.above(lostFlow(), 1, 0.7).when(steady()),
                        this::describeLostFlow)
                .under(shut, cavitation)
                .under(worn);
        wiring.then(() -> {
            if (steady() && curveSurplus.available() && !lost.active()) {
                throttling.observe(unusedHead() > 1);
            }
        });
        wiring.condition(
                        PumpKind.OVERSIZED,
                        () -> Verdict.above(Pump.worse(tooHigh(), tooMuch()), 1, 0.7)
                                .when(steady()),
                        this::describeOversized)
                .under(shut, cycling, lost);
        wiring.condition(
                        PumpKind.UNDERSIZED,
                        () -> Verdict.beyond(
                                        Pump.worse(
                                                Pump.worse(tooLow(), lostFlow() > 1 ? 0 : shortOfDemand(0.98)),
                                                pastTheEnd()),
                                        1)
                                .when(steady()),
                        this::describeUndersized)
                .under(shut, lost)
                .under(worn);
        watchRegion(shut, lost, worn);
    }

    private boolean steady() {
        return pump.running.steady();
    }

    /** A stopped pump behind an open valve sees the system's head too, so without a sign that it turns, it must make its own. */
    private Verdict shutValve() {
        double speed = inputs.speed.value();
        double shutOff = machine.curve.head().isEmpty() ? machine.designHead() : machine.ratedHead(machine.firstFlow());
        boolean pressing =
                pump.head.value() > (pump.running.known() ? 0.5 * machine.designHead() : 0.9 * shutOff) * speed * speed;
        Verdict verdict = Verdict.above(
                NO_FLOW - (flow.value() + flow.uncertainty()) / (speed * machine.designFlow()), 0, -NO_FLOW);
        if (verdict == Verdict.ABNORMAL && (pump.head.given() ? !pressing : !pump.running.known())) {
            return Verdict.NORMAL;
        }
        return pump.running.stopped() ? Verdict.NORMAL : verdict.when(steady());
    }

    private Optional<Alarm> watchWear() {
        Input curve = machine.headCurve();
        if (machine.hasCurve && machine.comparison().isPresent()) {
            Comparison compared = machine.comparison().orElseThrow();

            return Optional.of(wiring.condition(
                    PumpKind.WORN,
                    () -> compared.valid()
                            ? machine.wear.judge(
                                    -compared.residual(), machine.soundShortfall(compared), compared.scale())
                            : Verdict.UNKNOWN,
                    () -> Finding.of(
                            "Makes %s where its curve gives %s at %s: %s less. Look for worn rings or impeller, an open recirculation line, or gas in the liquid.%s%s",
                            pump.head,
                            curve,
                            flow,
                            Figures.percent(1 - pump.head.value() / curve.value()),
                            compared.otherCauses(),
                            Finding.cost(pump.cost))));
        }
        FlowEstimate estimate = machine.estimate;
        if (estimate != null
                && pump.head.given()
                && inputs.power.given()
                && !machine.curve.efficiency().isEmpty()) {
            return Optional.of(wiring.condition(
                    PumpKind.WORN,
                    () -> Verdict.beyond(estimate.disagreement(), 1).when(steady()),
                    () -> Finding.of(
                            "Makes %s where its curve gives %s at the %s that its power shows. Look for worn rings or impeller, or gas in the liquid.",
                            pump.head, curve, flow)));
        }
        return Optional.empty();
    }

    // Each of these figures is over 1 where its condition holds, and NaN where it cannot be told.

    private double unusedHead() {
        return curveSurplus.value() / (curveSurplus.uncertainty() + deliveryTolerance * Math.abs(required.value()));
    }

    private boolean surplusIsLostFlow() {
        return throttling.free() || shortOfDemand(0) > 1;
    }

    private double lostFlow() {
        return surplusIsLostFlow() ? unusedHead() : Math.min(0, unusedHead());
    }

    private double tooHigh() {
        double figure = surplus.value() / (surplus.uncertainty() + overTolerance * Math.abs(required.value()));
        return surplusIsLostFlow() ? Math.min(0, figure) : figure;
    }

    private double tooLow() {
        return -surplus.value() / (surplus.uncertainty() + underTolerance * Math.abs(required.value()));
    }

    private double tooMuch() {
        return (flow.value() - flow.uncertainty()) / (2 * Math.max(1e-9, pump.meanDemand.value()));
    }

    /** At a share of the rated speed, or more. */
    private double shortOfDemand(double leastSpeed) {
        return inputs.speed.value() < leastSpeed
                ? 0
                : (pump.meanDemand.value() - flow.value())
                        / (flow.uncertainty() + pump.meanDemand.uncertainty() + underTolerance * flow.value());
    }

    private double pastTheEnd() {
        return required.available() && !machine.curve.head().isEmpty() && !surplus.available() && !pump.head.given()
                ? machine.reducedFlow.value() / (1.01 * machine.curve.head().last())
                : Double.NaN;
    }

    /** Only a head that gauges read is said to be made. */
    private Finding heads() {
        return Finding.of(
                "%s %s at %s, where the system needs %s",
                pump.head.given() ? "Makes" : "Its curve gives",
                Amount.of(pump.headMade.value(), LENGTH, 2),
                flow,
                Amount.of(required.value(), LENGTH, 2));
    }

    private Finding describeLostFlow() {
        double speed = inputs.speed.value();
        double allowed = !machine.hasCurve
                ? Double.NaN
                : Roots.between(
                        at -> machine.headAt(at, speed) - inputs.headRequired(at),
                        flow.value(),
                        0.999 * speed * machine.lastFlow());
        boolean sound = pump.head.available() && surplus.value() > curveSurplus.value() / 2;
        return Finding.of(
                "Gives %s, where its curve and its system allow %s. %s Slowing it would cut the flow further.%s",
                flow,
                Double.isNaN(allowed) ? "more" : Finding.of("about %s", Amount.of(allowed, VOLUME_FLOW, 2)),
                sound
                        ? "It makes its head, so look for a blockage or a partly shut valve after it."
                        : "Look for a blockage, a partly shut valve, a worn impeller, or a flow meter that reads low.",
                throttling.stated() || shortOfDemand(0) > 1
                        ? ""
                        : " It has run unthrottled until now. If a valve holds it back on purpose, write throttled: true.");
    }

    private Finding describeOversized() {
        if (!(tooHigh() > 1)) {
            return Finding.of(
                    "Moves %s where %s is needed. Speed control or a smaller pump would run steadily.",
                    flow, pump.meanDemand);
        }
        Object wasted =
                pump.wasted.available() ? Finding.of("about %s", Amount.of(pump.wasted.value(), POWER, 2)) : "the rest";
        return throttling.stated() || pump.meanDemand.available()
                ? Finding.of(
                        "%s; %s is throttled away. Slow it, trim its impeller or fit a smaller pump.%s",
                        heads(), wasted, Finding.cost(pump.cost))
                : Finding.of(
                        "%s. If a control valve holds its flow down, %s is throttled away, and a smaller pump would do. If none does, it is blocked or worn, and slowing it would stop the flow. Find out which, and write throttled: true or false.%s",
                        heads(), wasted, Finding.cost("The waste", pump.cost));
    }

    private Finding describeUndersized() {
        return Finding.of(
                "%s. It takes more speed, a larger pump or less resistance.",
                tooLow() > 1
                        ? heads()
                        : shortOfDemand(0.98) > 1
                                ? Finding.of("Moves %s where %s is needed", flow, pump.meanDemand)
                                : Finding.of("The duty of %s is past the end of its curve", flow));
    }

    private void watchRegion(Alarm shut, Alarm lost, Alarm[] worn) {
        Input ratio = machine.bestRatio;
        Curve curve = machine.curve;
        if (ratio.given()) {
            wiring.condition(
                            PumpKind.LOW_FLOW,
                            () -> Verdict.above(machine.preferred.low() - ratio.value(), ratio.uncertainty(), -0.02)
                                    .when(steady()),
                            () -> region(
                                    lostFlow() > 1
                                            ? "Recirculation wears its seals and bearings. Find what has cut its flow."
                                            : "Recirculation wears its seals and bearings. If no more flow is needed, slow it, open a minimum-flow line, or run fewer pumps. Otherwise look for a blockage."))
                    .under(shut, lost)
                    .under(worn);
        }
        if (!curve.head().isEmpty()) {
            double limit = ratio.given()
                    ? Math.min(curve.head().last(), machine.preferred.high() * curve.bestFlow())
                    : curve.head().last();
            wiring.condition(
                    PumpKind.HIGH_FLOW,
                    () -> Verdict.above(
                                    machine.reducedFlow.value() - limit,
                                    machine.reducedFlow.uncertainty(),
                                    -0.02 * limit)
                            .when(steady()),
                    () -> region(
                            "It may cavitate and overload its motor. Look for an open bypass or a burst line, or run another pump."
                                    + (inputs.meteredFlow.given()
                                            ? ""
                                            : " With no flow meter, a worn pump looks the same.")));
        }
    }

    private Finding region(String advice) {
        return machine.bestRatio.given()
                ? Finding.of(
                        "It runs at %s, or %s of its best-efficiency flow, where %s to %s is preferred. %s",
                        flow,
                        machine.bestRatio,
                        Amount.of(machine.preferred.low(), RATIO),
                        Amount.of(machine.preferred.high(), RATIO),
                        advice)
                : Finding.of("It runs at %s, past the end of its curve. %s", flow, advice);
    }
}
