package io.steamlens.analytics.study.average;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Plant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;

/** A history of tags and perhaps results. Each signal's samples come in time order. */
public interface SignalHistory {
    /** Does work on it, which may be broken off and started again. */
    <T> T read(Function<History, T> work);

    /** With no plant, they are only known once they have been played. */
    List<Measure> measures();

    /** The plant that they are of, if any. */
    default Optional<Plant> site() {
        return Optional.empty();
    }

    /** For how many milliseconds a sample holds. */
    long hold(int slot);

    /** The first and last time, once it has been read. */
    LongSummaryStatistics extent();

    /** What was found, once it has been read. */
    List<String> summary();
}
