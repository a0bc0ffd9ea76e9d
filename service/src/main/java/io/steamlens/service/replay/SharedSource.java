package io.steamlens.service.replay;

import io.steamlens.analytics.engine.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets the parts that have tags of one source agree on whether it has gone dead. A part waits only while none of its own tags moves. */
final class SharedSource {
    /** No part gets so many steps ahead of another. */
    private static final int KEPT = 2 * PartThreads.BLOCKS * Block.MOST_STEPS;

    /** Parts that wait for each other at every step would crawl if they slept at once. */
    private static final int SPINS = 2000;

    private final List<Member> members = new ArrayList<>();
    private final BooleanSupplier abandoned;

    SharedSource(BooleanSupplier abandoned) {
        this.abandoned = abandoned;
    }

    Activity.Exchange join() {
        members.add(new Member());
        return members.get(members.size() - 1);
    }

    private final class Member implements Activity.Exchange {
        private final @Nullable Activity[] told = new Activity[KEPT];
        private final AtomicLong steps = new AtomicLong();

        @Override
        public @Nullable Activity ofAll(@Nullable Activity own) {
            long step = steps.get();
            told[(int) (step % KEPT)] = own;
            steps.setRelease(step + 1);
            Activity all = own;
            for (int index = 0; all != null && index < members.size(); index++) {
                if (!members.get(index).equals(this)) {
                    Activity theirs = members.get(index).at(step);
                    all = theirs == null ? null : all.plus(theirs);
                }
            }
            return all;
        }

        private @Nullable Activity at(long step) {
            for (int tries = 0; steps.get() <= step; tries++) {
                if (abandoned.getAsBoolean()) {
                    throw new CancellationException();
                }
                if (tries < SPINS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(10_000);
                }
            }
            return told[(int) (step % KEPT)];
        }
    }
}
