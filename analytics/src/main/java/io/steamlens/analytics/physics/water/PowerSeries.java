package io.steamlens.analytics.physics.water;

import java.util.Arrays;

/** A sum of terms n·x^I·y^J, the form of every IAPWS equation used here. */
final class PowerSeries {
    /** A series' value and its derivatives, each multiplied by the variables it is taken by: x·∂/∂x, x·y·∂²/∂x∂y. */
    static final class Sums {
        private final double[] powersOfX = new double[34];
        private final double[] powersOfY = new double[60];
        double value;
        double x;
        double y;
        double xx;
        double yy;
        double xy;
    }

    private final int[] exponentsOfX;
    private final int[] exponentsOfY;
    private final double[] coefficients;

    /** The exponents again, as factors. */
    private final double[] factorsOfX;

    private final double[] factorsOfY;
    private final int highestOfX;
    private final int lowestOfY;
    private final int highestOfY;

    PowerSeries(double[][] terms) {
        exponentsOfX = Arrays.stream(terms).mapToInt(term -> (int) term[0]).toArray();
        exponentsOfY = Arrays.stream(terms).mapToInt(term -> (int) term[1]).toArray();
        coefficients = Arrays.stream(terms).mapToDouble(term -> term[2]).toArray();
        factorsOfX = Arrays.stream(exponentsOfX).asDoubleStream().toArray();
        factorsOfY = Arrays.stream(exponentsOfY).asDoubleStream().toArray();
        highestOfX = Arrays.stream(exponentsOfX).max().orElseThrow();
        lowestOfY = Arrays.stream(exponentsOfY).min().orElseThrow();
        highestOfY = Arrays.stream(exponentsOfY).max().orElseThrow();
    }

    void evaluate(double x, double y, Sums sums) {
        fill(sums.powersOfX, x, 0, highestOfX);
        fill(sums.powersOfY, y, lowestOfY, highestOfY);
        double value = 0;
        double byX = 0;
        double byY = 0;
        double byXx = 0;
        double byYy = 0;
        double byXy = 0;
        for (int term = 0; term < coefficients.length; term++) {
            double i = factorsOfX[term];
            double j = factorsOfY[term];
            double product = coefficients[term]
                    * sums.powersOfX[exponentsOfX[term]]
                    * sums.powersOfY[exponentsOfY[term] - lowestOfY];
            double timesI = product * i;
            double timesJ = product * j;
            value += product;
            byX += timesI;
            byY += timesJ;
            byXx += timesI * i;
            byYy += timesJ * j;
            byXy += timesI * j;
        }
        sums.value = value;
        sums.x = byX;
        sums.y = byY;
        sums.xx = byXx - byX;
        sums.yy = byYy - byY;
        sums.xy = byXy;
    }

    /** Odd and even powers are made side by side, as each multiplication would otherwise wait for the one before. */
    private static void fill(double[] powers, double base, int lowest, int highest) {
        int zero = -lowest;
        double square = base * base;
        double even = 1;
        double odd = base;
        for (int k = zero; k <= zero + highest; k += 2) {
            powers[k] = even;
            powers[k + 1] = odd;
            even *= square;
            odd *= square;
        }
        if (zero > 0) {
            double inverse = 1 / base;
            double power = inverse;
            for (int k = zero - 1; k >= 0; k--) {
                powers[k] = power;
                power *= inverse;
            }
        }
    }
}
