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
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.LastingExcess;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;
import org.jspecify.annotations.Nullable;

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
    private final Comparison comparison;
    private final LastingExcess lasting;
    private final Alarm offsetAlarm;
    private final Alarm highAlarm;
    private final @Nullable Alarm risingAlarm;
    private final double offsetTolerance;

    /** What the instruments were found to be off by. */
    private double offset;

    LossAlerts(Line line, LineModel model, Comparison comparison, Wiring wiring) {
        this.comparison = comparison;
        this.line = line;
        this.model = model;
        this.wiring = wiring;
        tooHigh = new Excursion(wiring.tolerance(LineKind.HIGH_LOSS));
        tooLow = new Excursion(wiring.tolerance(LineKind.LOW_LOSS));
        offsetTolerance = wiring.tolerance(LineKind.SENSOR_OFFSET);
        double highTolerance = wiring.tolerance(LineKind.HIGH_LOSS);
        lasting = new LastingExcess(
                comparison,
                wiring.tolerance(LineKind.RISING),
                highTolerance,
                wiring.plant().step());
        double price = wiring.plant().prices().electricity();
        cost = Double.isNaN(price)
                ? wiring.none()
                : wiring.cost(
                        wiring.working(
                                POWER,
                                () -> isFault(highTolerance)
                                        ? (line.excess.value() - presentOffset())
                                                * model.massFlow.value()
                                                / model.density.value()
                                        : 0),
                        price);
        wiring.loss(LineKind.RESTRICTION, price, () -> cost.value() / 3600)
                .in(model.flow.name() + " from " + model.inletPressure.name())
                .in(model.flow.name() + " to " + line.outletGauge())
                .unless(line::costMayBeAnInstrument);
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
        highAlarm = wiring.condition(
                        LineKind.HIGH_LOSS,
                        this::judgeHigh,
                        () -> describe(
                                "more",
                                Finding.of("%s%s%s", causeOfHighLoss(), comparison.otherCauses(), Finding.cost(cost))))
                .replacedBy(offsetAlarm);
        risingAlarm = !comparison.calibrated()
                ? null
                : wiring.condition(LineKind.RISING, this::judgeLasting, this::describeLasting)
                        .under(highAlarm)
                        .replacedBy(offsetAlarm);
        wiring.condition(LineKind.LOW_LOSS, () -> judge(tooLow, -1), this::describeLowLoss)
                .replacedBy(offsetAlarm);
    }

    /** Only a loss that is beyond doubt has a cost, or a sound line's noise would add up to one. */
    private boolean isFault(double tolerance) {
        double excess = Math.abs(line.excess.nominal());
        return excess
                > line.excess.uncertainty()
                        + (highAlarm.active() || (risingAlarm != null && risingAlarm.active())
                                ? 0
                                : tolerance * comparison.scale());
    }

    private Verdict judgeHigh() {
        Verdict verdict = judge(tooHigh, 1);
        double sign = Math.signum(line.loss());
        return verdict == Verdict.NORMAL
                        && highAlarm.active()
                        && lasting.lingers(
                                sign * (line.excess.value() - presentOffset()),
                                sign * (comparison.smoothed() - presentOffset()))
                ? Verdict.MARGINAL
                : verdict;
    }

    private Verdict judgeLasting() {
        if (highAlarm.active()) {
            lasting.reset();
            return Verdict.NORMAL;
        }
        return !running()
                ? Verdict.UNKNOWN
                : lasting.judge(
                        wiring.plant().now(),
                        Math.signum(line.loss()) * (line.excess.value() - presentOffset()),
                        risingAlarm != null && risingAlarm.active());
    }

    private Finding describeLasting() {
        return Finding.of(
                        "For %s of running, the resistance has been about %s over its calibration. At the present %s, that is %s on a loss of %s. Look for fouling, a clogging strainer or a valve that is not fully open.%s%s",
                        Figures.duration(lasting.seconds()),
                        Figures.percent(lasting.share()),
                        model.flow,
                        Amount.of(lasting.share() * comparison.scale(), PRESSURE_DIFFERENCE),
                        Amount.of(comparison.scale(), PRESSURE_DIFFERENCE),
                        comparison.otherCauses(),
                        Finding.cost(cost))
                .began(lasting.since());
    }

    private boolean running() {
        return line.excess.available() && comparison.valid();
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
                "The drop is %s where %s is expected at %s. That is %s %s%s on a loss of %s to friction and fittings: %s %s resistance. %s%s",
                line.measured,
                line.predicted,
                model.flow,
                Amount.of(Math.abs(share() * line.loss()), PRESSURE_DIFFERENCE),
                direction,
                presentOffset() == 0 ? "" : ", beyond the gauges' offset,",
                Amount.of(Math.abs(line.loss()), PRESSURE_DIFFERENCE),
                Figures.percent(Math.abs(share())),
                direction,
                advice,
                wiring.fit().isEmpty() ? " The line is not calibrated, so its path may be at fault." : "");
    }

    private Finding describeLowLoss() {
        return share() > -1
                ? describe(
                        "less",
                        Finding.of(
                                "Look for an open bypass, or a leak after the flow meter.%s", comparison.otherCauses()))
                : Finding.of(
                        "The drop is %s where %s is expected at %s, which leaves nothing for friction. Check %s for swapped ends, a wrong zero or a wrong unit, or look for an open bypass.",
                        line.measured, line.predicted, model.flow, line.gauges());
    }

    private String causeOfHighLoss() {
        DrawnLine drawn = line.drawn;
        String added = drawn == null
                ? Figures.percent(share()) + " more resistance"
                : "an added K of " + Figures.of(Math.abs(share() * line.loss()) / drawn.velocityHead(), 2);
        if (Double.isNaN(history.settledShare())) {
            return "It is " + added + ". Look for a partly shut valve, a blocked strainer or fouling.";
        }
        if (history.settledShare() < SUDDEN * share()) {
            return "It came suddenly, as " + added + ". Look for a partly shut valve or a blockage.";
        }
        double roughness =
                drawn == null ? Double.NaN : drawn.roughnessFor(1 + share() * model.loss() / model.friction.value());
        return "It came gradually or hours ago, as "
                + (roughness > 0 ? "if the roughness were " + Figures.of(1000 * roughness, 2) + " mm" : added)
                + ". Look for fouling, a clogging strainer or a valve left partly shut.";
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("high", tooHigh);
        state.part("low", tooLow);
        offset = state.field("offset", offset);
        state.part("history", history);
        state.part("lasting", lasting);
    }
}
