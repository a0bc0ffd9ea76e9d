package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For how much of its running time an asset was judged, and why not for the rest. */
public final class Coverage implements Stateful {
    /** Reasons beyond so many are counted together, so that it stays small. */
    private static final int MOST_REASONS = 12;

    private static final String OTHER = "of other reasons";

    /** A reason, and the share of the running time that it took. */
    public record Reason(String text, double share) {}

    private final Map<String, double[]> unjudged = new LinkedHashMap<>();
    private double judged;

    /** Takes so much running time. The reason is empty if the asset was judged. */
    public void add(String reason, double millis) {
        if (reason.isEmpty()) {
            judged += millis;
        } else {
            unjudged.computeIfAbsent(
                            unjudged.size() < MOST_REASONS || unjudged.containsKey(reason) ? reason : OTHER,
                            unused -> new double[1])[0] += millis;
        }
    }

    /** Makes the past count less. A reason that is all but forgotten makes room for others. */
    void fade(double factor) {
        judged *= factor;
        if (!unjudged.isEmpty()) {
            double least = 1e-4 * runningMillis();
            unjudged.values().removeIf(millis -> (millis[0] *= factor) < least);
        }
    }

    public double runningMillis() {
        return judged
                + unjudged.values().stream().mapToDouble(millis -> millis[0]).sum();
    }

    /** NaN if it has not run. */
    public double share() {
        return judged / runningMillis();
    }

    /** The commonest first. */
    public List<Reason> reasons() {
        double running = runningMillis();
        return unjudged.entrySet().stream()
                .map(reason -> new Reason(reason.getKey(), reason.getValue()[0] / running))
                .sorted(Comparator.comparingDouble(Reason::share).reversed())
                .toList();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        judged = state.field("judged", judged);
        state.part("unjudged", reasons -> {
            reasons.savedNames().forEach(reason -> unjudged.put(reason, new double[1]));
            unjudged.forEach((reason, millis) -> millis[0] = reasons.field(reason, millis[0]));
        });
    }
}
