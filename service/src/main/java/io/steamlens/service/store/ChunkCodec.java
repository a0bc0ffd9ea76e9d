package io.steamlens.service.store;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Packs a stretch of a series without loss. Each time becomes the change in the interval and each value its bits XOR
 * the last value's, which leaves mostly zeros. The words are laid out byte by byte, all first bytes together and so on,
 * and deflated.
 */
final class ChunkCodec {
    private static final int SHORTEST_JUDGED = 128;

    private ChunkCodec() {}

    static byte[] encode(Column column, int from, int to) {
        int count = to - from;
        byte[] planes = new byte[2 * Long.BYTES * count];
        long time = 0;
        long interval = 0;
        long bits = 0;
        for (int index = 0; index < count; index++) {
            long change = column.times[from + index] - time - interval;
            interval = index == 0 ? 0 : interval + change;
            time = column.times[from + index];
            long next = Double.doubleToLongBits(column.values[from + index]);
            scatter((change << 1) ^ (change >> 63), planes, index, count);
            scatter(bits ^ next, planes, Long.BYTES * count + index, count);
            bits = next;
        }
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {

            ByteBuffer packed =
                    ByteBuffer.allocate(planes.length + planes.length / 8 + 256).putInt(count);
            for (int start = 0; start < planes.length; start += count) {
                // A new level only holds after the next call.
                deflater.setLevel(isNoise(planes, start, count) ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
                deflater.deflate(packed);
                deflater.setInput(planes, start, count);
                deflater.deflate(packed);
            }
            deflater.finish();
            deflater.deflate(packed);
            if (!deflater.finished()) {
                throw new IllegalStateException("A chunk of " + count + " values has outgrown its buffer.");
            }
            return Arrays.copyOf(packed.array(), packed.position());
        } finally {
            deflater.end();
        }
    }

    /** Whether the bytes are as evenly spread as random ones. Searching those for repeats is most of the work, and saves nothing. */
    private static boolean isNoise(byte[] planes, int start, int count) {
        if (count < SHORTEST_JUDGED) {
            return false;
        }
        int[] seen = new int[256];
        long pairs = 0;
        for (int index = start; index < start + count; index++) {
            pairs += seen[planes[index] & 0xFF]++;
        }
        return 256 * 2 * pairs < 1.5 * count * count;
    }

    /** Adds the values from one time up to but not including another. */
    static void decode(byte[] packed, long from, long to, Column into) throws SQLException {
        int count = ByteBuffer.wrap(packed).getInt();
        byte[] planes = new byte[2 * Long.BYTES * count];
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed, Integer.BYTES, packed.length - Integer.BYTES);
            if (inflater.inflate(planes) != planes.length) {
                throw new DataFormatException("it is cut short");
            }
        } catch (DataFormatException e) {
            throw new SQLException("a chunk is damaged: " + e.getMessage(), e);
        } finally {
            inflater.end();
        }
        long time = 0;
        long interval = 0;
        long bits = 0;
        for (int index = 0; index < count; index++) {
            long folded = gather(planes, index, count);
            interval += (folded >>> 1) ^ -(folded & 1);
            time += interval;
            interval = index == 0 ? 0 : interval;
            bits ^= gather(planes, Long.BYTES * count + index, count);
            if (time >= from && time < to) {
                into.add(time, Double.longBitsToDouble(bits));
            }
        }
    }

    private static void scatter(long word, byte[] planes, int start, int stride) {
        for (int plane = 0; plane < Long.BYTES; plane++) {
            planes[start + plane * stride] = (byte) (word >>> (Byte.SIZE * plane));
        }
    }

    private static long gather(byte[] planes, int start, int stride) {
        long word = 0;
        for (int plane = 0; plane < Long.BYTES; plane++) {
            word |= (planes[start + plane * stride] & 0xFFL) << (Byte.SIZE * plane);
        }
        return word;
    }
}
