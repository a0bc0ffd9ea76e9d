package io.steamlens.service.fleet;

import io.steamlens.analytics.checkpoint.Format1;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One plant's state in the changelogged store: a snapshot, and a journal of what it has taken since. Streams may commit
 * after any record, and a snapshot is too large to write that often. A new one is due when the journal has grown as large,
 * so the changelog gets about twice the bytes of the samples.
 *
 * <p>The key {@code PLANT} holds the format, the generation and the snapshot's number of parts. Parts and journal entries
 * have the keys {@code PLANT\nsN} and {@code PLANT\njN}. Each generation writes over the last one's, so nothing is deleted.
 *
 * <p>A snapshot of format 1 is converted as it is read. The next one replaces it, within a transaction like any other.
 */
final class StateLog {
    private static final int FORMAT = 2;

    /** Half of what a broker takes in a record by default. */
    private static final int LARGEST_VALUE = 500_000;

    /** A record that was taken at the wall-clock time {@code now}. With no bytes, it is time going on in silence. */
    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    record Entry(byte[] bytes, long time, long now) {}

    private final KeyValueStore<String, byte[]> store;
    private final String plant;
    private long generation;
    private int entries;
    private long room;

    StateLog(KeyValueStore<String, byte[]> store, String plant) {
        this.store = store;
        this.plant = plant;
    }

    /** Gives the snapshot, if there is one, and then each entry. */
    void read(Consumer<byte[]> restore, Consumer<Entry> redo) {
        byte[] stored = store.get(plant);
        if (stored == null) {
            return;
        }
        ByteBuffer head = ByteBuffer.wrap(stored);
        int format = head.getInt();
        if (format > FORMAT) {
            throw new IllegalStateException("its state is from a newer release. Upgrade this instance");
        }
        generation = head.getLong();
        ByteArrayOutputStream snapshot = new ByteArrayOutputStream();
        IntStream.range(0, head.getInt()).forEach(part -> snapshot.writeBytes(store.get(plant + "\ns" + part)));
        room = snapshot.size();
        restore.accept(format == 1 ? Format1.ofFleet(snapshot.toByteArray()) : snapshot.toByteArray());
        for (byte[] next = store.get(nextKey());
                next != null && ByteBuffer.wrap(next).getLong() == generation;
                next = store.get(nextKey())) {
            ByteBuffer entry = ByteBuffer.wrap(next);
            redo.accept(new Entry(
                    Arrays.copyOfRange(next, 3 * Long.BYTES, next.length),
                    entry.getLong(Long.BYTES),
                    entry.getLong(2 * Long.BYTES)));
            entries++;
            room -= next.length;
        }
    }

    private String nextKey() {
        return plant + "\nj" + entries;
    }

    /** False if a snapshot is due instead. */
    boolean append(Entry entry) {
        int size = 3 * Long.BYTES + entry.bytes.length;
        if (size > Math.min(room, LARGEST_VALUE)) {
            return false;
        }
        store.put(
                nextKey(),
                ByteBuffer.allocate(size)
                        .putLong(generation)
                        .putLong(entry.time)
                        .putLong(entry.now)
                        .put(entry.bytes)
                        .array());
        entries++;
        room -= size;
        return true;
    }

    void snapshot(byte[] state) {
        int parts = 0;
        for (int from = 0; from < state.length; from += LARGEST_VALUE) {
            store.put(
                    plant + "\ns" + parts++,
                    Arrays.copyOfRange(state, from, Math.min(state.length, from + LARGEST_VALUE)));
        }
        store.put(
                plant,
                ByteBuffer.allocate(2 * Long.BYTES)
                        .putInt(FORMAT)
                        .putLong(++generation)
                        .putInt(parts)
                        .array());
        entries = 0;
        room = state.length;
    }
}
