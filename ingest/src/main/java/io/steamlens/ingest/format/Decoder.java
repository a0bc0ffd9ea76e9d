package io.steamlens.ingest.format;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Samples;
import io.steamlens.ingest.source.Source;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Turns a record into samples: all of them, or none. One instance serves one thread. */
public final class Decoder {
    static final int MOST_BYTES = 1 << 20;

    /** A sample further ahead of our clock than this, in milliseconds, is not believed. */
    static final long FURTHEST_AHEAD = 300_000;

    private final RecordFormat format;
    private final Samples samples = new Samples();

    Decoder(RecordFormat format) {
        this.format = format;
    }

    /** For our own format, with every tag of the plant going by its name. */
    public static Decoder ofOwnFormat(Plant plant) {
        Map<Integer, Tag> tags = new HashMap<>();
        plant.tags().forEach(tag -> tags.put(tags.size(), tag));
        return new Decoder(new OwnFormat(plant.name(), tags, new Addresses(tags, Tag::name)));
    }

    /**
     * Gives the newest time among the samples, or {@link Source#NOT_YET} if there are none for this plant.
     *
     * @throws BadTextException with the reason why the record is rejected
     */
    public long decode(byte[] record, long recordTime, long now, SampleSink sink) {
        return decode(record, recordTime, now, sink, (slot, time, value) -> {});
    }

    /** Likewise. The second sink gets the samples of a record that is rejected for its date. */
    public long decode(byte[] record, long recordTime, long now, SampleSink sink, SampleSink misdated) {
        if (record.length > MOST_BYTES) {
            throw new BadTextException("it is over 1 MB. Send fewer samples in a record");
        }
        samples.clear();
        format.read(record, recordTime, samples);
        long newest = Source.NOT_YET;
        for (int index = 0; index < samples.size(); index++) {
            long time = samples.time(index);
            if (time < 0 || time > now + FURTHEST_AHEAD) {
                samples.giveAll(misdated);
                throw new BadTextException("it is dated " + Instant.ofEpochMilli(time) + ". Check the sender's clock");
            }
            newest = Math.max(newest, time);
        }
        samples.giveAll(sink);
        return newest;
    }
}
