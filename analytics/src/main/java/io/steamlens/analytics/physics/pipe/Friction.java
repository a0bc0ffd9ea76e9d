package io.steamlens.analytics.physics.pipe;

/** The Darcy friction factor: 64/Re up to Re 2300, a turbulent law from 4000, and a straight line between.
 * That line is our own choice: no law holds there, and solvers need one without a step. */
public enum Friction {
    /** 1/√f = −2·log₁₀(ε/3.7D + 2.51/(Re·√f)), for any turbulent flow [Colebrook 1939]. */
    COLEBROOK(Double.POSITIVE_INFINITY),

    /** 1/√f = −1.8·log₁₀((ε/3.7D)^1.11 + 6.9/Re), up to Re 10⁸ [Haaland 1983]. */
    HAALAND(1e8),

    /** f = 0.25/log₁₀²(ε/3.7D + 5.74/Re^0.9), up to Re 10⁸ [Swamee and Jain 1976]. */
    SWAMEE_JAIN(1e8),

    /** f = 0.3164/Re^0.25, for smooth pipes up to Re 2·10⁵ [Blasius 1913]. */
    BLASIUS(2e5);

    /** The roughest pipe, as ε/D, that the turbulent laws were fitted to. */
    public static final double ROUGHEST = 0.05;

    private static final double LAMINAR = 2300;
    private static final double TURBULENT = 4000;
    private static final double TWO_OVER_LN_10 = 2 / Math.log(10);
    private static final int BUDGET = 20;

    private final double highestReynolds;

    Friction(double highestReynolds) {
        this.highestReynolds = highestReynolds;
    }

    /** The factor at a positive Reynolds number and a roughness ε/D; NaN beyond the law's range. */
    public double factor(double reynolds, double roughness) {
        if (reynolds <= LAMINAR) {
            return 64 / reynolds;
        }
        if (reynolds < TURBULENT) {
            return 64 / LAMINAR
                    + (turbulent(TURBULENT, roughness) - 64 / LAMINAR) * (reynolds - LAMINAR) / (TURBULENT - LAMINAR);
        }
        return reynolds <= highestReynolds ? turbulent(reynolds, roughness) : Double.NaN;
    }

    /** The power of the flow that the friction loss follows where the factor is as given: 1 if laminar, 2 if fully rough. */
    double flowExponent(double reynolds, double roughness, double factor) {
        if (reynolds <= LAMINAR) {
            return 1;
        }
        if (reynolds < TURBULENT) {
            return 2 + (factor - 64 / LAMINAR) / (reynolds - LAMINAR) * reynolds / factor;
        }
        double viscous = 2.51 / reynolds;
        return 2 / (1 + TWO_OVER_LN_10 * viscous / (roughness / 3.7 + viscous / Math.sqrt(factor)));
    }

    private double turbulent(double reynolds, double roughness) {
        return switch (this) {
            case COLEBROOK -> colebrook(reynolds, roughness);
            case HAALAND -> inverseSquare(-1.8 * Math.log10(Math.pow(roughness / 3.7, 1.11) + 6.9 / reynolds));
            case SWAMEE_JAIN -> inverseSquare(-2 * Math.log10(roughness / 3.7 + 5.74 / Math.pow(reynolds, 0.9)));
            case BLASIUS -> 0.3164 / Math.sqrt(Math.sqrt(reynolds));
        };
    }

    /** Newton's method on 1/√f. It converges quadratically, so a step under 10⁻⁴ leaves an error under 10⁻⁹. */
    private static double colebrook(double reynolds, double roughness) {
        double viscous = 2.51 / reynolds;
        double x = 7;
        for (int iteration = 0; iteration < BUDGET; iteration++) {
            double sum = roughness / 3.7 + viscous * x;
            double step = (x + TWO_OVER_LN_10 * Math.log(sum)) / (1 + TWO_OVER_LN_10 * viscous / sum);
            x -= step;
            if (Math.abs(step) < 1e-4) {
                return inverseSquare(x);
            }
        }
        return Double.NaN;
    }

    private static double inverseSquare(double x) {
        return 1 / (x * x);
    }

    /** Colebrook's equation solved for the ε/D that gives a factor; NaN outside the range of that equation. */
    public static double roughnessFor(double reynolds, double factor) {
        double root = Math.sqrt(factor);
        double roughness = 3.7 * (Math.pow(10, -0.5 / root) - 2.51 / (reynolds * root));
        return reynolds > TURBULENT && roughness < ROUGHEST ? roughness : Double.NaN;
    }
}
