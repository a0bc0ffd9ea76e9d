package io.steamlens.service.demo;

import java.time.Duration;

/** What goes wrong at the site. The past ones fill the demo's history. */
enum Fault {
    SHUT_VALVE(-9, -7, Duration.ofSeconds(20)),
    LEAK(-21, -18, Duration.ofMinutes(3)),
    STRAYING_GAUGE(-23.5, -22, Duration.ofMinutes(60)),
    FROZEN_THERMOMETER(-16, -14, Duration.ofMinutes(45)),
    BLOCKED_STRAINER(-13, -11, Duration.ofMinutes(15)),
    WORN_PUMP(-6, -3, Duration.ofMinutes(30)),
    LOW_GAS_PRESSURE(-2, -1.5, Duration.ofMinutes(90));

    private static final double HOUR = 3_600_000;

    private final double fromHour;
    private final double toHour;
    private final Duration returnsAfter;

    /** Times count from the start of the live run. */
    Fault(double fromHour, double toHour, Duration returnsAfter) {
        this.fromHour = fromHour;
        this.toHour = toHour;
        this.returnsAfter = returnsAfter;
    }

    /** Live, it comes back for an hour in every three. */
    boolean presentAt(long sinceStart) {
        double hours = sinceStart / HOUR;
        double sinceReturn = (sinceStart - returnsAfter.toMillis()) / HOUR;
        return (hours >= fromHour && hours < toHour) || (sinceReturn >= 0 && sinceReturn % 3 < 1);
    }
}
