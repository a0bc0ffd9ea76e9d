package io.steamlens.ingest.opcua;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.source.Samples;
import java.util.BitSet;

/** Keeps samples until they are polled. When it is full, each tag gets a gap, so that its last value does not hold on. */
final class Inbox implements SampleSink {
    private final int capacity;
    private final Samples samples = new Samples();
    private final BitSet cutOff = new BitSet();
    private long dropped;

    Inbox(int capacity) {
        this.capacity = capacity;
    }

    @Override
    public void accept(int slot, long time, double value) {
        if (samples.size() < capacity) {
            samples.accept(slot, time, value);
            return;
        }
        dropped++;
        if (!cutOff.get(slot)) {
            cutOff.set(slot);
            samples.accept(slot, time, Double.NaN);
        }
    }

    void emptyInto(SampleSink sink) {
        samples.giveAll(sink);
        samples.clear();
        cutOff.clear();
    }

    boolean isHalfFull() {
        return 2 * samples.size() >= capacity;
    }

    long dropped() {
        return dropped;
    }
}
