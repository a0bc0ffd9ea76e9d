package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.Lag;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets a measurement against its model at each step. Until it is calibrated, the band holds the errors of every input and of
 * the model. A calibration absorbs all that is fixed in those, so from then on the fit's band is the whole uncertainty.
 */
public final class Comparison implements Stateful {
    /** Our own choice of the time over which fast noise is averaged, and of the fewest steps in it. */
    private static final double SMOOTHING_MILLIS = 3_600_000;

    private static final double FEWEST_SMOOTHED = 4;

    /** Readings that are closer than this share their noise, through lag, filters and compression. Our own choice. */
    static final double NOISE_MILLIS = 600_000;

    /** Our own choices of bands that hide any fault: as wide as a loss or a flow itself, or a third of a head or a UA. */
    private static final double BLIND_ON_EXPECTED = 1.0 / 3;

    private final Pairing pairing;
    private final @Nullable Correction correction;
    private final Input scatter;
    private final double smoothing;
    private final double catchUp;
    private final double smoothedNoise;
    private Supplier<List<Finding>> instrumentCauses = List::of;
    private double model = Double.NaN;
    private double expected = Double.NaN;
    private double residual = Double.NaN;
    private double band;
    private double smoothed;
    private double lagging = Double.NaN;
    private double lagError;
    private double driftError;
    private boolean valid;
    private boolean surging;

    /** The scatter is an error of the asset's own, and the step is in milliseconds. */
    public Comparison(Pairing pairing, Optional<Correction> correction, Input scatter, long step) {
        this.pairing = pairing;
        this.correction = correction.orElse(null);
        this.scatter = scatter;
        double window = Math.max(SMOOTHING_MILLIS, FEWEST_SMOOTHED * step);
        smoothing = -Math.expm1(-step / window);
        catchUp = Lag.catchUp((double) step);
        smoothedNoise = Math.sqrt(Math.max((double) step, NOISE_MILLIS) / (2 * window));
    }

    /** Takes the present step, once the measurement and the model are known. */
    public void update(long time) {
        model = pairing.model().value();
        expected = correction == null
                ? pairing.nominalFactor() * model
                : correction.predict(model, pairing.covariate().value());
        residual = pairing.measured().value() - expected;
        valid = !Double.isNaN(residual) && pairing.running().getAsBoolean();
        band = Double.NaN;
        surging = false;
        if (correction != null && !Double.isNaN(model)) {
            double movement = Double.isNaN(lagging) ? 0 : model - lagging;
            lagging = model - (1 - catchUp) * movement;
            lagError = correction.lag().errorAt(movement);
            surging = correction
                    .lag()
                    .hidesAll(movement, model, correction.reach().centre());
            valid &= !surging;
            driftError = correction.ageing().errorAt(time);
            double steady =
                    withDrift(correction.uncertainty(model, pairing.covariate().value()));
            band = Math.sqrt(steady * steady + lagError * lagError);
            smoothed += valid
                    ? smoothing * (lagError == 0 ? 1 : steady * steady / (band * band)) * (residual - smoothed)
                    : 0;
        }
    }

    private double withDrift(double limit) {
        return Math.sqrt(limit * limit + driftError * driftError);
    }

    public Pairing pairing() {
        return pairing;
    }

    public Optional<Correction> correction() {
        return Optional.ofNullable(correction);
    }

    public boolean calibrated() {
        return correction != null;
    }

    /** Whether the asset runs, is not in the middle of a start or a trip, and both values are known. */
    public boolean valid() {
        return valid;
    }

    /** Without the pairing's base. */
    public double expected() {
        return expected;
    }

    /** Measured less expected. */
    public double residual() {
        return residual;
    }

    /** The residual over about the last hour of running, in which a ramp counts for little; zero without a calibration. */
    public double smoothed() {
        return smoothed;
    }

    /** What a fault's size is a share of. */
    public double scale() {
        return pairing.basis().of(model, factor(), pairing.base().getAsDouble() + expected);
    }

    private double factor() {
        return correction == null ? pairing.nominalFactor() : correction.factor();
    }

    /** The residual's 95 % limit in a sound asset. */
    public double band() {
        if (Double.isNaN(band) && !Double.isNaN(residual)) {
            double variance = 0;
            for (int source = 0; source < pairing.model().sourceCount(); source++) {
                double effect = effect(source);
                variance += effect * effect;
            }
            band = Math.sqrt(variance);
        }
        return band;
    }

    /** The part of the band that no averaging takes away. */
    public double slowBand() {
        return correction == null
                ? band()
                : withDrift(
                        correction.slowUncertainty(model, pairing.covariate().value()));
    }

    public double fastBand() {
        return correction == null ? 0 : correction.fastUncertainty(model);
    }

    /** The limit of {@link #smoothed}. */
    public double smoothedBand() {
        double slow = slowBand();
        double fast = smoothedNoise * fastBand();
        return Math.sqrt(slow * slow + fast * fast);
    }

    /** In milliseconds. */
    double slowMillis() {
        return correction == null ? Double.POSITIVE_INFINITY : correction.slowMillis();
    }

    /** What the residual moves by if one source is off by its 95 % limit. Sources are numbered as the model's are. */
    public double effect(int source) {
        return pairing.measured().error(source) - factor() * pairing.model().error(source);
    }

    /** Gives a result the errors of the expected value, times a sensitivity. */
    public Result expectedInto(Result result, double sensitivity) {
        if (correction == null) {
            pairing.model().into(result, sensitivity * pairing.nominalFactor());
        } else {
            pairing.model().neededBy(result);
            result.from(scatter, sensitivity * band);
        }
        return result;
    }

    /** Gives a result the errors of the residual, times a sensitivity. */
    public Result residualInto(Result result, double sensitivity) {
        if (correction == null) {
            pairing.measured().into(result, sensitivity);
        } else {
            pairing.measured().neededBy(result);
        }
        return expectedInto(result, -sensitivity);
    }

    /** Why a fault would not show at this step, though the asset runs; empty if it would. */
    public String blindSpot() {
        if (Double.isNaN(residual)) {
            return Double.isNaN(model)
                    ? pairing.model().reason()
                    : pairing.measured().reason();
        }
        if (!surging && band() <= scale() * (pairing.basis() == Pairing.Basis.EXPECTED ? BLIND_ON_EXPECTED : 1)) {
            return "";
        }
        return correction == null
                ? "its instruments are too coarse for this load until it is calibrated"
                : surging || lagError > band / 2
                        ? "the load changes too fast for its instruments to keep in step"
                        : "the load is too low, or too far from those calibrated, for a fault to show";
    }

    /** The engine, which sees all the assets, says which instruments' errors would explain the residual as well. */
    public void explainWith(Supplier<List<Finding>> causes) {
        instrumentCauses = causes;
    }

    public boolean mayBeAnInstrument() {
        return valid && Math.abs(residual) > band() && !instrumentCauses.get().isEmpty();
    }

    /** A sentence to end a finding with, or nothing if the other assets clear every instrument. */
    public Finding otherCauses() {
        List<Finding> causes = instrumentCauses.get();
        return causes.isEmpty() ? Finding.NOTHING : Finding.of(" It could also be %s.", Finding.join(", or ", causes));
    }

    @Override
    public boolean hasState() {
        return !Double.isNaN(lagging);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        smoothed = state.field("smoothed", smoothed);
        lagging = state.field("lagging", lagging);
    }
}
