package io.steamlens.service.history;

import io.steamlens.analytics.engine.History;
import io.steamlens.ingest.file.Exports;
import java.util.List;
import java.util.function.Function;

/** A plant's samples of the past, from exports or from its store. */
public interface PastSamples {
    /** Does work on them in time order. It may be broken off and started again. */
    <T> T inTimeOrder(Function<History, T> work);

    /** What was found, once they have been read. */
    List<String> summary();

    static PastSamples of(Exports exports) {
        return new PastSamples() {
            @Override
            public <T> T inTimeOrder(Function<History, T> work) {
                return exports.inTimeOrder(work);
            }

            @Override
            public List<String> summary() {
                return exports.summary();
            }
        };
    }
}
