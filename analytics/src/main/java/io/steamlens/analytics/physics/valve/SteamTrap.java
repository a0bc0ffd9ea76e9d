package io.steamlens.analytics.physics.valve;

/** A trap as an orifice, which passes its rated flow in kg/s at its rated pressure difference in Pa. */
public record SteamTrap(double ratedFlow, double ratedDifference) {
    /** The flow goes as the root of the difference. Flashing in the orifice is taken to be as at the rating. */
    public double capacity(double difference) {
        return ratedFlow * Math.sqrt(difference / ratedDifference);
    }
}
