package io.steamlens.analytics.physics.fluid;

/** How a liquid's kinematic viscosity follows its temperature. */
public sealed interface Viscosity {
    /** In m²/s at a temperature in °C. */
    double at(double temperature);

    record Constant(double value) implements Viscosity {
        @Override
        public double at(double temperature) {
            return value;
        }
    }

    /**
     * The Walther relation of [ASTM D341]: log log(ν + 0.7) = A − B·log T, with ν in cSt and T in K. It holds for
     * petroleum oils above about 2 cSt, and is a few per cent off at 1 cSt.
     */
    record Walther(double a, double b) implements Viscosity {
        /** In m²/s: below it the relation has no value. */
        public static final double THINNEST = 0.3e-6;

        public static Walther through(double temperature1, double viscosity1, double temperature2, double viscosity2) {
            double b = (logLog(viscosity1) - logLog(viscosity2)) / (logKelvin(temperature2) - logKelvin(temperature1));
            return new Walther(logLog(viscosity1) + b * logKelvin(temperature1), b);
        }

        @Override
        public double at(double temperature) {
            return 1e-6 * (Math.exp(Math.exp(a - b * logKelvin(temperature))) - 0.7);
        }

        private static double logLog(double viscosity) {
            return Math.log(Math.log(viscosity * 1e6 + 0.7));
        }

        private static double logKelvin(double temperature) {
            return Math.log(temperature + 273.15);
        }
    }
}
