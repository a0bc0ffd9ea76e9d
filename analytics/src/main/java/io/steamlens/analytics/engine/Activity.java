package io.steamlens.analytics.engine;

import org.jspecify.annotations.Nullable;

/**
 * How some tags of one source stand at a step, unless one of them is plainly moving.
 *
 * @param silent those that are well on their way to being stale
 * @param still those that are on their way to being frozen
 * @param since when the first of them stopped
 */
public record Activity(int tags, int stale, int silent, int frozen, int still, long since) {
    /** Joins the parts of a divided plant that have tags of one source. Each calls it once at each step. */
    public interface Exchange {
        /** Takes how a part's own tags stand, and gives how all do. Null says that one of them is moving. */
        @Nullable
        Activity ofAll(@Nullable Activity own);
    }

    public Activity plus(Activity other) {
        return new Activity(
                tags + other.tags,
                stale + other.stale,
                silent + other.silent,
                frozen + other.frozen,
                still + other.still,
                Math.min(since, other.since));
    }
}
