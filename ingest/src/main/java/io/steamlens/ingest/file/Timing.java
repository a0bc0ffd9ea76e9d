package io.steamlens.ingest.file;

import java.time.ZoneId;
import java.util.Optional;

/**
 * How the time of a group of values is read.
 *
 * @param end where rows say until when they hold
 * @param slack what to add to an end that is written as the period's last second, minute or day
 * @param stampsEnd whether a value held up to its time
 * @param zone for times that give no offset
 * @param wraps whether a date goes on past midnight, as a production day does
 */
record Timing(
        TimeColumns start,
        String heading,
        Optional<TimeColumns> end,
        long slack,
        boolean stampsEnd,
        ZoneId zone,
        boolean wraps,
        boolean newestFirst) {
    TimeReader reader(ReadOptions options) {
        return new TimeReader(start, heading, options);
    }

    Spans.Hold hold() {
        return end.isPresent()
                ? Spans.Hold.UNTIL_ITS_END
                : stampsEnd ? Spans.Hold.UP_TO_ITS_TIME : Spans.Hold.FROM_ITS_TIME;
    }
}
