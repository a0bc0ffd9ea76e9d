package io.steamlens.analytics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * Writes {@link #MAGIC}, the entries, {@link #END} and a CRC-32 of it all. An entry is a type, a name and a value, and a
 * part's value is its own entries and an {@link #END}. A name is spelled out once, and after that goes by its number. Counts
 * and whole numbers take seven bits to a byte, lowest first.
 */
final class CheckpointWriter extends Checkpoint {
    /** "SLC2". */
    static final int MAGIC = 0x534c4332;

    static final byte END = 0;
    static final byte WHOLE = 1;
    static final byte NUMBER = 2;
    static final byte TEXT = 3;
    static final byte LIST = 4;
    static final byte PART = 5;
    static final String VERSION = "version";

    private final Map<String, Integer> names = new HashMap<>();
    private ByteBuffer bytes = ByteBuffer.allocate(4096).putInt(MAGIC);

    byte[] finish() {
        room(1 + Integer.BYTES).put(END);
        CRC32 sum = new CRC32();
        sum.update(bytes.array(), 0, bytes.position());
        bytes.putInt((int) sum.getValue());
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @Override
    public boolean restoring() {
        return false;
    }

    @Override
    public Set<String> savedNames() {
        return Set.of();
    }

    @Override
    public long field(String name, long value) {
        begin(WHOLE, name);
        whole(value);
        return value;
    }

    @Override
    public double field(String name, double value) {
        begin(NUMBER, name);
        room(Double.BYTES).putDouble(value);
        return value;
    }

    @Override
    public String field(String name, String value) {
        begin(TEXT, name);
        text(value);
        return value;
    }

    @Override
    public double[] list(String name, double[] values) {
        begin(LIST, name);
        whole(values.length);
        room(values.length * Double.BYTES).asDoubleBuffer().put(values);
        bytes.position(bytes.position() + values.length * Double.BYTES);
        return values;
    }

    @Override
    public void part(String name, Stateful part) {
        if (part.hasState()) {
            begin(PART, name);
            part.checkpoint(this);
            room(1).put(END);
        }
    }

    @Override
    public int version(int current) {
        return (int) field(VERSION, (long) current);
    }

    private void begin(byte type, String name) {
        room(1).put(type);
        Integer known = names.get(name);
        whole(known == null ? names.size() : known);
        if (known == null) {
            names.put(name, names.size());
            text(name);
        }
    }

    private void whole(long value) {
        ByteBuffer out = room(10);
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    private void text(String value) {
        byte[] encoded = value.getBytes(UTF_8);
        whole(encoded.length);
        room(encoded.length).put(encoded);
    }

    private ByteBuffer room(int length) {
        if (bytes.remaining() < length) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + length).put(bytes.flip());
        }
        return bytes;
    }
}
