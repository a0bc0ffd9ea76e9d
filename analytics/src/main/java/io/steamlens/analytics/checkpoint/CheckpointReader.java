package io.steamlens.analytics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/** One part of what {@link CheckpointWriter} wrote. All of it is read and checked before any field is restored. */
final class CheckpointReader extends Checkpoint {
    private static final int DEEPEST = 32;

    private final String path;
    private final Map<String, Object> entries = new LinkedHashMap<>();

    /** Whether its owner has asked for the version. One that does not ask knows only version 1. */
    private boolean versioned;

    private CheckpointReader(String path) {
        this.path = path;
    }

    static CheckpointReader of(byte[] saved, Map<String, String> renamed) {
        int end = saved.length - Integer.BYTES;
        CRC32 sum = new CRC32();
        sum.update(saved, 0, Math.max(0, end));
        if (end < Integer.BYTES || ByteBuffer.wrap(saved).getInt(end) != (int) sum.getValue()) {
            throw BadCheckpointException.damaged("its checksum is wrong");
        }
        ByteBuffer bytes = ByteBuffer.wrap(saved, 0, end);
        if (bytes.getInt() != CheckpointWriter.MAGIC) {
            throw BadCheckpointException.tooNew("the plant");
        }
        try {
            return new CheckpointReader("").read(bytes, new ArrayList<>(), renamed, 0);
        } catch (BufferUnderflowException e) {
            throw BadCheckpointException.damaged("it ends too soon");
        }
    }

    private CheckpointReader read(ByteBuffer bytes, List<String> names, Map<String, String> renamed, int depth) {
        if (depth > DEEPEST) {
            throw BadCheckpointException.damaged("its parts are nested too deeply");
        }
        for (byte type = bytes.get(); type != CheckpointWriter.END; type = bytes.get()) {
            int number = bounded(whole(bytes), names.size());
            if (number == names.size()) {
                String written = text(bytes);
                names.add(renamed.getOrDefault(written, written));
            }
            String name = names.get(number);
            Object value = switch (type) {
                case CheckpointWriter.WHOLE -> Long.valueOf(whole(bytes));
                case CheckpointWriter.NUMBER -> Double.valueOf(bytes.getDouble());
                case CheckpointWriter.TEXT -> text(bytes);
                case CheckpointWriter.LIST -> numbers(bytes, whole(bytes));
                case CheckpointWriter.PART -> new CheckpointReader(pathOf(name)).read(bytes, names, renamed, depth + 1);
                default -> throw BadCheckpointException.damaged(pathOf(name) + " is of no known type");
            };
            if (entries.put(name, value) != null && !renamed.containsValue(name)) {
                throw BadCheckpointException.damaged(pathOf(name) + " is there twice");
            }
        }
        return this;
    }

    private static long whole(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes.get();
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw BadCheckpointException.damaged("a number has no end");
    }

    private static String text(ByteBuffer bytes) {
        return new String(block(bytes, whole(bytes)), UTF_8);
    }

    /** No count is believed beyond the bytes that are left, so damage cannot exhaust the memory. */
    static byte[] block(ByteBuffer bytes, long count) {
        byte[] block = new byte[bounded(count, bytes.remaining())];
        bytes.get(block);
        return block;
    }

    static double[] numbers(ByteBuffer bytes, long count) {
        double[] numbers = new double[bounded(count, bytes.remaining() / Double.BYTES)];
        Arrays.setAll(numbers, unused -> bytes.getDouble());
        return numbers;
    }

    static int bounded(long count, int most) {
        if (count < 0 || count > most) {
            throw BadCheckpointException.damaged("a count of " + count + " is more than it holds");
        }
        return (int) count;
    }

    private String pathOf(String name) {
        return path.isEmpty() ? name : path + "/" + name;
    }

    private <T> T get(String name, Class<T> type, T otherwise) {
        Object saved = entries.getOrDefault(name, otherwise);
        if (!type.isInstance(saved)) {
            throw BadCheckpointException.damaged(pathOf(name) + " is of the wrong type");
        }
        return type.cast(saved);
    }

    @Override
    public boolean restoring() {
        return true;
    }

    @Override
    public Set<String> savedNames() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    @Override
    public long field(String name, long value) {
        return get(name, Long.class, value);
    }

    @Override
    public double field(String name, double value) {
        return get(name, Double.class, value);
    }

    @Override
    public String field(String name, String value) {
        return get(name, String.class, value);
    }

    @Override
    public double[] list(String name, double[] values) {
        return get(name, double[].class, values);
    }

    @Override
    public void part(String name, Stateful part) {
        if (entries.containsKey(name)) {
            CheckpointReader own = get(name, CheckpointReader.class, this);
            part.checkpoint(own);
            if (!own.versioned) {
                own.version(1);
            }
        }
    }

    @Override
    public int version(int current) {
        versioned = true;
        long saved = field(CheckpointWriter.VERSION, 1L);
        if (saved > current) {
            throw BadCheckpointException.tooNew(path);
        }
        return (int) saved;
    }

    @Override
    public Map<String, Stateful> lastingParts() {
        Map<String, Stateful> parts = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            if (entry instanceof CheckpointReader part && part.entries.containsKey(LASTING)) {
                parts.put(name, part::copyTo);
            }
        });
        return parts;
    }

    private void copyTo(Checkpoint writer) {
        entries.forEach((name, entry) -> {
            if (entry instanceof CheckpointReader part) {
                writer.part(name, part::copyTo);
            } else if (entry instanceof Long whole) {
                writer.field(name, whole.longValue());
            } else if (entry instanceof Double number) {
                writer.field(name, number.doubleValue());
            } else if (entry instanceof String text) {
                writer.field(name, text);
            } else {
                writer.list(name, (double[]) entry);
            }
        });
    }
}
