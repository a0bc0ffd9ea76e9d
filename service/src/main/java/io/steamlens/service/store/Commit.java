package io.steamlens.service.store;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.ingest.source.Reject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is to be stored together. Whoever gathers it fills in what there is. */
public final class Commit {
    public final Frames values = new Frames();

    /** Alerts that have just been raised or cleared. */
    public final List<Alert> alerts = new ArrayList<>();

    /** Whole alerts that nobody was told of. */
    public final List<Alert> pastAlerts = new ArrayList<>();

    public final List<Reject> rejects = new ArrayList<>();
    public final List<Checkpoints.Saved> checkpoints = new ArrayList<>();

    /** Samples that have come since the last commit and wait for their step. */
    public final Frames waiting = new Frames();

    /** Samples up to this time wait no longer. */
    public long released = Long.MIN_VALUE;

    /** Whether {@link #waiting} is all of them. */
    public boolean replacesWaiting;

    /** The state to carry on from, which is that after {@link #lastStep}. Empty leaves the stored one. */
    public byte[] state = new byte[0];

    public long lastStep = Long.MIN_VALUE;

    /** By source. */
    public Map<String, Map<String, Long>> positions = Map.of();

    /** The earliest sample for which results are to be recomputed, and the earliest that came too late for that. */
    public long recomputeFrom = Corrections.NONE;

    public long outdatedFrom = Corrections.NONE;

    /** Whether the state is that of a recomputation, which thereby ends. */
    public boolean endsRecomputation;

    /** Whether it holds nothing but, perhaps, a state and positions. */
    public boolean isEmpty() {
        return values.size() == 0
                && waiting.size() == 0
                && alerts.isEmpty()
                && pastAlerts.isEmpty()
                && rejects.isEmpty()
                && !endsRecomputation;
    }

    public void clear() {
        values.clear();
        waiting.clear();
        Stream.of(alerts, pastAlerts, rejects, checkpoints).forEach(List::clear);
        state = new byte[0];
        recomputeFrom = outdatedFrom = Corrections.NONE;
        replacesWaiting = endsRecomputation = false;
    }
}
