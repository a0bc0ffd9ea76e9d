package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Excursion;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.LastingExcess;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Optional;

/** One of a network's gauges, set against the model's pressure at its node. */
final class Gauge implements Stateful {
    final int node;
    final String name;
    final Input reading;
    final Result excess;
    final Result loss;
    final Comparison comparison;
    final LastingExcess lasting;
    private final Result predicted;
    private final Result raw;
    private final Result ratio;
    private final Excursion tooHigh;
    private final Excursion tooLow;

    /**
     * Wires it.
     *
     * @param pooled stands for the reading's error, if there are too many gauges to follow each one's; else it is not given
     * @param loss the model's loss from the sources to the node
     */
    Gauge(int node, String name, Settings keys, Result predicted, Result loss, Input pooled, Wiring wiring) {
        this.node = node;
        this.name = name;
        this.predicted = predicted;
        reading =
                pooled.given() ? wiring.detached(keys, NetworkKind.MEASURED) : wiring.input(keys, NetworkKind.MEASURED);
        double offset =
                wiring.fit().map(fit -> fit.get(NetworkKind.OFFSETS).get(name)).orElse(0.0);
        raw = wiring.working(PRESSURE_DIFFERENCE);
        this.loss = loss;
        wiring.then(() -> {
            raw.set(predicted.value() + offset - reading.value())
                    .from(predicted, 1)
                    .needs(reading)
                    .from(pooled.given() ? pooled : reading, pooled.given() ? reading.uncertainty() : -1);
        });
        comparison = wiring.compare(
                new Pairing(
                        name,
                        Combination.of(raw),
                        Combination.of(loss),
                        0,
                        Pairing.Basis.MODEL,
                        () -> 0,
                        wiring.none(),
                        () -> Math.abs(loss.value()) > 1),
                wiring.fit().flatMap(this::correction));
        excess = wiring.result(NetworkKind.NODE_EXCESS, NetworkKind.NODE_EXCESS.of(name));
        ratio = wiring.result(NetworkKind.NODE_RATIO, NetworkKind.NODE_RATIO.of(name));
        wiring.then(this::compare);
        tooHigh = new Excursion(wiring.tolerance(NetworkKind.HIGH_LOSS));
        tooLow = new Excursion(wiring.tolerance(NetworkKind.LOW_LOSS));
        lasting = new LastingExcess(
                comparison,
                wiring.tolerance(NetworkKind.RISING),
                wiring.tolerance(NetworkKind.HIGH_LOSS),
                wiring.plant().step());
    }

    private Optional<Correction> correction(Settings fit) {
        return fit.find(NetworkKind.GAUGES)
                .map(gauges -> gauges.get(name))
                .map(NetworkKind.GAUGE_FIT::read)
                .or(() -> fit.find(NetworkKind.SCATTERS)
                        .map(scatters -> scatters.get(name))
                        .map(Correction::ofBand));
    }

    private void compare() {
        comparison.residualInto(excess.set(comparison.residual()), 1);
        double share = excess.value() / loss.value();
        ratio.set(1 + share).from(excess, 1 / loss.value());
        if (!comparison.calibrated()) {
            ratio.unavailable("the network is not calibrated");
        } else if (excess.available() && !tells()) {
            ratio.unavailable("too little is lost up to it to measure, or the load is changing too fast");
        }
    }

    /** A gauge up to which nothing measurable is lost says nothing of the pipes. */
    boolean tells() {
        return comparison.valid() && comparison.scale() > comparison.band() / 10;
    }

    /** The side is 1 for too much loss, and −1 for too little. */
    Verdict judge(int side, boolean active) {
        if (!tells()) {
            return Verdict.UNKNOWN;
        }
        double sign = side * Math.signum(loss.value());
        Verdict verdict =
                (side > 0 ? tooHigh : tooLow).judge(sign * excess.value(), comparison.band(), comparison.scale());
        return verdict == Verdict.NORMAL
                        && active
                        && lasting.lingers(sign * excess.value(), sign * comparison.smoothed())
                ? Verdict.MARGINAL
                : verdict;
    }

    Verdict judgeLasting(long time, boolean active) {
        return !tells() || !comparison.calibrated()
                ? Verdict.UNKNOWN
                : lasting.judge(time, Math.signum(loss.value()) * excess.value(), active && lasting.hasState());
    }

    /** The reading if it has one, and otherwise the model's pressure. */
    Input pressure() {
        return reading.available() ? reading : predicted;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("high " + name, tooHigh);
        state.part("low " + name, tooLow);
        state.part("lasting " + name, lasting);
    }
}
