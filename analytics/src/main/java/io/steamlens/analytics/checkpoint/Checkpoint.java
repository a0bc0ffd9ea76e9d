package io.steamlens.analytics.checkpoint;

import java.util.Map;
import java.util.Set;

/**
 * Saves or restores named fields: {@code total = state.field("total", total)}. Saving gives the value back. Restoring gives
 * the saved one or, if there is none of that name, leaves the field as it is. Fields may thus be added, dropped and
 * reordered freely. To change what a field means, raise its part's {@link #version}.
 */
public abstract sealed class Checkpoint permits CheckpointWriter, CheckpointReader {
    static final String LASTING = "lasting";

    Checkpoint() {}

    public static byte[] save(Stateful whole) {
        CheckpointWriter writer = new CheckpointWriter();
        whole.checkpoint(writer);
        return writer.finish();
    }

    /** With no bytes, nothing changes. Throws {@link BadCheckpointException} if they are damaged or too new. */
    public static void restore(byte[] saved, Stateful whole) {
        restore(saved, Map.of(), whole);
    }

    /** Likewise, with what was saved under a key of the map going by its value. */
    public static void restore(byte[] saved, Map<String, String> renamed, Stateful whole) {
        if (saved.length > 0) {
            whole.checkpoint(CheckpointReader.of(saved, renamed));
        }
    }

    /** Marks this part as one to keep even while the plant has no owner for it. */
    public final void lasting() {
        var unused = field(LASTING, true);
    }

    /** While restoring, the parts in this one that are {@link #lasting}, each as something that saves it again as it is. */
    public Map<String, Stateful> lastingParts() {
        return Map.of();
    }

    public abstract boolean restoring();

    /** While restoring, the names of all that was saved in this part. */
    public abstract Set<String> savedNames();

    public abstract long field(String name, long value);

    public abstract double field(String name, double value);

    public abstract String field(String name, String value);

    public final boolean field(String name, boolean value) {
        return field(name, value ? 1L : 0L) != 0;
    }

    /** Numbers of any count. */
    public abstract double[] list(String name, double[] values);

    /** Restores into the array, unless its length has changed. */
    public final void array(String name, double[] values) {
        double[] saved = list(name, values);
        if (saved.length == values.length) {
            System.arraycopy(saved, 0, values, 0, values.length);
        }
    }

    /** A group of fields with names of its own. One that was not saved is left as it is. */
    public abstract void part(String name, Stateful part);

    /** Gives the version that this part was saved with, which is 1 if it gave none. A newer one than this is refused. */
    public abstract int version(int current);
}
