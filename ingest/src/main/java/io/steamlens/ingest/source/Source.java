package io.steamlens.ingest.source;

import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.SampleSink;
import java.util.List;
import java.util.Map;

/** A live connection to a plant. It keeps trying by itself, and one thread polls it for what has arrived. */
public interface Source extends AutoCloseable {
    /** The time that {@link #poll} gives until the source knows how far it has come. */
    long NOT_YET = Driver.NOT_YET;

    /** Hands over what has arrived, without waiting, and gives the sample time up to which that is all. */
    long poll(SampleSink sink);

    /** Whether more is waiting already, as when a backlog is being read. */
    default boolean behind() {
        return false;
    }

    /** Where to carry on after what has been polled.  */
    default Map<String, Long> positions() {
        return Map.of();
    }

    /** Hands over the records that were polled since the last call and could not be used. */
    default List<Reject> takeRejects() {
        return List.of();
    }

    /** Hears that the store has none of its samples from this time on. It fetches what it can of those, as late samples. */
    default void missed(long from) {}

    /** A few of the records that it has read, each with what it made of it. */
    default List<String> examples() {
        return List.of();
    }

    /** All that has been polled is now stored. */
    default void stored() {}

    SourceStatus status();

    @Override
    void close();
}
