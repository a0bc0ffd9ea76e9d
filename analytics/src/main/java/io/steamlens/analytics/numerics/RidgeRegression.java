package io.steamlens.analytics.numerics;

import java.util.Arrays;

/** Weighted least squares with unknowns that are each expected to be 0 ± 1, by conjugate gradients on the normal equations. */
public final class RidgeRegression {
    private static final int BUDGET = 300;

    private RidgeRegression() {}

    /** The step s that minimises Σ w·(error − row·s)² + |present + s|². A row of no weight may have any error. */
    public static double[] step(double[][] rows, double[] errors, double[] weights, double[] present) {
        double[] step = new double[present.length];
        double[] residual = Arrays.stream(present).map(value -> -value).toArray();
        for (int row = 0; row < rows.length; row++) {
            add(residual, weights[row] > 0 ? weights[row] * errors[row] : 0, rows[row]);
        }
        double[] direction = residual.clone();
        double size = dot(residual, residual);
        double enough = 1e-20 * size;
        for (int iteration = 0; iteration < BUDGET && size > enough; iteration++) {
            double[] pushed = direction.clone();
            for (int row = 0; row < rows.length; row++) {
                add(pushed, weights[row] * dot(rows[row], direction), rows[row]);
            }
            double length = size / dot(direction, pushed);
            add(step, length, direction);
            add(residual, -length, pushed);
            double turn = dot(residual, residual) / size;
            size *= turn;
            Arrays.setAll(direction, index -> residual[index] + turn * direction[index]);
        }
        return step;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    private static void add(double[] to, double times, double[] other) {
        for (int index = 0; index < to.length; index++) {
            to[index] += times * other[index];
        }
    }
}
