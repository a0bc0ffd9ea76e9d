package io.steamlens.analytics.physics.heat;

import java.util.Map;
import java.util.TreeMap;

/**
 * Insulation's conductivity in W/(m·K), as a + b·T + c·T² at its mean temperature in °C. These are our own round figures for dry
 * material as makers declare it, and are good to about 15 %.
 */
public record Insulant(double a, double b, double c) {
    public static final Map<String, Insulant> BY_NAME = new TreeMap<>(Map.of(
            "mineral-wool", new Insulant(0.0365, 1.2e-4, 1.7e-7),
            "glass-wool", new Insulant(0.032, 1.2e-4, 3.5e-7),
            "calcium-silicate", new Insulant(0.053, 6e-5, 1e-7),
            "cellular-glass", new Insulant(0.041, 1.7e-4, 3e-7),
            "perlite", new Insulant(0.065, 1.2e-4, 0),
            "aerogel", new Insulant(0.020, 2e-5, 9e-8),
            "polyurethane", new Insulant(0.023, 1.2e-4, 0)));

    public static Insulant of(double conductivity) {
        return new Insulant(conductivity, 0, 0);
    }

    public double at(double temperature) {
        return a + (b + c * temperature) * temperature;
    }
}
