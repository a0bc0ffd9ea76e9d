package io.steamlens.analytics.physics.meter;

import java.util.Optional;

/**
 * A square-edged orifice plate by [ISO 5167-2]: qm = C/√(1 − β⁴) · ε · π/4·d² · √(2·Δp·ρ). Bores are in m, at the working
 * temperature. The pipe is taken to be as straight and as smooth as the standard asks.
 */
public record Orifice(double pipeBore, double bore, Taps taps) {
    public enum Taps {
        CORNER,
        FLANGE,
        D_AND_D2
    }

    /** The least ratio of the pressures after and before the plate at which the expansibility holds. */
    public static final double LEAST_PRESSURE_RATIO = 0.75;

    private static final double INCH = 0.0254;

    public double ratio() {
        return bore / pipeBore;
    }

    /** Why its sizes are outside the standard; empty if they are not. */
    public Optional<String> outOfRange() {
        return pipeBore < 0.05 || pipeBore > 1
                ? Optional.of("the pipe's bore must be from 50 to 1000 mm")
                : bore < 0.0125
                        ? Optional.of("the orifice's bore must be at least 12.5 mm")
                        : ratio() < 0.1 || ratio() > 0.75
                                ? Optional.of("the orifice's bore must be from 0.1 to 0.75 of the pipe's")
                                : Optional.empty();
    }

    /** The lowest Reynolds number in the pipe that the standard covers. */
    public double lowestReynolds() {
        return taps == Taps.FLANGE
                ? Math.max(5000, 170_000 * ratio() * ratio() * pipeBore)
                : ratio() > 0.56 ? 16_000 * ratio() * ratio() : 5000;
    }

    public double reynolds(double massFlow, double viscosity) {
        return 4 * massFlow / (Math.PI * pipeBore * viscosity);
    }

    /** C, by the Reader-Harris/Gallagher equation. */
    double dischargeCoefficient(double reynolds) {
        double beta = ratio();
        double beta4 = Math.pow(beta, 4);
        double before = taps == Taps.CORNER ? 0 : taps == Taps.FLANGE ? INCH / pipeBore : 1;
        double after = 2 * (taps == Taps.D_AND_D2 ? 0.47 : before) / (1 - beta);
        double a = Math.pow(19_000 * beta / reynolds, 0.8);
        return 0.5961
                + 0.0261 * beta * beta
                - 0.216 * beta4 * beta4
                + 0.000521 * Math.pow(1e6 * beta / reynolds, 0.7)
                + (0.0188 + 0.0063 * a) * Math.pow(beta, 3.5) * Math.pow(1e6 / reynolds, 0.3)
                + (0.043 + 0.080 * Math.exp(-10 * before) - 0.123 * Math.exp(-7 * before))
                        * (1 - 0.11 * a)
                        * beta4
                        / (1 - beta4)
                - 0.031 * (after - 0.8 * Math.pow(after, 1.1)) * Math.pow(beta, 1.3)
                + 0.011 * smallPipe();
    }

    private double smallPipe() {
        return (0.75 - ratio()) * Math.max(0, 2.8 - pipeBore / INCH);
    }

    /** ε, for a drop that is this share of the upstream pressure. A liquid's isentropic exponent is infinite. */
    public double expansibility(double dropShare, double exponent) {
        double beta4 = Math.pow(ratio(), 4);
        return 1 - (0.351 + 0.256 * beta4 + 0.93 * beta4 * beta4) * (1 - Math.pow(1 - dropShare, 1 / exponent));
    }

    /** In kg/s, from the drop in Pa and the fluid before the plate. Under the lowest Reynolds number, C is held at its value there. */
    public double massFlow(double drop, double density, double viscosity, double expansibility) {
        double ideal =
                expansibility * Math.PI / 4 * bore * bore * Math.sqrt(2 * drop * density / (1 - Math.pow(ratio(), 4)));
        double flow = 0.6 * ideal;
        // C changes by under a tenth of any change in the flow, so each round gains a digit or more.
        for (int round = 0; round < 5; round++) {
            flow = ideal * dischargeCoefficient(Math.max(lowestReynolds(), reynolds(flow, viscosity)));
        }
        return flow;
    }

    /** The standard's 95 % limit for C and ε together, as a share of the flow. */
    public double uncertainty(double reynolds, double dropShare, double exponent) {
        double beta = ratio();
        double percent = (beta < 0.2 ? 0.7 - beta : beta <= 0.6 ? 0.5 : 1.667 * beta - 0.5)
                + 0.9 * smallPipe()
                + (beta > 0.5 && reynolds < 10_000 ? 0.5 : 0);
        return Math.hypot(percent, 3.5 * dropShare / exponent) / 100;
    }
}
