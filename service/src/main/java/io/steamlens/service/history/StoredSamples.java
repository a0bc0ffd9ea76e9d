package io.steamlens.service.history;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Scan;
import io.steamlens.service.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The store's samples for a period, as they are when the work starts, whether or not the service is running. */
public final class StoredSamples implements PastSamples {
    /** What is played before the period, beyond the longest hold, so that filters and flat-line detection are under way. */
    private static final long LEAD = Duration.ofDays(1).toMillis();

    private final PlantFile file;
    private final long from;
    private final long to;
    private final LongSummaryStatistics times = new LongSummaryStatistics();
    private final BitSet found = new BitSet();

    public StoredSamples(PlantFile file, long from, long to) {
        this.file = file;
        this.from = Math.max(0, from)
                - LEAD
                - file.plant().tags().stream().mapToLong(Tag::staleAfter).max().orElse(0);
        this.to = to;
    }

    @Override
    public <T> T inTimeOrder(Function<History, T> work) {
        try (Store store = Store.read(file.storePath(), file.plant())) {
            History history = Scan.ofTags(store.archive(), file.plant(), from, to);
            return work.apply(sink -> history.play((slot, time, value) -> {
                times.accept(time);
                found.set(slot);
                sink.accept(slot, time, value);
            }));
        }
    }

    @Override
    public List<String> summary() {
        List<Tag> tags = file.plant().tags();
        List<String> missing = IntStream.range(0, tags.size())
                .filter(slot -> !found.get(slot))
                .mapToObj(slot -> tags.get(slot).name())
                .toList();
        String read = file.storePath()
                + (times.getCount() == 0
                        ? ": has no samples of that period"
                        : ": samples from " + Instant.ofEpochMilli(times.getMin()) + " to "
                                + Instant.ofEpochMilli(times.getMax()));
        return missing.isEmpty() || times.getCount() == 0
                ? List.of(read)
                : List.of(read, "Tags that have none there, in their present unit: " + Spelling.list(missing));
    }
}
