package io.steamlens.ingest.format;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Turns records into samples. A field that cannot be used costs only itself. One instance serves one thread. */
public final class Decoder {
    static final int MOST_BYTES = 1 << 20;

    /** What the names of all that it remembers start with, among a source's positions. */
    static final String REMEMBERED = "decoder ";

    /** Stands in place of a figure that is forgotten, since a position cannot be taken away. */
    static final long FORGOTTEN = Long.MIN_VALUE;

    /** A sample further ahead of our clock than this, in milliseconds, is not believed. */
    static final long FURTHEST_AHEAD = 300_000;

    private static final int MOST_UNPACKED = 16 * MOST_BYTES;

    private final Format named;
    private final Supplier<RecordFormat> formats;
    private final Map<String, Long> remembered;
    private final Set<String> forgotten = new HashSet<>();
    private final Readings readings;
    private RecordFormat format;

    /** Each format that is supplied starts from what is remembered. */
    Decoder(Format named, Map<Integer, Tag> tags, Supplier<RecordFormat> formats, Map<String, Long> remembered) {
        readings = new Readings(tags);
        this.named = named;
        this.formats = formats;
        format = formats.get();
        this.remembered = remembered;
    }

    /** For our own format, with every tag of the plant going by its name, or the one that it had formerly. */
    public static Decoder ofOwnFormat(Plant plant) {
        Map<Integer, Tag> tags = new HashMap<>();
        plant.tags().forEach(tag -> tags.put(tags.size(), tag));
        Map<String, Long> remembered = new HashMap<>();
        return new Decoder(
                Format.STEAMLENS,
                tags,
                () -> new OwnFormat(
                        plant.name(),
                        tags,
                        new Addresses(tags, Tag::name).formerly(plant.renamed()),
                        new Quality(Quality.Convention.AUTO, remembered)),
                remembered);
    }

    /** For a record that is no more than its bytes and its time. */
    public long decode(byte[] record, long recordTime, long now, SampleSink sink) {
        return decode(new Incoming(record, recordTime, Stream::empty), now, sink, (slot, time, value) -> {});
    }

    /**
     * Gives the newest time among the samples, or {@link Source#NOT_YET} if there are none for this plant.
     *
     * @param misdated gets the samples that are left out for their dates
     * @throws BadTextException with the reason, if something is wrong with the record and nothing has come of it
     * @throws UncheckedIOException if the record is to be tried again later
     */
    public long decode(Incoming record, long now, SampleSink sink, SampleSink misdated) {
        if (record.bytes.length > MOST_BYTES) {
            throw new BadTextException("it is over 1 MB. Send fewer samples in a record");
        }
        Incoming plain = unpacked(record);
        read(plain);
        long newest = Source.NOT_YET;
        for (int index = 0; index < readings.samples.size(); index++) {
            long time = readings.samples.time(index);
            if (time < 0 || time > now + FURTHEST_AHEAD) {
                readings.samples.give(index, misdated);
                readings.problems.add("it is dated " + Instant.ofEpochMilli(time) + ". Check the sender's clock");
            } else {
                readings.samples.give(index, sink);
                newest = Math.max(newest, time);
            }
        }
        if (newest == Source.NOT_YET && !readings.problems.isEmpty()) {
            throw new BadTextException(readings.problems.get(0) + hint(plain));
        }
        return newest;
    }

    /** The first 192 of a source also settles the zeros that stand before it in its record. */
    private void read(Incoming record) {
        boolean settled = remembered.containsKey(Quality.SEEN_CLASSIC);
        readings.clear();
        try {
            format.read(record, readings);
        } catch (BadTextException e) {
            throw new BadTextException(e.getMessage() + hint(record));
        }
        if (!settled && remembered.containsKey(Quality.SEEN_CLASSIC)) {
            read(record);
        }
    }

    private Incoming unpacked(Incoming record) {
        if (named == Format.AVRO
                || record.bytes.length < 2
                || record.bytes[0] != 0x1f
                || record.bytes[1] != (byte) 0x8b) {
            return record;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(record.bytes))) {
            byte[] bytes = in.readNBytes(MOST_UNPACKED);
            if (bytes.length == MOST_UNPACKED) {
                throw new BadTextException("it unpacks to over 16 MB. Send fewer samples in a record");
            }
            return record.with(bytes);
        } catch (IOException e) {
            throw new BadTextException("it starts as gzip does, but cannot be unpacked");
        }
    }

    private String hint(Incoming record) {
        return Format.guess(record)
                .filter(guess -> guess != named && !(named == Format.POINTERS && guess == Format.STEAMLENS))
                .map(guess -> ". It looks like format: " + Values.word(guess))
                .orElse("");
    }

    /** What was wrong with a part of the last record that gave samples; empty if nothing was. */
    public String problem() {
        return readings.problems.isEmpty() ? "" : readings.problems.get(0);
    }

    /** Why a record that is sound may have given no samples, with no full stop. */
    public String explainSilence(Incoming record) {
        return (readings.unknown.isEmpty()
                        ? "it has no values for this plant"
                        : "no tag has an address like those that come, such as " + String.join(", ", readings.unknown))
                + hint(unpacked(record));
    }

    /** Adds what it must know again after a restart to a source's positions. */
    public void rememberIn(Map<String, Long> positions) {
        forgotten.forEach(name -> positions.put(REMEMBERED + name, FORGOTTEN));
        forgotten.clear();
        remembered.forEach((name, value) -> positions.put(REMEMBERED + name, value));
    }

    /** Hears that records have been lost, in which any steady value or alias may have changed. */
    public void forgetSenders() {
        remembered.keySet().stream()
                .filter(name -> !name.equals(Quality.SEEN_CLASSIC))
                .forEach(forgotten::add);
        if (remembered.keySet().removeAll(forgotten)) {
            format = formats.get();
        }
    }
}
