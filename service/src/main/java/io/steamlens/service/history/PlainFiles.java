package io.steamlens.service.history;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.SignalHistory;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.FileSignals;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;

/** Files with no plant behind them. */
public record PlainFiles(Exports exports, FileSignals signals) implements SignalHistory {
    @Override
    public <T> T read(Function<History, T> work) {
        return exports.inSignalOrder(work);
    }

    @Override
    public List<Measure> measures() {
        return signals.measures();
    }

    @Override
    public long hold(int slot) {
        return signals.hold(slot);
    }

    @Override
    public LongSummaryStatistics extent() {
        return exports.extent();
    }

    @Override
    public List<String> summary() {
        return exports.summary();
    }
}
