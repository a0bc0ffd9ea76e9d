package io.steamlens.analytics.study.average;

import java.util.Arrays;

/** The spells in which a signal met a condition. While the signal is bad or too old, it does not. */
public final class Gate {
    public static final Gate OPEN = new Gate(new long[] {Long.MIN_VALUE, Long.MAX_VALUE}, 2);

    /** The start and end of each spell, in order. */
    private long[] edges;

    private int size;

    private Gate(long[] edges, int size) {
        this.edges = edges;
        this.size = size;
    }

    public Gate() {
        this(new long[16], 0);
    }

    /** Takes the signal's samples in time order. */
    public void take(long time, boolean met, long hold) {
        boolean open = size > 0 && edges[size - 1] >= time;
        if (open) {
            edges[size - 1] = met ? time + hold : time;
        } else if (met) {
            add(time, time + hold);
        }
    }

    private void add(long start, long end) {
        edges = size == edges.length ? Arrays.copyOf(edges, 2 * size) : edges;
        edges[size++] = start;
        edges[size++] = end;
    }

    /** The spells in which both are met. */
    public Gate and(Gate other) {
        Gate both = new Gate();
        for (int mine = 0, its = 0; mine < spells() && its < other.spells(); ) {
            if (Math.max(start(mine), other.start(its)) < Math.min(end(mine), other.end(its))) {
                both.add(Math.max(start(mine), other.start(its)), Math.min(end(mine), other.end(its)));
            }
            if (end(mine) < other.end(its)) {
                mine++;
            } else {
                its++;
            }
        }
        return both;
    }

    int spells() {
        return size / 2;
    }

    long start(int spell) {
        return edges[2 * spell];
    }

    long end(int spell) {
        return edges[2 * spell + 1];
    }
}
