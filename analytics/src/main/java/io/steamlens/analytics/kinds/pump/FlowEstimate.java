package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.numerics.Inversion;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.function.DoubleUnaryOperator;

/** A centrifugal pump's flow with no meter: from its head or its power, whichever tells more at this point of the curve. */
final class FlowEstimate {
    /** The velocity heads at the gauges depend on the flow, and each round cuts what they miss by to about a tenth. */
    private static final int ROUNDS = 3;

    /** Our own choice: once the head shows more flow than the power by this share of their uncertainty, wear is likelier. */
    private static final double WEAR_LIKELY = 0.5;

    final Result flow;
    private final Instruments pump;
    private final Centrifugal machine;
    private final Inversion heads;
    private final Inversion powers;
    private final Input head;
    private final Input power;
    private final Input byHead;
    private final Input byPower;
    private final Input ownError;
    private double disagreement = Double.NaN;

    FlowEstimate(Instruments pump, Centrifugal machine, Curve curve) {
        this.pump = pump;
        this.machine = machine;
        Wiring wiring = pump.wiring;
        DoubleUnaryOperator shaft =
                at -> at > 0 ? at * machine.ratedHead(at) / curve.efficiency().at(at) : Double.NaN;
        heads = new Inversion(machine.firstFlow(), machine.lastFlow(), machine::ratedHead, machine::ratedBand);
        powers = new Inversion(
                machine.firstFlow(),
                machine.lastFlow(),
                shaft,
                at -> (curve.guessed() ? 2 : 1) * Centrifugal.POWER_ACCURACY * shaft.applyAsDouble(at));
        head = wiring.working(LENGTH, this::reducedHead);
        power = wiring.working(
                NUMBER,
                () -> pump.power.value()
                        * pump.motorEfficiency
                        * machine.derating.efficiency()
                        / (pump.weight.value() * Math.pow(machine.speed(), 3) * Math.pow(machine.derating.flow(), 2)));
        byHead = wiring.working(
                VOLUME_FLOW,
                () -> heads.find(head.value(), head.uncertainty()) * machine.speed() * machine.derating.flow());
        byPower = wiring.working(
                VOLUME_FLOW,
                () -> powers.find(power.value(), power.uncertainty()) * machine.speed() * machine.derating.flow());
        ownError = wiring.modelError("flow estimate");
        flow = wiring.working(VOLUME_FLOW);
        wiring.then(this::choose);
    }

    /** The measured head, brought to the rated speed and to water. */
    private double reducedHead() {
        double speed = machine.speed();
        Derating derating = machine.derating;
        double reduced =
                pump.head(machine.designFlow() * speed) / (speed * speed) / derating.head(machine.designFlow());
        for (int round = 0;
                (pump.flowMatters() || derating.applies) && round < ROUNDS && !Double.isNaN(heads.find(reduced, 0));
                round++) {
            reduced = pump.head(heads.flow() * speed * derating.flow()) / (speed * speed) / derating.head(heads.flow());
        }
        return reduced;
    }

    /** Wear takes head away and leaves the power much as it was. */
    private void choose() {
        heads.find(head.value(), head.uncertainty());
        powers.find(power.value(), power.uncertainty());
        disagreement = (heads.flow() - powers.flow()) / Math.hypot(heads.uncertainty(), powers.uncertainty());
        boolean trustPower =
                Double.isNaN(heads.flow()) || powers.uncertainty() < heads.uncertainty() || disagreement > WEAR_LIKELY;
        Input best = trustPower ? byPower : byHead;
        double speed = pump.speed.value();
        double span = (trustPower ? powers : heads).uncertainty() * speed;
        // The span of the flows that fit holds the readings' errors as well as the curve's.
        flow.set(best.value())
                .from(best, 1)
                .from(ownError, Math.sqrt(Math.max(0, span * span - best.uncertainty() * best.uncertainty())));
        if (speed < Centrifugal.SLOWEST
                || pump.switchedOn.value() < 0.5
                || power.value() < Running.IDLE * machine.designFlow() * machine.designHead()
                || (!flow.available() && head.value() < Running.IDLE * machine.designHead())) {
            flow.set(0);
        } else if (!flow.available()) {
            Input tried = pump.hasHead() ? head : power;
            flow.unavailable(tried.available() ? "no flow on the curve fits the readings" : tried.reason());
        }
    }

    /** By how many uncertainties the flow from the head exceeds that from the power. NaN without both. */
    double disagreement() {
        return disagreement;
    }
}
