package io.steamlens.analytics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/**
 * Saves or restores state through one method, so that the two cannot drift apart: {@code total = memory.carry(total)}.
 * New fields go last, since a field that older bytes lack keeps its initial value.
 */
public abstract class Memory {
    private Memory() {}

    /** Something with state to carry across a restart. */
    public interface Keeper {
        void remember(Memory memory);

        /** False if it is as good as new, and need not be saved. */
        default boolean hasState() {
            return true;
        }
    }

    public abstract long carry(long value);

    public abstract String carry(String value);

    public final double carry(double value) {
        return Double.longBitsToDouble(carry(Double.doubleToRawLongBits(value)));
    }

    public final boolean carry(boolean value) {
        return carry(value ? 1L : 0L) != 0;
    }

    /** Carries an array's contents, and says whether it could: one whose length has changed is left as it is. */
    public final boolean carry(double[] values) {
        long length = carry((long) values.length);
        for (int index = 0; index < length; index++) {
            if (length == values.length) {
                values[index] = carry(values[index]);
            } else {
                carry(0.0);
            }
        }
        return length == values.length;
    }

    /** Carries several keepers by name, so that they may come and go. */
    public abstract void carry(Map<String, Keeper> keepers);

    /** The state of each keeper, under its name. */
    public static byte[] save(Map<String, Keeper> keepers) {
        Saving all = new Saving();
        keepers.forEach((name, keeper) -> {
            if (keeper.hasState()) {
                all.carry(name);
                int start = all.carryLength(0);
                keeper.remember(all);
                all.bytes.putLong(start, (long) all.bytes.position() - start - Long.BYTES);
            }
        });
        return Arrays.copyOf(all.bytes.array(), all.bytes.position());
    }

    /** Gives each keeper the state saved under its name. The others start afresh. */
    public static void restore(byte[] saved, Map<String, Keeper> keepers) {
        Restoring all = new Restoring(ByteBuffer.wrap(saved));
        while (all.bytes.hasRemaining()) {
            Keeper keeper = keepers.get(all.carry(""));
            byte[] state = all.read();
            if (keeper != null) {
                keeper.remember(new Restoring(ByteBuffer.wrap(state)));
            }
        }
    }

    private static final class Saving extends Memory {
        private ByteBuffer bytes = ByteBuffer.allocate(1024);

        private ByteBuffer room(int length) {
            if (bytes.remaining() < length) {
                bytes = ByteBuffer.allocate(2 * bytes.capacity() + length).put(bytes.flip());
            }
            return bytes;
        }

        /** Gives the place at which the length stands. */
        int carryLength(int length) {
            return room(Long.BYTES).putLong(length).position() - Long.BYTES;
        }

        @Override
        public long carry(long value) {
            room(Long.BYTES).putLong(value);
            return value;
        }

        @Override
        public String carry(String value) {
            write(value.getBytes(UTF_8));
            return value;
        }

        @Override
        public void carry(Map<String, Keeper> keepers) {
            write(save(keepers));
        }

        void write(byte[] block) {
            carryLength(block.length);
            room(block.length).put(block);
        }
    }

    private static final class Restoring extends Memory {
        private final ByteBuffer bytes;

        Restoring(ByteBuffer bytes) {
            this.bytes = bytes;
        }

        @Override
        public long carry(long value) {
            return bytes.hasRemaining() ? bytes.getLong() : value;
        }

        @Override
        public String carry(String value) {
            return bytes.hasRemaining() ? new String(read(), UTF_8) : value;
        }

        @Override
        public void carry(Map<String, Keeper> keepers) {
            if (bytes.hasRemaining()) {
                restore(read(), keepers);
            }
        }

        byte[] read() {
            byte[] block = new byte[Math.toIntExact(bytes.getLong())];
            bytes.get(block);
            return block;
        }
    }
}
