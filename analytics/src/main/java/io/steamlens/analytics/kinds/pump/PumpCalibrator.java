package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Assessment;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.units.DisplayUnits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Fits a {@link HeadFit} to a centrifugal pump's healthy running. The recording's model is the square of the reduced flow. */
record PumpCalibrator(Recording recording, Curve documented, boolean onWater, Wiring wiring) implements Calibrator {
    /** The share of its head that a usual pump gains from its rated flow to shut-off, as in {@link Curve#around}. */
    private static final double USUAL_FALL = 0.25;

    @Override
    public void observe(long time) {
        recording.observe(time, "the pump is stopped or starting");
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        if (recording.tooFew().isPresent()) {
            return recording.tooFew().orElseThrow();
        }
        double usual = recording.usualBase() + recording.usualMeasured();
        if (!(usual > 0)) {
            return new Refused("the measured head is not positive. Check that suction and discharge are not swapped.");
        }
        double high = Quantiles.of(recording.loads(), 0.99);
        // Two points must be apart to give a slope, even if the flow never moved.
        double low = Math.min(0.99 * high, Quantiles.of(recording.loads(), 0.01));
        double perModel = usual * high * high / recording.usualModel();
        boolean none = documented.head().isEmpty();
        RobustLine.Prior prior = new RobustLine.Prior(
                none ? -USUAL_FALL * perModel : 0,
                (none || documented.guessed() ? 0.5 : 0.2) * USUAL_FALL * perModel,
                USUAL_FALL * perModel);
        Assessment found =
                recording.fit(1 / (high * high), prior, HeadFit.extrapolation(documented, perModel), resolutions);
        DoubleUnaryOperator head =
                flow -> HeadFit.base(documented, flow) + found.correction().predict(flow * flow / (high * high));
        return found.unsteady("head")
                .or(() -> implausible(found, head.applyAsDouble(low), head.applyAsDouble(high)))
                .<Outcome>map(refusal -> refusal)
                .orElseGet(() -> fitted(found, head, low, high));
    }

    private static Optional<Refused> implausible(Assessment found, double lowHead, double highHead) {
        if (found.band() > found.scale() / 4) {
            return Optional.of(new Refused(Finding.of(
                    "the head scatters by ±%s around %s. If the speed varies or other pumps share the flow, give speed or parallel.",
                    found.amount(found.band()), found.amount(found.scale()))));
        }
        if (!(lowHead > 0 && highHead > 0 && highHead < 1.15 * lowHead)) {
            return Optional.of(new Refused(Finding.of(
                    "the head goes from %s to %s as the flow rises, which no pump's does at one speed. Give speed, or check the gauges.",
                    found.amount(lowHead), found.amount(highHead))));
        }
        return Optional.empty();
    }

    private Fitted fitted(Assessment found, DoubleUnaryOperator head, double low, double high) {
        DisplayUnits units = wiring.plant().units();
        Map<String, String> values = new LinkedHashMap<>();
        values.put(HeadFit.LOW_FLOW.name(), units.show(low, VOLUME_FLOW, 6));
        values.put(HeadFit.LOW_HEAD.name(), units.show(head.applyAsDouble(low), LENGTH, 6));
        values.put(HeadFit.HIGH_FLOW.name(), units.show(high, VOLUME_FLOW, 6));
        values.put(HeadFit.HIGH_HEAD.name(), units.show(head.applyAsDouble(high), LENGTH, 6));
        if (onWater) {
            values.put(HeadFit.ON_WATER.name(), "true");
        }
        values.putAll(HeadFit.BAND.writeBand(found.correction(), units));
        double middle = Quantiles.median(recording.loads());
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.of(
                "At its rated speed it makes %s at %s%s.",
                found.amount(head.applyAsDouble(middle)),
                Amount.of(middle, VOLUME_FLOW),
                documented.head().isEmpty()
                        ? ""
                        : Finding.of(", where its documents say %s", found.amount(HeadFit.base(documented, middle)))));
        findings.addAll(found.accuracy("head"));
        findings.add(found.sudden(
                wiring.settingsOf(PumpKind.WORN), "less head", wiring.plant().step()));
        findings.addAll(found.cautions("head"));
        return new Fitted(Entries.of(values), findings);
    }
}
