package io.steamlens.ingest.format;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A record as its transport hands it over. */
public final class Incoming {
    final byte[] bytes;
    final long time;
    private final Supplier<Stream<String>> labels;

    /**
     * Makes one.
     *
     * @param time for samples that have none
     * @param labels its key and its headers' values, which are only asked for where they are needed
     */
    public Incoming(byte[] bytes, long time, Supplier<Stream<String>> labels) {
        this.bytes = bytes;
        this.time = time;
        this.labels = labels;
    }

    Optional<String> labelStarting(String prefix) {
        return labels.get().filter(label -> label.startsWith(prefix)).findFirst();
    }

    Incoming with(byte[] other) {
        return new Incoming(other, time, labels);
    }
}
