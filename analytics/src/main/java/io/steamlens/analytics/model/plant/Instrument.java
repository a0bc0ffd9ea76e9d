package io.steamlens.analytics.model.plant;

import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.uncertainty.Measurement;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import org.jspecify.annotations.Nullable;

/** A tag's latest sample, and the signal that it gives at each step. */
public final class Instrument implements Stateful {
    /** The air at any plant on Earth is within these, in Pa. */
    static final double THINNEST_AIR = 45e3;

    static final double THICKEST_AIR = 115e3;

    private static final String STALE = " has had no sample for ";
    private static final long NEVER = Long.MIN_VALUE;

    private final Tag tag;
    private final Measurement measurement;
    private final double lowestPossible;
    private final double highestPossible;
    private final double noFlow;

    private final String impossible;
    private final FlatLineDetector flatLine;

    /** Why it was last unavailable, without its name and with it. */
    private String cause = "";

    private String reason = "";
    private long lastGood = NEVER;
    private boolean frozen;
    private boolean beyond;
    private long time = NEVER;
    private double reading = Double.NaN;
    private boolean unseen;
    private boolean fresh;

    Instrument(Tag tag, boolean barometer, @Nullable Signal atmosphere) {
        this.tag = tag;
        Dimension dimension = tag.unit().dimension();
        measurement = new Measurement(tag.name(), dimension, tag.unit().gauge() ? atmosphere : null, tag.errorSource());
        lowestPossible = barometer ? THINNEST_AIR : lowestPossible(dimension);
        highestPossible = barometer ? THICKEST_AIR : Double.MAX_VALUE;
        noFlow = tag.noFlow();
        flatLine = new FlatLineDetector(dimension == RATIO || dimension == ROTATION || dimension == FREQUENCY);
        impossible = barometer
                ? " reads a pressure that no atmosphere has"
                : dimension == PRESSURE
                        ? " reads below a perfect vacuum"
                        : dimension == TEMPERATURE ? " reads below absolute zero" : " reads an impossible value";
    }

    static double lowestPossible(Dimension dimension) {
        return switch (dimension) {
            case PRESSURE -> 0;
            case TEMPERATURE -> -273.15;
            default -> -Double.MAX_VALUE;
        };
    }

    public Tag tag() {
        return tag;
    }

    public Signal signal() {
        return measurement.signal();
    }

    /** Takes a sample in the tag's unit, NaN for a bad one. An old sample never replaces a newer one. */
    public void offer(long sampleTime, double value) {
        if (sampleTime >= time) {
            time = sampleTime;
            reading = Screen.reading(value);
            unseen = true;
        }
    }

    /** Whether the present step is the first to see the latest sample. */
    public boolean fresh() {
        return fresh;
    }

    void update(long now) {
        fresh = unseen;
        unseen = false;
        beyond = false;
        if (lastGood == NEVER) {
            lastGood = now;
        }
        if (fresh && Double.isFinite(reading)) {
            lastGood = time;
            flatLine.observe(time, reading, !frozen);
        }
        if (time == NEVER) {
            withdraw(" has no sample");
        } else if (now - time >= tag.staleAfter()) {
            withdraw(STALE);
        } else if (!Double.isFinite(reading)) {
            withdraw(" has a bad status");
        } else if (!tag.inRange(reading)) {
            beyond = true;
            withdraw(" reads outside its range");
        } else if (frozen) {
            withdraw(" is frozen");
        } else {
            measurement.set(
                    tag.unit().toBase(reading),
                    (Math.abs(reading) < noFlow
                                    ? 2 * Math.abs(reading)
                                    : tag.accuracy().at(reading))
                            * tag.unit().factor());
            if (signal().value() < lowestPossible || signal().value() > highestPossible) {
                beyond = true;
                withdraw(impossible);
            }
        }
    }

    /** A large plant has no room for every reason of every tag, and a step no time to word one afresh. */
    private void withdraw(String why) {
        if (!why.equals(cause)) {
            cause = why;
            reason = tag.name() + why + (why.equals(STALE) ? Figures.duration(tag.staleAfter() / 1000.0) : "");
        }
        measurement.unavailable(reason);
    }

    /** The latest sample in the tag's unit, usable or not. */
    public double reading() {
        return reading;
    }

    /** The time of the latest sample with a good status, or else of the first step. */
    public long lastGood() {
        return lastGood;
    }

    /** Whether the present reading is outside the range, or impossible. */
    public boolean beyond() {
        return beyond;
    }

    public FlatLineDetector flatLine() {
        return flatLine;
    }

    /** A frozen tag feeds nothing from the next step on. */
    public void frozen(boolean isFrozen) {
        frozen = isFrozen;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        time = state.field("time", time);
        reading = state.field("reading", reading);
        unseen = state.field("unseen", unseen);
        lastGood = state.field("lastGood", lastGood);
        frozen = state.field("frozen", frozen);
        state.part("flatLine", flatLine);
    }
}
