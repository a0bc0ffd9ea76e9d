package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.alert.Wording;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Supply;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether an asset is being judged, so that it is never blind in silence, and how far its cost can be believed. */
public final class AssetWatch implements Stateful {
    private static final long HOUR = 3_600_000;

    /** The page shows about the last week. */
    static final double FADING_PER_HOUR = Math.exp(-1.0 / (7 * 24));

    /** What may be said of an asset's cost at one step. */
    public enum Cost {
        /** It has none, or one within its own uncertainty. */
        NONE,
        /** An instrument's error would look the same. */
        POSSIBLE,
        FIRM
    }

    final Alarm alarm;
    private final WiredAsset asset;
    private final Supply supply;
    private final Signal[] inputs;
    private final @Nullable Signal cost;
    private final Coverage recent = new Coverage();
    private @Nullable Alarm suppressor;
    private String suppressed = "";
    private String reason = "";
    private boolean stopped;
    private boolean unsteady;
    private boolean explained;
    private long nextFading = Long.MIN_VALUE;

    AssetWatch(WiredAsset asset, AssetSpec spec, Supply supply, Wording wording) {
        this.asset = asset;
        this.supply = supply;
        inputs = supply.inputs().toArray(Signal[]::new);
        cost = asset.output(Prices.COST).map(Output::signal).orElse(null);
        alarm = new Alarm(
                asset.name(),
                spec.rules().applyOwn(AssetKind.UNJUDGED),
                wording,
                () -> stopped || explained ? Verdict.UNKNOWN : reason.isEmpty() ? Verdict.NORMAL : Verdict.ABNORMAL,
                () -> Finding.of(
                        "It runs, but a fault would not show, because %s. Check its keys and its instruments, or calibrate it on a period that has this load.",
                        reason));
    }

    /** The cause is the alert that suppresses the asset's own, if any. A tag that is down has an alert of its own too. */
    void update(long time, long step, @Nullable Alarm cause, boolean tagIsDown, boolean resting, boolean ramping) {
        if (!Objects.equals(cause, suppressor)) {
            suppressor = cause;
            suppressed = cause == null ? "" : "its alerts were suppressed by " + cause.title();
        }
        String missing = missingInput();
        stopped = supply.resting()
                || (resting && !missing.isEmpty())
                || asset.asset().stopped();
        unsteady = ramping;
        reason = stopped
                ? ""
                : cause != null
                        ? suppressed
                        : supply.state() == Supply.State.UNKNOWN
                                ? missing
                                : ramping ? Ramp.REASON : asset.asset().blindSpot(missing);
        explained = !reason.isEmpty() && (cause != null || tagIsDown);
        if (time >= nextFading) {
            recent.fade(FADING_PER_HOUR);
            nextFading = time + HOUR;
        }
        addTo(recent, step);
    }

    private String missingInput() {
        for (Signal input : inputs) {
            if (!input.available()) {
                return input.reason();
            }
        }
        return "";
    }

    public WiredAsset asset() {
        return asset;
    }

    public Supply.State service() {
        return supply.state();
    }

    /** False for an asset with no conditions, such as a total. */
    public boolean judges() {
        return !asset.alarms().isEmpty();
    }

    boolean stopped() {
        return stopped;
    }

    boolean unsteady() {
        return unsteady;
    }

    boolean suppressed() {
        return suppressor != null;
    }

    /** Why it is not judged at this step; empty if it is, or if it stands. */
    public String reason() {
        return reason;
    }

    /** Counts the present step, of so many milliseconds, unless the asset stands. */
    public void addTo(Coverage coverage, long step) {
        if (!stopped) {
            coverage.add(reason, (double) step);
        }
    }

    /** Over about the last week. */
    public Coverage recent() {
        return recent;
    }

    public Cost cost() {
        if (cost == null || unsteady || !(cost.value() > cost.uncertainty())) {
            return Cost.NONE;
        }
        return suppressor != null || asset.asset().costMayBeAnInstrument() ? Cost.POSSIBLE : Cost.FIRM;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        nextFading = state.field("nextFading", nextFading);
        state.part("recent", recent);
    }
}
