package io.steamlens.analytics.kinds.tank;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.numerics.Slope;

/** Turns a tank's contents over time into the rates at which it gains and is fed. Times are in seconds. */
final class Filling implements Stateful {
    /** How long an estimate stands while the tank is drawn down unmetered, or its readings are missing, in time constants. */
    private static final double LONGEST_HOLD = 15;

    final Slope inflow;
    final Slope net;

    /** What each metre of offset in the level adds to the inflow, as the surface is wider or narrower there. */
    private final Slope perMetre;

    private double widening;
    private final double timeConstant;
    private final double step;

    /** The contents when the level last moved, and what has been drawn since. */
    private double lastMass = Double.NaN;

    private double lastTime;
    private double drawn;
    private double lastOutflow;
    private boolean switched;

    /** With no outflow meter: the highest contents of this filling, and when. */
    private double peak = Double.NaN;

    private double peakTime;
    private double lastUsed;

    /** When the level last moved, and the time between its last two moves, which is that between its samples. */
    private double moved = Double.NaN;

    private double spacing;

    Filling(double timeConstant, double step) {
        this.timeConstant = timeConstant;
        this.step = step;
        inflow = new Slope(timeConstant);
        net = new Slope(timeConstant);
        perMetre = new Slope(timeConstant);
    }

    /** Takes the present {@link Vessel#widening}, before each reading. */
    void widening(double perLevel) {
        widening = perLevel;
    }

    double inflowPerMetre() {
        return perMetre.ready() ? perMetre.rate() : 0;
    }

    void interrupt() {
        lastMass = peak = moved = Double.NaN;
    }

    /**
     * Inflow = gain + outflow. An interval in which the pump started or stopped is left out, as nothing says when in it that
     * happened. So is one that lost more than a swing's worth which the meter did not see: a whole batch between two samples.
     */
    void withOutflow(double time, double mass, double outflow, double swing) {
        drawn += lastOutflow * step;
        switched |= Math.abs(outflow - lastOutflow) > Math.abs(outflow + lastOutflow) / 3
                && Math.abs(outflow - lastOutflow) > 0.2 * Math.abs(inflow.ready() ? inflow.rate() : 0);
        lastOutflow = outflow;
        if (isNews(time, mass)) {
            double fed = mass - lastMass + drawn;
            boolean unreliable = switched || (fed < -swing && drawn < swing);
            if (!Double.isNaN(lastMass) && (!unreliable || time - lastUsed > patience())) {
                use(time, mass - lastMass, drawn, time - lastTime);
            }
            lastMass = mass;
            lastTime = time;
            drawn = 0;
            switched = false;
        }
    }

    /** Only rises to a new peak count, so the start of a draw is left out before it is known to be one. */
    void withoutOutflow(double time, double mass, boolean falling) {
        if (!isNews(time, mass)) {
            return;
        }
        if (Double.isNaN(lastMass)) {
            net.forget();
        } else {
            net.add(mass - lastMass, time - lastTime);
        }
        lastMass = mass;
        lastTime = time;
        if (falling) {
            peak = Double.NaN;
        } else if (!(mass <= peak) || time - peakTime > patience()) {
            if (!Double.isNaN(peak)) {
                use(time, mass - peak, 0, time - peakTime);
            }
            peak = mass;
            peakTime = time;
        }
    }

    /** The longest wait for a clean interval, after which a unreliable one is used. */
    private double patience() {
        return Math.max(2 * timeConstant, 4 * spacing);
    }

    /** A level that has not moved is taken as not sampled, until it has stood for longer than its samples are apart. */
    private boolean isNews(double time, double mass) {
        if (mass == lastMass) {
            return time - lastTime >= Math.max(timeConstant / 2, 1.5 * spacing);
        }
        spacing = Double.isNaN(moved) ? spacing : Math.min(time - moved, LONGEST_HOLD / 5 * timeConstant);
        moved = time;
        return true;
    }

    private void use(double time, double stored, double drawnMeanwhile, double seconds) {
        if (!current(time - seconds)) {
            inflow.forget();
            perMetre.forget();
        }
        inflow.add(stored + drawnMeanwhile, seconds);
        perMetre.add(stored * widening, seconds);
        lastUsed = time;
    }

    /** Since the last increment that counted toward the inflow. */
    double idle(double time) {
        return time - lastUsed;
    }

    /** Whether the inflow rests on recent readings. */
    boolean current(double time) {
        return time - lastUsed <= LONGEST_HOLD * timeConstant;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("inflow", inflow);
        state.part("net", net);
        state.part("perMetre", perMetre);
        lastMass = state.field("lastMass", lastMass);
        lastTime = state.field("lastTime", lastTime);
        drawn = state.field("drawn", drawn);
        lastOutflow = state.field("lastOutflow", lastOutflow);
        switched = state.field("switched", switched);
        peak = state.field("peak", peak);
        peakTime = state.field("peakTime", peakTime);
        lastUsed = state.field("lastUsed", lastUsed);
        moved = state.field("moved", moved);
        spacing = state.field("spacing", spacing);
    }
}
