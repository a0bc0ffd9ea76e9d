package io.steamlens.ingest.kafka;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.source.Progress;
import io.steamlens.ingest.source.Source;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** The sample time up to which all of a source's partitions have delivered. The wall clock is passed in. */
final class Watermark {
    private static final class Partition {
        final Progress progress = new Progress();
        boolean behind = true;
        long heard;
    }

    private final long idle;
    private final long silence;
    private final Map<TopicPartition, Partition> partitions = new HashMap<>();
    private long reached = Source.NOT_YET;

    /** The newest time that the samples have shown, here or before a restart. */
    private long newest = Source.NOT_YET;

    Watermark(long idle, long silence) {
        this.idle = idle;
        this.silence = silence;
    }

    void resumeAt(long time) {
        reached = newest = time;
    }

    /** Time that passed with no connection says nothing about the plant, so the waits start anew. */
    void connected(Collection<TopicPartition> all, long now) {
        all.forEach(name -> partitions.computeIfAbsent(name, unused -> new Partition()).heard = now);
    }

    void observe(TopicPartition name, long time, long now) {
        Partition partition = requireNonNull(partitions.get(name));
        partition.progress.observe(time);
        partition.heard = now;
    }

    void lag(TopicPartition name, boolean behind, long now) {
        Partition partition = requireNonNull(partitions.get(name));
        partition.behind = behind;
        if (!behind) {
            partition.progress.caughtUp(now);
        }
    }

    boolean behind() {
        return partitions.values().stream().anyMatch(partition -> partition.behind);
    }

    /** Those that have run ahead of one that is catching up. Reading on in them would only fill memory. */
    List<TopicPartition> ahead() {
        long slowest = partitions.values().stream()
                .filter(partition -> partition.behind)
                .mapToLong(partition -> partition.progress.reached())
                .min()
                .orElse(Long.MAX_VALUE);
        return partitions.keySet().stream()
                .filter(name -> requireNonNull(partitions.get(name)).progress.reached() > slowest)
                .toList();
    }

    long advance(long now) {
        long slowest = Long.MAX_VALUE;
        long heard = 0;
        for (Partition partition : partitions.values()) {
            newest = Math.max(newest, partition.progress.reached());
            heard = Math.max(heard, partition.heard);
            if (partition.behind || now - partition.heard < idle) {
                slowest = Math.min(slowest, partition.progress.reached());
            }
        }
        if (slowest == Long.MAX_VALUE) {
            slowest = newest == Source.NOT_YET ? newest : newest + Math.max(0, now - heard - silence);
        }
        reached = Math.max(reached, Math.min(slowest, now));
        return reached;
    }
}
