package io.steamlens.ingest.opcua;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Figures;
import io.steamlens.ingest.source.ClockCheck;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** One tag of an OPC UA source: turns the server's values into samples whose times always advance. */
final class Subscribed {
    /** A time further than this from our own clock is not believed, in milliseconds. */
    static final long CLOCK_SKEW = 60_000;

    private static final long LONGEST_REPEAT = 60_000;

    /** The bits of a status that say so: its information is on a data value, and has the overflow bit. */
    private static final long OVERFLOW = 0x480;

    final int slot;
    final Tag tag;
    private long lastSourceTime;
    private long lastTime;
    private long sampledEvery;
    private double lastValue = Double.NaN;
    private boolean initial = true;
    private Optional<MissedPeriod.Resumed> resumed = Optional.empty();
    private String problem = "";
    private String doubt = "";

    Subscribed(int slot, Tag tag) {
        this.slot = slot;
        this.tag = tag;
    }

    /** Emits the value, and says whether its own time had to be replaced. */
    boolean take(NodeId node, DataValue value, long now, ClockCheck clocks, SampleSink sink) {
        long source = millis(value.getSourceTime());
        long server = millis(value.getServerTime());
        boolean sound = source != lastSourceTime && Math.abs(source - now) <= CLOCK_SKEW;
        // A subscription's first value bears the time of its last change, but it is known only from now on.
        boolean redated = !sound && !initial && value.getStatusCode().isGood();
        emit(initial ? now : sound ? source : Math.abs(server - now) <= CLOCK_SKEW ? server : now, number(value), sink);
        if (initial) {
            resumed = Optional.of(new MissedPeriod.Resumed(this, node, value, lastTime));
        } else if (source > 0 && source != lastSourceTime) {
            clocks.observe(slot, source, now);
        }
        lastSourceTime = source;
        initial = false;
        return redated;
    }

    static long millis(@Nullable DateTime time) {
        return time == null ? 0 : time.getJavaTime();
    }

    private double number(DataValue value) {
        Object content = value.getValue().getValue();
        problem = !value.getStatusCode().isGood()
                ? "has the status " + name(value.getStatusCode())
                : content instanceof Number || content instanceof Boolean || !Double.isNaN(numberOf(value))
                        ? ""
                        : word(content).isPresent() && !tag.scaling().states().isEmpty()
                                ? "is a word that is not among its states. Add it there"
                                : "is " + describe(content) + ", not a number. Give the address of a single number";
        return numberOf(value);
    }

    /** Only the severity bits of a status count, and a bad one may carry the last good number. */
    double numberOf(DataValue value) {
        Object content = value.getStatusCode().isGood() ? value.getValue().getValue() : null;
        return content instanceof Number number
                ? tag.scaling().apply(number.doubleValue())
                : content instanceof Boolean state
                        ? tag.scaling().apply(state ? 1 : 0)
                        : word(content).map(tag.scaling()::ofState).orElse(Double.NaN);
    }

    private static Optional<String> word(@Nullable Object content) {
        return Optional.ofNullable(
                content instanceof LocalizedText text ? text.getText() : content instanceof String text ? text : null);
    }

    /** Whether the server has dropped values before this one. The last one then holds no longer than the server's interval. */
    boolean followsOverflow(DataValue value, SampleSink sink) {
        boolean overflowed = (value.getStatusCode().getValue() & OVERFLOW) == OVERFLOW;
        if (overflowed
                && !Double.isNaN(lastValue)
                && lastTime + sampledEvery < millis(value.getSourceTime())
                && Math.abs(millis(value.getSourceTime()) - lastTime) < tag.staleAfter()) {
            emit(lastTime + sampledEvery, Double.NaN, sink);
        }
        return overflowed;
    }

    /** Hears the interval that the server has granted, in milliseconds. */
    void sampledEvery(long millis) {
        sampledEvery = millis;
    }

    /** Empty until the present subscription has given a value. */
    Optional<MissedPeriod.Resumed> resumed() {
        return resumed;
    }

    long betweenRepeats() {
        return Math.max(1, Math.min(LONGEST_REPEAT, tag.staleAfter() / 3));
    }

    static String describe(@Nullable Object content) {
        return content == null
                ? "empty"
                : content.getClass().isArray() || content instanceof Matrix
                        ? "an array"
                        : content instanceof ExtensionObject
                                ? "a structure"
                                : "of the type " + content.getClass().getSimpleName();
    }

    static String name(StatusCode status) {
        return StatusCodes.lookup(status.getValue())
                .map(words -> words[0])
                .orElse("0x" + Long.toHexString(status.getValue()));
    }

    /** A value that does not change sends nothing. It is repeated for as long as the server is heard from. */
    void repeat(long heard, SampleSink sink) {
        if (!Double.isNaN(lastValue) && sampledEvery <= tag.staleAfter() && heard - lastTime >= betweenRepeats()) {
            emit(heard, lastValue, sink);
        }
    }

    /** Ends the last value's hold. */
    void lose(long heard, SampleSink sink) {
        if (!Double.isNaN(lastValue)) {
            emit(heard + 1, Double.NaN, sink);
        }
        initial = true;
        resumed = Optional.empty();
    }

    private void emit(long time, double value, SampleSink sink) {
        lastTime = Math.max(time, lastTime + 1);
        lastValue = value;
        sink.accept(slot, lastTime, value);
    }

    /** Empty if there is none. */
    String problem() {
        return problem;
    }

    void problem(String text) {
        problem = text;
    }

    /** Hears the unit that the server gives, and says whether that is news of a contradiction. */
    boolean published(String unit) {
        String before = doubt;
        doubt = !tag.scaling().changesNumbers() && PublishedUnits.contradicts(unit, tag.unit())
                ? "is in " + tag.unit().symbol() + ", but its server says " + unit.strip()
                        + ". Correct the one that is wrong"
                : "";
        return !doubt.isEmpty() && !doubt.equals(before);
    }

    /** What speaks against its values, which are taken all the same. Empty if nothing does. */
    String doubt() {
        return doubt.isEmpty() && sampledEvery > tag.staleAfter()
                ? "is sampled by its server only every " + Figures.duration(sampledEvery / 1000.0)
                        + ", so it goes stale in between. Lengthen stale_after, or have it sampled more often"
                : doubt;
    }
}
