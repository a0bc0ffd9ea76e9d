package io.steamlens.analytics.physics.pipe;

/**
 * One piece of a path, in metres: a length of pipe, or a fitting with no length.
 *
 * @param diameter the bore, or 4·area/perimeter for a duct that is not round
 * @param coefficient the loss coefficient K, on the velocity in this element
 */
public record Element(
        String label, double area, double diameter, double length, double roughness, double rise, double coefficient) {
    public static Element pipe(String label, double bore, double length, double roughness, double rise) {
        return new Element(label, areaOf(bore), bore, length, roughness, rise, 0);
    }

    public static double areaOf(double bore) {
        return Math.PI / 4 * bore * bore;
    }

    /** K on the narrow pipe's velocity: (1 − a/A)² for a sudden expansion, and (1 − a/A)/2 for a contraction [Crane TP-410]. */
    static double changeOfBore(double areaRatio, boolean widens) {
        return widens ? (1 - areaRatio) * (1 - areaRatio) : (1 - areaRatio) / 2;
    }

    /** A fitting of the same cross-section as this element. */
    public Element fitting(String fittingLabel, double fittingCoefficient) {
        return new Element(fittingLabel, area, diameter, 0, 0, 0, fittingCoefficient);
    }
}
