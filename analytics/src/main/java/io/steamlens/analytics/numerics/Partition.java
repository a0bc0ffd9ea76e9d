package io.steamlens.analytics.numerics;

import java.util.stream.IntStream;

/** Numbered things in groups that can be joined. A group goes by its lowest number. */
public final class Partition {
    private final int[] parents;

    public Partition(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Says whether they were apart. */
    public boolean join(int one, int other) {
        int first = root(one);
        int second = root(other);
        parents[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }
}
