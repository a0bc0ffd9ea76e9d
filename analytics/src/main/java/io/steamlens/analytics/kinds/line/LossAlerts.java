package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Excursion;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;

/** Judges a line's excess drop, and names its likely cause. */
final class LossAlerts implements Stateful {
    /** Our own choices. An offset is mended once this share of it is left, which a gauge's noise does not reach by chance. */
    private static final double MENDED = 1.0 / 3;

    /** An excess that follows the flow and has shrunk to this share was never an offset. */
    private static final double SHRUNK = 0.7;

    /** A loss came suddenly if under this share of it was there over the last two hours. */
    private static final double SUDDEN = 0.5;

    private final Line line;
    private final LineModel model;
    private final Wiring wiring;
    private final Input cost;
    private final Excursion tooHigh;
    private final Excursion tooLow;
    private final ExcessHistory history = new ExcessHistory();
    private final Alarm offsetAlarm;
    private final double offsetTolerance;

    /** What the instruments were found to be off by. */
    private double offset;

    LossAlerts(Line line, LineModel model, Wiring wiring) {
        this.line = line;
        this.model = model;
        this.wiring = wiring;
        tooHigh = new Excursion(wiring.tolerance(LineKind.HIGH_LOSS));
        tooLow = new Excursion(wiring.tolerance(LineKind.LOW_LOSS));
        offsetTolerance = wiring.tolerance(LineKind.SENSOR_OFFSET);
        double price = wiring.plant().prices().electricity();
        cost = Double.isNaN(price)
                ? wiring.none()
                : wiring.cost(
                        wiring.working(
                                POWER,
                                () -> Math.abs(line.excess.nominal()) > line.excess.uncertainty()
                                        ? (line.excess.value() - presentOffset())
                                                * model.massFlow.value()
                                                / model.density.value()
                                        : 0),
                        price);
        wiring.then(() -> {
            if (running()) {
                history.observe(
                        wiring.plant().now(),
                        wiring.plant().step(),
                        line.excess.value(),
                        line.excess.uncertainty(),
                        line.loss());
            }
        });
        offsetAlarm = wiring.condition(LineKind.SENSOR_OFFSET, this::judgeOffset, this::describeOffset)
                .onRaise(() -> offset = history.meanExcess());
        wiring.condition(
                        LineKind.HIGH_LOSS,
                        () -> judge(tooHigh, 1),
                        () -> describe("more", Finding.of("%s%s", causeOfHighLoss(), Finding.cost(cost))))
                .replacedBy(offsetAlarm);
        wiring.condition(LineKind.LOW_LOSS, () -> judge(tooLow, -1), this::describeLowLoss)
                .replacedBy(offsetAlarm);
    }

    private boolean running() {
        return line.excess.available() && !line.stopped();
    }

    /** As much of the known offset as the excess holds, so that mending the instrument does not look like a new fault. */
    private double presentOffset() {
        double excess = line.excess.nominal();
        return !offsetAlarm.active()
                ? 0
                : offset > 0 ? Math.max(0, Math.min(offset, excess)) : Math.min(0, Math.max(offset, excess));
    }

    private Verdict judge(Excursion excursion, int side) {
        return !running()
                ? Verdict.UNKNOWN
                : excursion.judge(
                        side * Math.signum(line.loss()) * (line.excess.value() - presentOffset()),
                        line.excess.uncertainty(),
                        Math.abs(line.loss()));
    }

    private Verdict judgeOffset() {
        if (!running()) {
            return Verdict.UNKNOWN;
        }
        double band = line.excess.uncertainty();
        if (offsetAlarm.active()) {
            boolean mended = Math.abs(line.excess.value()) < MENDED * Math.abs(offset);
            boolean misjudged = history.followsTheFlow() && line.excess.value() / offset < SHRUNK;
            offset += history.constant() && history.meanExcess() / offset > 1 ? history.meanExcess() - offset : 0;
            return mended || misjudged ? Verdict.NORMAL : Verdict.ABNORMAL;
        }
        boolean present = Math.abs(line.excess.value() - history.meanExcess()) < Math.abs(history.meanExcess()) / 2;
        return history.constant()
                        && present
                        && Math.abs(history.meanExcess()) > band + offsetTolerance * Math.abs(line.loss())
                ? Verdict.ABNORMAL
                : Verdict.NORMAL;
    }

    private Finding describeOffset() {
        return Finding.of(
                "The drop is %s where %s is expected. It has stayed %s too %s as the flow changed, so an instrument is at fault and not the line. Check the zero and the impulse lines of %s.",
                line.measured,
                line.predicted,
                Amount.of(Math.abs(offset), PRESSURE_DIFFERENCE),
                offset > 0 ? "high" : "low",
                line.gauges());
    }

    private double share() {
        return (line.excess.value() - presentOffset()) / line.loss();
    }

    private Finding describe(String direction, Finding advice) {
        return Finding.of(
                "The drop is %s where %s is expected at %s: %s %s resistance. %s%s",
                line.measured,
                line.predicted,
                model.flow,
                Figures.percent(Math.abs(share())),
                direction,
                advice,
                wiring.fit().isEmpty() ? " The line is not calibrated, so its path may be at fault." : "");
    }

    private Finding describeLowLoss() {
        return share() > -1
                ? describe(
                        "less",
                        Finding.of("Look for an open bypass, a leak after the flow meter, or a meter that reads high."))
                : Finding.of(
                        "The drop is %s where %s is expected at %s, which leaves nothing for friction. Check %s for swapped ends, a wrong zero or a wrong unit, or look for an open bypass.",
                        line.measured, line.predicted, model.flow, line.gauges());
    }

    private String causeOfHighLoss() {
        String added = "an added K of " + Figures.of(Math.abs(share() * line.loss()) / model.velocityHead(), 2);
        if (Double.isNaN(history.settledShare())) {
            return "That is " + added + ". Look for a partly shut valve, a blocked strainer or fouling.";
        }
        if (history.settledShare() < SUDDEN * share()) {
            return "It came suddenly, as " + added + ". Look for a partly shut valve or a blockage.";
        }
        double roughness = model.roughnessFor(1 + share() * model.loss() / model.friction.value());
        return "It came gradually, as "
                + (roughness > 0 ? "if the roughness were " + Figures.of(1000 * roughness, 2) + " mm" : added)
                + ". Look for fouling or a clogging strainer.";
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("high", tooHigh);
        state.part("low", tooLow);
        offset = state.field("offset", offset);
        state.part("history", history);
    }
}
