package io.steamlens.analytics.numerics;

/**
 * What a healthy asset's instruments read, given what its model says: reading = factor × model + offset, within a band. All
 * limits are at 95 %.
 *
 * @param scatter how far readings stray from the line, on days that the fit has not seen
 * @param slow the part of that which wanders over hours and days, and so does not average out
 * @param slowMillis the time over which that part wanders
 */
public record Correction(
        double factor,
        double offset,
        Spread scatter,
        Spread slow,
        double slowMillis,
        Reach reach,
        Covariate covariate,
        Lag lag,
        Ageing ageing) {
    /**
     * What the instruments may have drifted by since the fit, which no period of weeks can show.
     *
     * @param since the time of the last reading that was fitted
     */
    public record Ageing(long since, double perYear) {
        public static final Ageing NONE = new Ageing(0, 0);
        private static final double YEAR = 365.0 * Scatter.DAY;

        /** Our own choice of the years in which an instrument may drift by all of its stated accuracy. It is taken to stop there. */
        private static final double YEARS = 4;

        static Ageing of(long since, double statedAccuracy) {
            return new Ageing(since, statedAccuracy / YEARS);
        }

        public double errorAt(long time) {
            return time <= since ? 0 : perYear * Math.min(YEARS, (time - since) / YEAR);
        }
    }

    /** A limit with one part that is fixed and one that is a share of the model's value. */
    public record Spread(double fixed, double share) {
        public double squaredAt(double model) {
            return fixed * fixed + share * share * model * model;
        }
    }

    /**
     * Which of the model's values the fit has seen, and how the band widens away from them.
     *
     * @param factorUncertainty widens it with the distance from the centre
     * @param extrapolation widens it with the distance outside the lowest and the highest
     */
    public record Reach(double centre, double factorUncertainty, double lowest, double highest, double extrapolation) {
        double squaredAt(double model) {
            double tilt = factorUncertainty * (model - centre);
            double outside = extrapolation * Math.max(0, Math.max(lowest - model, model - highest));
            return tilt * tilt + outside * outside;
        }
    }

    /**
     * A second quantity that the reading follows, such as a temperature. Only its departure from what is usual at the model's
     * value counts, which is centre + trend × (model − the fit's centre), since the factor holds the rest.
     */
    public record Covariate(double slope, double slopeUncertainty, double centre, double trend) {
        public static final Covariate NONE = new Covariate(0, 0, 0, 0);
    }

    /** A model that needs no correcting, within a band that is all taken to be slow. */
    public static Correction ofBand(double band) {
        Spread spread = new Spread(band, 0);
        return new Correction(
                0,
                0,
                spread,
                spread,
                Scatter.DAY,
                new Reach(0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0),
                Covariate.NONE,
                Lag.NONE,
                Ageing.NONE);
    }

    /** With no covariate. */
    public double predict(double model) {
        return factor * model + offset;
    }

    /** A covariate of NaN counts as usual. */
    public double predict(double model, double other) {
        return predict(model) + covariate.slope * departure(model, other);
    }

    private double departure(double model, double other) {
        return Double.isNaN(other) ? 0 : other - covariate.centre - covariate.trend * (model - reach.centre);
    }

    /** The band that holds 19 readings in 20. */
    public double uncertainty(double model, double other) {
        return Math.sqrt(scatter.squaredAt(model) + fitSquared(model, other));
    }

    public double uncertainty(double model) {
        return uncertainty(model, Double.NaN);
    }

    /** The part of the band that is left after any amount of averaging within an hour or two. */
    public double slowUncertainty(double model, double other) {
        return Math.sqrt(slow.squaredAt(model) + fitSquared(model, other));
    }

    /** The rest of the band. */
    public double fastUncertainty(double model) {
        return Math.sqrt(Math.max(0, scatter.squaredAt(model) - slow.squaredAt(model)));
    }

    private double fitSquared(double model, double other) {
        double tilt = covariate.slopeUncertainty * departure(model, other);
        return reach.squaredAt(model) + tilt * tilt;
    }
}
