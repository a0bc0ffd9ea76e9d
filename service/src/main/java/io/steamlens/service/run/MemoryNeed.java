package io.steamlens.service.run;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.BadInputException;

/**
 * The heap that a plant needs, so that too little gives a refusal at once rather than a failure later. The figures are
 * rounded up from runs through a backlog into InfluxDB, with up to 100,000 tags and up to 5,000 lines.
 */
record MemoryNeed(int tags, int results) {
    private static final long MEGABYTE = 1 << 20;

    static MemoryNeed of(Engine engine) {
        return new MemoryNeed(engine.plant().tags().size(), engine.outputs().size());
    }

    void checkToRun(long heap) {
        check("To run", toRun(), heap);
    }

    private long toRun() {
        return 32 * MEGABYTE + 4400L * tags + 3500L * results;
    }

    /** What the store may have: a third of the heap that running leaves, or less if that would crowd a second engine out. */
    long spare(long heap) {
        return Math.max(
                0, Math.min((heap - toRun()) / 3, heap < withASecondEngine() ? heap : heap - withASecondEngine()));
    }

    private long withASecondEngine() {
        return 32 * MEGABYTE + 7000L * tags + 7000L * results;
    }

    /** Recomputing and reloading each hold a second engine for a while. */
    void checkForASecondEngine(String purpose, long heap) {
        check(purpose, withASecondEngine(), heap);
    }

    private void check(String purpose, long needed, long heap) {
        if (heap < needed) {
            throw new BadInputException(
                    "%s, a plant of %d tags and %d results needs %d MB of memory, and Java has been given %d. Start it with JAVA_OPTS=-Xmx%dm, or split the plant."
                            .formatted(
                                    purpose,
                                    tags,
                                    results,
                                    needed / MEGABYTE,
                                    heap / MEGABYTE,
                                    (128 * MEGABYTE + 8000L * (tags + results)) / (256 * MEGABYTE) * 256 + 256));
        }
    }
}
