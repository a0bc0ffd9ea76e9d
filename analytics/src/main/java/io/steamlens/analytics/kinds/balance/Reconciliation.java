package io.steamlens.analytics.kinds.balance;

import io.steamlens.analytics.numerics.Laplacian;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Weighted least squares on the zones' balances B·x = 0. With readings y of variance V, the multipliers are
 * λ = (B·V·Bᵀ)⁻¹·B·y, the best estimates are x = y − V·Bᵀ·λ, and λᵀ·B·y follows a chi-square distribution.
 * That is the method of [VDI 2048], with no claim to conform to it.
 */
final class Reconciliation {
    /** An exact flow is given this share of the largest as its deviation, which keeps the matrix regular. */
    private static final double EXACT = 1e-7;

    final Structure structure;
    private final Laplacian matrix;
    private final double[] variances;

    /** By zone, with the outside last and always zero in the multipliers and the inverse. */
    private final double[] gaps;

    private final double[] throughputs;
    private final double[] gapVariances;
    private final double[] multipliers;
    private final double[][] inverse;
    private double chiSquare;

    Reconciliation(Structure structure) {
        this.structure = structure;
        IntUnaryOperator grounded = zone -> zone == structure.checks ? Laplacian.GROUND : zone;
        matrix = new Laplacian(
                structure.checks,
                Arrays.stream(structure.fromZone).map(grounded).toArray(),
                Arrays.stream(structure.toZone).map(grounded).toArray());
        variances = new double[structure.metered.length];
        gaps = new double[structure.checks + 1];
        throughputs = gaps.clone();
        gapVariances = gaps.clone();
        multipliers = gaps.clone();
        inverse = new double[gaps.length][gaps.length];
    }

    /** Takes the meters' present readings, and says whether they could be reconciled. With a standing, only what is beyond it counts. */
    boolean solve(Input[] meters, @Nullable Standing standing) {
        double largest = 1e-6;
        for (int stream = 0; stream < meters.length; stream++) {
            largest = structure.metered[stream]
                    ? Math.max(largest, Math.abs(meters[stream].value()) + meters[stream].uncertainty())
                    : largest;
        }
        Arrays.fill(gaps, 0);
        Arrays.fill(throughputs, 0);
        Arrays.fill(gapVariances, 0);
        for (int stream = 0; stream < meters.length; stream++) {
            if (isChecked(stream)) {
                double deviation = Math.max(
                        meters[stream].uncertainty()
                                / 2
                                * (standing == null ? 1 : Math.sqrt(standing.variances[stream])),
                        EXACT * largest);
                variances[stream] = deviation * deviation;
                book(structure.toZone[stream], meters[stream].value(), variances[stream]);
                book(structure.fromZone[stream], -meters[stream].value(), variances[stream]);
            }
        }
        for (int node = 0; standing != null && node < standing.gaps.length; node++) {
            gaps[structure.zones[node]] -= standing.gaps[node];
        }
        if (!matrix.weigh(variances)) {
            return false;
        }
        System.arraycopy(gaps, 0, multipliers, 0, structure.checks);
        matrix.solve(multipliers);
        chiSquare = 0;
        for (int zone = 0; zone < structure.checks; zone++) {
            chiSquare += gaps[zone] * multipliers[zone];
            Arrays.fill(inverse[zone], 0);
            inverse[zone][zone] = 1;
            matrix.solve(inverse[zone]);
        }
        return Double.isFinite(chiSquare);
    }

    private void book(int zone, double inflow, double variance) {
        gaps[zone] += inflow;
        throughputs[zone] += Math.abs(inflow) / 2;
        gapVariances[zone] += variance;
    }

    /** Whether other meters give a second opinion on this stream. */
    boolean isChecked(int stream) {
        return structure.fromZone[stream] != structure.toZone[stream];
    }

    /** Sets a metered stream's best estimate, with the errors of every meter that has a say in it. */
    void estimate(int stream, Input[] meters, Input conflict, Result result) {
        double reading = meters[stream].value();
        double correction = -variances[stream] * pull(stream);
        if (!isChecked(stream)
                || (meters[stream].uncertainty() == 0 && Math.abs(correction) < Math.sqrt(variances[stream]))) {
            result.set(reading).from(meters[stream], 1);
            return;
        }
        result.set(reading + correction).from(meters[stream], 1);
        // Meters that disagree are not as good as they claim, and any one of them may be the right one.
        result.from(conflict, chiSquare > Diagnosis.chiSquareLimit(structure.checks) ? correction : 0);
        for (int other = 0; other < meters.length; other++) {
            if (isChecked(other)) {
                result.from(meters[other], -variances[stream] * coupling(stream, other));
            }
        }
    }

    private double pull(int stream) {
        return multipliers[structure.toZone[stream]] - multipliers[structure.fromZone[stream]];
    }

    private double coupling(int one, int other) {
        double[] atEnd = inverse[structure.toZone[one]];
        double[] atStart = inverse[structure.fromZone[one]];
        int end = structure.toZone[other];
        int start = structure.fromZone[other];
        return atEnd[end] - atEnd[start] - atStart[end] + atStart[start];
    }

    double chiSquare() {
        return chiSquare;
    }

    /** How much too high the meter reads, if it alone is at fault. */
    double meterError(int stream) {
        return pull(stream) / coupling(stream, stream);
    }

    /** How much of the chi-square a fault in that meter would explain: its normalised correction, squared. */
    double meterScore(int stream) {
        return isChecked(stream) ? pull(stream) * meterError(stream) : 0;
    }

    /** How much leaves the zone unmetered, if that alone is the fault. */
    double leak(int zone) {
        return multipliers[zone] / inverse[zone][zone];
    }

    double leakScore(int zone) {
        return multipliers[zone] * leak(zone);
    }

    /** Metered inflow less outflow. */
    double gap(int zone) {
        return gaps[zone];
    }

    /** At 95 %. */
    double gapUncertainty(int zone) {
        return 2 * Math.sqrt(gapVariances[zone]);
    }

    double throughput(int zone) {
        return throughputs[zone];
    }

    /** Sets a result to the zone's gap, with the errors of the meters around it. */
    void setGap(int zone, Input[] meters, Result result) {
        result.set(gaps[zone]);
        for (int stream : structure.around[zone]) {
            result.from(meters[stream], structure.toZone[stream] == zone ? 1 : -1);
        }
    }
}
