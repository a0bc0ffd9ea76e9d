package io.steamlens.ingest.format;

import io.steamlens.analytics.engine.SampleSink;

/** One way of writing samples in a record. */
interface RecordFormat {
    /**
     * Gives the samples of the tags that are wanted.
     *
     * @param recordTime for samples that have none
     * @throws BadTextException if the record is not of this format
     */
    void read(byte[] record, long recordTime, SampleSink sink);
}
