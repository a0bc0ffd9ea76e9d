package io.steamlens.service.demo;

/** A time at the site, and that at which the live run starts. */
record Moment(long time, long start) {
    boolean has(Fault fault) {
        return fault.presentAt(time - start);
    }

    /** Around 1, with swings of a day, of hours and of minutes that differ from one user to the next. */
    double load(int user) {
        double turns = 2 * Math.PI * time / 3_600_000;
        return 1
                + 0.2 * Math.sin(turns / 24 + user)
                + 0.1 * Math.sin(turns / (3.1 + user) + 2 * user)
                + 0.025 * Math.sin(turns * (4 + user % 4));
    }

    /** Its feed stops for ten minutes in every three hours, first five minutes into the live run. */
    boolean dryerIsFed() {
        return Math.floorMod(time - start - 300_000, 3 * 3_600_000) >= 600_000;
    }
}
