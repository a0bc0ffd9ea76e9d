package io.steamlens.ingest.format;

/** One way of writing samples in a record. */
interface RecordFormat {
    /**
     * Gives the samples of the tags that are wanted.
     *
     * @throws BadTextException if the record is not of this format
     */
    void read(Incoming record, Readings readings);
}
