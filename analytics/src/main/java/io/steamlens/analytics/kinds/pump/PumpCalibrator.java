package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.asset.Calibrator;
import io.steamlens.analytics.model.asset.FitQuality;
import io.steamlens.analytics.model.asset.Skipped;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Fits a {@link HeadFit} to a centrifugal pump's healthy running. */
final class PumpCalibrator implements Calibrator {
    private final Input flow;
    private final Input head;
    private final Curve documented;
    private final BooleanSupplier steady;
    private final DisplayUnits units;
    private final Observations observations = new Observations(2);
    private final Skipped skipped = new Skipped();

    /** The flow and the head are at the rated speed. */
    PumpCalibrator(Input flow, Input head, Curve documented, BooleanSupplier steady, DisplayUnits units) {
        this.flow = flow;
        this.head = head;
        this.documented = documented;
        this.steady = steady;
        this.units = units;
    }

    @Override
    public void observe() {
        if (!skipped.unavailable(flow)
                && !skipped.unavailable(head)
                && !skipped.when(
                        !steady.getAsBoolean() || !(flow.value() > flow.uncertainty()),
                        "the pump is stopped or starting")
                && !skipped.when(
                        Double.isNaN(HeadFit.base(documented, flow.value())), "the flow is outside the curve")) {
            observations.add(flow.value(), head.value() - HeadFit.base(documented, flow.value()));
        }
    }

    @Override
    public Outcome fit() {
        if (observations.count() < CorrectionFit.FEWEST_READINGS) {
            return skipped.tooFew(observations.count());
        }
        double[] flows = observations.column(0);
        double[] offsets = observations.column(1);
        double middle = Quantiles.median(flows);
        double shift = Quantiles.median(offsets);
        double usual = HeadFit.base(documented, middle) + shift;
        if (!(usual > 0)) {
            return new Refused("the measured head is not positive. Check that suction and discharge are not swapped.");
        }
        CorrectionFit line = CorrectionFit.of(
                Arrays.stream(flows).map(one -> one * one / (middle * middle)).toArray(), offsets, 0);
        DoubleUnaryOperator offset =
                one -> line.offsetFitted() ? line.correction().predict(one * one / (middle * middle)) : shift;
        double[] errors = IntStream.range(0, flows.length)
                .mapToDouble(row -> offsets[row] - offset.applyAsDouble(flows[row]))
                .toArray();
        double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
        double spike = Math.max(7 * Quantiles.median(sizes), 0.005 * usual);
        double[] kept = Arrays.stream(sizes).filter(size -> size <= spike).toArray();
        double band = Math.max(Quantiles.of(kept, 0.95), 0.002 * usual);
        if (band > usual / 4) {
            return new Refused(
                    "the head scatters by ±%s around %s. If the speed varies or other pumps share the flow, give speed or parallel."
                            .formatted(show(band), show(usual)));
        }
        int third = errors.length / 3;
        double drift = (Quantiles.median(Arrays.copyOfRange(errors, errors.length - third, errors.length))
                        - Quantiles.median(Arrays.copyOf(errors, third)))
                / usual;
        double rms =
                Math.sqrt(Arrays.stream(kept).map(size -> size * size).average().orElse(0));
        FitQuality quality = new FitQuality(
                new CorrectionFit(
                        line.correction(), line.offsetFitted(), 1 - (double) kept.length / sizes.length, rms, drift),
                "head");
        double low = Quantiles.of(flows, 0.005);
        double high = Quantiles.of(flows, 0.995);
        double lowHead = HeadFit.base(documented, low) + offset.applyAsDouble(low);
        double highHead = HeadFit.base(documented, high) + offset.applyAsDouble(high);
        if (quality.unsteady()) {
            return quality.refusal();
        }
        if (!(lowHead > 0 && highHead > 0 && highHead < 1.15 * lowHead)) {
            return new Refused(
                    "the head goes from %s to %s as the flow rises, which no pump's does at one speed. Give speed, or check the gauges."
                            .formatted(show(lowHead), show(highHead)));
        }

        Map<String, String> values = new LinkedHashMap<>();
        values.put(HeadFit.LOW_FLOW.name(), units.show(low, VOLUME_FLOW, 6));
        values.put(HeadFit.LOW_HEAD.name(), units.show(lowHead, LENGTH, 5));
        values.put(HeadFit.HIGH_FLOW.name(), units.show(high, VOLUME_FLOW, 6));
        values.put(HeadFit.HIGH_HEAD.name(), units.show(highHead, LENGTH, 5));
        values.put(HeadFit.SCATTER.name(), show(band));
        List<String> findings = new ArrayList<>();
        findings.add("At its rated speed it makes %s at %s%s."
                .formatted(
                        show(HeadFit.base(documented, middle) + offset.applyAsDouble(middle)),
                        units.show(middle, VOLUME_FLOW),
                        documented.head().isEmpty()
                                ? ". With no curve given, it is judged only between the flows seen"
                                : ", where its documents say " + show(HeadFit.base(documented, middle))));
        findings.add("%d readings fit to %s RMS. The 95 %% band is ±%s."
                .formatted(observations.count(), show(rms), show(band)));
        findings.addAll(quality.cautions());
        return new Fitted(values, findings);
    }

    private String show(double length) {
        return units.show(length, LENGTH);
    }
}
