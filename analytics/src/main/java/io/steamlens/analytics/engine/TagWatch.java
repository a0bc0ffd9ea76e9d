package io.steamlens.analytics.engine;

import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.alert.Wording;
import io.steamlens.analytics.model.plant.FlatLineDetector;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.units.Figures;
import java.util.List;
import java.util.stream.Stream;

/** Judges whether one instrument can be believed. */
final class TagWatch {
    /** A transmitter may have drifted for this long before it left its range. */
    private static final long DRIFTING = 3_600_000;

    final Instrument instrument;
    final Alarm[] alarms;
    private final Tag tag;
    private final Alarm stale;
    private final Alarm frozen;
    private final Alarm outOfRange;

    /** The flows and speeds of the assets that it serves. While one of them stands, the rest may be still. */
    private final Instrument[] drivers;

    private long now;

    /** Whether it was sound at the last step, with no alert raised or on its way. Another such step then changes nothing. */
    private boolean calm;

    TagWatch(Instrument instrument, Instrument[] drivers, Wording wording, Alarm... causes) {
        this.instrument = instrument;
        this.drivers = drivers;
        tag = instrument.tag();
        FlatLineDetector flatLine = instrument.flatLine();
        stale = new Alarm(
                        tag.name(),
                        tag.rules().apply(TagConditions.STALE),
                        wording,
                        () -> isStale(now) ? Verdict.ABNORMAL : Verdict.NORMAL,
                        this::describeStale)
                .under(causes);
        outOfRange = new Alarm(
                tag.name(),
                tag.rules().apply(TagConditions.OUT_OF_RANGE),
                wording,
                () -> instrument.beyond()
                        ? Verdict.ABNORMAL
                        : Verdict.NORMAL.when(instrument.signal().available()),
                () -> Finding.of(
                        "%s reads %s%s, and is not used. Check the transmitter, its wiring and its scaling.",
                        tag.name(),
                        reading(),
                        tag.inRange(instrument.reading())
                                ? ", which is impossible"
                                : ", outside its range of " + Figures.of(tag.low(), 4) + " to "
                                        + Figures.of(tag.high(), 4)));
        outOfRange.judgesBy(Double.isFinite(tag.low()) ? tag.low() + " " + tag.high() : "");
        frozen = new Alarm(
                        tag.name(),
                        tag.rules().apply(TagConditions.FROZEN),
                        wording,
                        () -> Verdict.above(flatLine.flatShare(), 1, 0),
                        this::describeFrozen)
                .under(causes)
                .under(outOfRange);
        alarms = Stream.of(stale, outOfRange, frozen)
                .filter(alarm -> TagConditions.OF_TAGS.stream()
                        .anyMatch(type -> type.name().equals(alarm.condition())
                                && tag.rules().enabled(type)))
                .toArray(Alarm[]::new);
    }

    static boolean drives(Tag tag) {
        return List.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW, ROTATION, FREQUENCY, NUMBER)
                .contains(tag.unit().dimension());
    }

    boolean isStale(long time) {
        return time - instrument.lastGood() >= tag.staleAfter();
    }

    void judge(long time, long step, Supervision supervision, Engine.Listener listener) {
        now = time;
        boolean still = instrument.flatLine().flatShare() > 0;
        boolean sound = !still && instrument.signal().available();
        if (sound && calm) {
            return;
        }
        if (still && !frozen.active()) {
            for (Instrument driver : drivers) {
                if (driver.flatLine().nearZero()) {
                    instrument.flatLine().excuse();
                }
            }
        }
        for (Alarm alarm : alarms) {
            if (alarm.update(time, step, alarm == stale || instrument.fresh())) {
                listener.alert(alarm.alert(time));
                if (alarm.active()) {
                    supervision.discredit(
                            instrument, alarm, alarm.since() - (alarm == outOfRange ? DRIFTING : 0), time, listener);
                }
            }
        }
        instrument.frozen(frozen.active()
                || (instrument.flatLine().flatShare() > 1
                        && frozen.suppressedBy().isPresent()));
        calm = sound && !stale.hasState() && !outOfRange.hasState() && !frozen.hasState();
    }

    /** Has the next step judged in full. */
    void wake() {
        calm = false;
    }

    private String reading() {
        return Figures.of(instrument.reading(), 5) + tag.unit().suffix();
    }

    private Finding describeStale() {

        return Finding.of(
                        "%s has had no good sample for %s, where one holds for %s. Check the transmitter, and the tag's status and address at its source.",
                        tag.name(),
                        Figures.duration((now - instrument.lastGood()) / 1000.0),
                        Figures.duration(tag.staleAfter() / 1000.0))
                .began(instrument.lastGood());
    }

    private Finding describeFrozen() {
        FlatLineDetector flatLine = instrument.flatLine();

        return Finding.of(
                        "%s has read exactly %s for %s, where it usually moves %s. It is not used. Check the transmitter, its impulse lines, and whether the value is forced.",
                        tag.name(),
                        reading(),
                        Figures.duration((now - flatLine.changed()) / 1000.0),
                        flatLine.longest() > 0
                                ? "within " + Figures.duration(flatLine.longest() / 1000)
                                : "at every sample")
                .began(flatLine.changed());
    }

    /** A tag that is frozen or out of range needs no other alert for reading wrong. */
    void explain(Alarm suspect) {
        suspect.under(frozen, outOfRange);
    }
}
