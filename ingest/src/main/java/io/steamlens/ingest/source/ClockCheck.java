package io.steamlens.ingest.source;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.units.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Notices tags whose samples keep coming dated the same amount ahead of this machine's clock, or behind it. A backlog is
 * told from a slow clock by gaining on it. One thread at a time uses it, and the wall clock is passed in.
 */
public final class ClockCheck {
    /** An offset beyond this counts once it has lasted as long. */
    private static final long MINUTE = 60_000;

    private static final long STEADY_WITHIN = 30_000;

    /** Of a tag's samples that come within this time, as in one batch, only the newest tells of the sender's clock. */
    private static final long BATCH = 1000;

    private static final long FORGOTTEN_AFTER = 900_000;
    private static final int MOST_NAMED = 5;

    private static final class Sender {
        final String tag;
        long heard;
        long batchOffset;
        long offset;
        long since;
        boolean off;

        Sender(String tag) {
            this.tag = tag;
        }

        void closeBatch() {
            if (Math.abs(batchOffset) <= MINUTE || Math.abs(batchOffset - offset) > STEADY_WITHIN) {
                offset = batchOffset;
                since = heard;
            }
            off = heard - since >= MINUTE;
        }
    }

    private final @Nullable Sender[] bySlot;

    public ClockCheck(Feed feed) {
        bySlot = new Sender
                [feed.tags().keySet().stream().mapToInt(slot -> slot + 1).max().orElse(0)];
        feed.tags().forEach((slot, tag) -> bySlot[slot] = new Sender(tag.name()));
    }

    public void observe(int slot, long time, long now) {
        Sender sender = requireNonNull(bySlot[slot]);
        if (now - sender.heard < BATCH) {
            sender.batchOffset = Math.max(sender.batchOffset, time - now);
        } else {
            sender.closeBatch();
            sender.heard = now;
            sender.batchOffset = time - now;
        }
    }

    /** In sentences; empty if no clock is off. */
    public String problem(long now) {
        List<Sender> off = Arrays.stream(bySlot)
                .filter(sender -> sender != null && sender.off && now - sender.heard < FORGOTTEN_AFTER)
                .toList();
        if (off.isEmpty()) {
            return "";
        }
        long offset = requireNonNull(off.get(0)).offset;
        return "The samples of %s%s are dated about %s %s this machine's clock. Set the sender's clock and time zone right, or this machine's%s."
                .formatted(
                        off.stream()
                                .limit(MOST_NAMED)
                                .map(sender -> requireNonNull(sender).tag)
                                .collect(Collectors.joining(", ")),
                        off.size() > MOST_NAMED ? " and " + (off.size() - MOST_NAMED) + " more" : "",
                        Figures.duration(60.0 * Math.round(Math.abs(offset) / 60_000.0)),
                        offset > 0 ? "ahead of" : "behind",
                        offset > 0 ? "" : ", unless they really take that long to come");
    }
}
