package io.steamlens.ingest.source;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;

/** How far in sample time one partition has come. A sample dated far ahead of its neighbours does not move it. */
public final class Progress implements Stateful {
    /** A leap of more milliseconds than this counts only once the next record confirms it. */
    private static final long LEAP = 60_000;

    private long reached = Source.NOT_YET;
    private long claimed = Source.NOT_YET;

    /** Takes the newest time in a record. */
    public void observe(long time) {
        boolean near = reached != Source.NOT_YET && time - reached <= LEAP;
        reached = Math.max(reached, near ? time : Math.min(time, claimed));
        claimed = time;
    }

    /** At the end of the partition, a leap also counts if it lands near our own clock's time. */
    public void caughtUp(long now) {
        if (claimed != Source.NOT_YET && Math.abs(now - claimed) <= LEAP) {
            reached = Math.max(reached, claimed);
        }
    }

    public long reached() {
        return reached;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        reached = state.field("reached", reached);
        claimed = state.field("claimed", claimed);
    }
}
