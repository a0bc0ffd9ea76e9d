package io.steamlens.ingest.file;

import java.util.Arrays;

/** Moves on a day the hours that follow midnight under the date before, as in 06:00 to 05:00, or 00:30 to 00:00. */
final class DayWrap {
    private long firstOfDate = TimeCell.NO_TIME;
    private long last;
    private long step;
    private boolean wrapped;

    /** Whether the times go back, but only in that way. */
    static boolean isShownBy(long[] times) {
        long[] known =
                Arrays.stream(times).filter(time -> time != TimeCell.NO_TIME).toArray();
        return Cells.steps(known, -1) > 0
                && Cells.steps(Arrays.stream(known).map(new DayWrap()::apply).toArray(), -1) == 0;
    }

    /** Takes the local times in the rows' order. It wraps where that keeps the rows' pace, and repeats no clock of the date. */
    long apply(long time) {
        if (time / TimeCell.DAY != firstOfDate / TimeCell.DAY || time >= firstOfDate) {
            firstOfDate = time / TimeCell.DAY == firstOfDate / TimeCell.DAY ? firstOfDate : time;
            wrapped = false;
        } else {
            wrapped |= time + TimeCell.DAY - last <= step;
        }
        long moved = time + (wrapped ? TimeCell.DAY : 0);
        step = moved > last && last != 0 ? moved - last : step;
        last = moved;
        return moved;
    }
}
