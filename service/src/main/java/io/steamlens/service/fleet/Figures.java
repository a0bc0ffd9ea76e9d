package io.steamlens.service.fleet;

import io.steamlens.analytics.model.alert.Alert;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What this instance has counted of a plant since it took it up. Any thread may read it. */
final class Figures {
    final AtomicLong samples = new AtomicLong();
    final AtomicLong late = new AtomicLong();
    final AtomicLong rejected = new AtomicLong();
    final AtomicLong steps = new AtomicLong();
    final AtomicLong nanos = new AtomicLong();
    final AtomicLong raised = new AtomicLong();
    volatile long lastStep = Long.MIN_VALUE;
    volatile List<Alert> standing = List.of();

    /** The age of the last step in seconds; NaN before the first. */
    double lag(long now) {
        long last = lastStep;
        return last == Long.MIN_VALUE ? Double.NaN : Math.max(0, now - last) / 1000.0;
    }
}
