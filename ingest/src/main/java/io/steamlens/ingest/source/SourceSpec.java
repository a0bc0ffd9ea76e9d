package io.steamlens.ingest.source;

import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;

/** A source as the plant file describes it. */
public interface SourceSpec {
    /** Throws {@link BadTextException} if this kind of source cannot find the tag by its address. */
    void checkAddress(Tag tag);

    /** Whether samples that were missed while the service was down can still be had. */
    boolean keepsBacklog();

    /** Starts connecting, and returns at once. */
    Source open(Feed feed);

    /** As {@link #open}, for a short look at what the source delivers now. */
    default Source probe(Feed feed) {
        return open(feed);
    }
}
