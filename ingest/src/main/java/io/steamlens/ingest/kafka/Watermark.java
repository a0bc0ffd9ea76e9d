package io.steamlens.ingest.kafka;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.source.Progress;
import io.steamlens.ingest.source.Source;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * The sample time up to which all of a source's partitions have delivered. No partition holds it back for ever: what one
 * sends after it has been given up on comes as late samples. The wall clock is passed in.
 */
final class Watermark {
    /** How long a partition that has more, or cannot be asked, may fail to get any further. */
    private static final long STUCK = 300_000;

    /** One that has nothing more may trail the newest by this much, and by more for this long, or else for {@code idle}. */
    private static final long TRAILING = 60_000;

    private static final long NEVER = Long.MAX_VALUE;

    private static final class Partition {
        final Progress progress = new Progress();
        boolean behind = true;

        /** When it last brought a newer time, or was kept from it by us. */
        long advanced;

        long trailingSince = NEVER;
        boolean awaited = true;
    }

    private final long idle;
    private final long silence;
    private final Map<TopicPartition, Partition> partitions = new HashMap<>();
    private long reached = Source.NOT_YET;

    /** The newest time that the samples have shown, here or before a restart. */
    private long newest = Source.NOT_YET;

    /** When a partition that does not trail last brought a newer time, or else the first connection. */
    private long quietSince;

    Watermark(long idle, long silence) {
        this.idle = idle;
        this.silence = silence;
    }

    void resumeAt(long time) {
        reached = newest = time;
    }

    /** Time that passed with no connection, or with nobody reading, says nothing about the plant, so the waits start anew. */
    void connected(Collection<TopicPartition> all, long now) {
        all.forEach(name -> partitions.computeIfAbsent(name, unused -> new Partition()).advanced = now);
        quietSince = quietSince == 0 ? now : quietSince;
    }

    void observe(TopicPartition name, long[] times, long now) {
        Partition partition = requireNonNull(partitions.get(name));
        for (long time : times) {
            partition.advanced = time > partition.progress.reached() ? now : partition.advanced;
            partition.progress.observe(time);
        }
    }

    void lag(TopicPartition name, boolean behind, long now) {
        Partition partition = requireNonNull(partitions.get(name));
        partition.behind = behind;
        if (!behind) {
            partition.progress.caughtUp(now);
        }
    }

    boolean behind() {
        return partitions.values().stream().anyMatch(partition -> partition.behind && partition.awaited);
    }

    /** Those that have run ahead of one that is catching up. Reading on in them would only fill memory. */
    List<TopicPartition> ahead(long now) {
        long slowest = partitions.values().stream()
                .filter(partition -> partition.behind && partition.awaited)
                .mapToLong(partition -> partition.progress.reached())
                .min()
                .orElse(Long.MAX_VALUE);
        List<TopicPartition> ahead = partitions.keySet().stream()
                .filter(name -> requireNonNull(partitions.get(name)).progress.reached() > slowest)
                .toList();
        connected(
                ahead.stream()
                        .filter(name -> requireNonNull(partitions.get(name)).behind)
                        .toList(),
                now);
        return ahead;
    }

    long advance(long now) {
        partitions.values().forEach(partition -> newest = Math.max(newest, partition.progress.reached()));
        long slowest = Long.MAX_VALUE;
        long advanced = 0;
        for (Partition partition : partitions.values()) {
            partition.awaited = isAwaited(partition, now);
            if (partition.awaited) {
                slowest = Math.min(slowest, partition.progress.reached());
            }
            advanced = partition.trailingSince == NEVER ? Math.max(advanced, partition.advanced) : advanced;
        }
        if (slowest == Long.MAX_VALUE && newest != Source.NOT_YET) {
            quietSince = Math.max(quietSince, advanced);
            slowest = newest + Math.max(0, now - quietSince - silence);
        }
        reached = Math.max(reached, slowest == Long.MAX_VALUE ? newest : Math.min(slowest, now));
        return reached;
    }

    private boolean isAwaited(Partition partition, long now) {
        if (newest == Source.NOT_YET || partition.progress.reached() >= Math.min(newest, now) - TRAILING) {
            partition.trailingSince = NEVER;
        } else if (!partition.behind) {
            partition.trailingSince = Math.min(partition.trailingSince, now);
        }
        return now - partition.advanced < (partition.behind ? Math.max(idle, STUCK) : idle)
                && now - Math.max(idle, TRAILING) < partition.trailingSince;
    }
}
