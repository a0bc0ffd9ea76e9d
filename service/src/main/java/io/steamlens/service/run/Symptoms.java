package io.steamlens.service.run;

import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.source.SourceStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds what is wrong with the service itself. The wall clock is passed in. */
final class Symptoms {
    /** What the service's alerts are on, where they are not on a source or an output. */
    static final String SERVICE = "steamlens";

    /** Longer than a source may hold the steps back. */
    private static final long STALL = 360_000;

    /** For how long something that has happened once counts as present. */
    private static final long RECENT = 900_000;

    record Symptom(String asset, ConditionType type, String message) {}

    /**
     * The state of the service. Each text is empty if all is well with its subject.
     *
     * @param outputs what is wrong with each
     */
    record State(
            long lastStep,
            String storeFailure,
            String shortage,
            Map<String, SourceStatus> sources,
            Map<String, String> outputs,
            String outdated,
            String refusal) {}

    /** When a count last rose. */
    private static final class Rise {
        long count;
        long time = Long.MIN_VALUE;
    }

    private final Map<List<String>, Rise> rises = new HashMap<>();
    private long markedAt = Long.MIN_VALUE;
    private long markedStep;
    private volatile boolean stalled;

    Symptoms(boolean stalledBefore) {
        stalled = stalledBefore;
    }

    boolean stalled() {
        return stalled;
    }

    /** The wait is that for late samples. */
    List<Symptom> find(State state, Plant plant, long wait, long now) {
        List<Symptom> found = new ArrayList<>();
        found.add(new Symptom(
                SERVICE, ServiceConditions.STEPS_STALLED, stall(state, plant, STALL + 2 * plant.step(), wait, now)));
        found.add(new Symptom(
                SERVICE,
                ServiceConditions.STORE_FULL,
                state.storeFailure.isEmpty()
                        ? ""
                        : "Nothing is monitored, since intake is paused. " + state.storeFailure));
        found.add(new Symptom(SERVICE, ServiceConditions.STORE_NEARLY_FULL, state.shortage));
        found.add(new Symptom(SERVICE, ServiceConditions.RESULTS_OUTDATED, state.outdated));
        found.add(new Symptom(
                SERVICE,
                ServiceConditions.RELOAD_REFUSED,
                state.refusal.isEmpty()
                        ? ""
                        : "The plant file was not reloaded, and the earlier one goes on. " + state.refusal));
        state.sources.forEach((name, status) -> {
            SourceStatus.Troubles troubles = status.troubles();
            troubles.standing().forEach((type, message) -> found.add(new Symptom(name, type, message)));
            found.add(new Symptom(
                    name,
                    ServiceConditions.SAMPLES_LOST,
                    hasRisen(name, "lost", troubles.losses(), now) ? troubles.loss() : ""));
            found.add(new Symptom(
                    name,
                    ServiceConditions.SAMPLES_REJECTED,
                    hasRisen(name, "rejected", status.rejected(), now)
                            ? "What it sends cannot all be used: " + troubles.rejection()
                                    + ". The page lists more under Instruments."
                            : ""));
        });
        state.outputs.forEach(
                (name, problem) -> found.add(new Symptom(name, ServiceConditions.OUTPUT_FAILING, problem)));
        found.removeIf(symptom -> symptom.message.isEmpty());
        return found;
    }

    private boolean hasRisen(String source, String what, long count, long now) {
        Rise rise = rises.computeIfAbsent(List.of(source, what), unused -> new Rise());
        rise.time = count > rise.count ? now : rise.time;
        rise.count = count;
        return count > 0 && rise.time > now - RECENT;
    }

    /** A full store and a lost source stop the steps too, but have alerts of their own. */
    private String stall(State state, Plant plant, long window, long wait, long now) {
        if (markedAt == Long.MIN_VALUE
                || (state.lastStep != Long.MIN_VALUE && state.lastStep - window / 2 >= markedStep)) {
            stalled &= markedAt == Long.MIN_VALUE;
            markedAt = now;
            markedStep = state.lastStep;
        }
        if (!state.storeFailure.isEmpty() || state.sources.values().stream().noneMatch(SourceStatus::connected)) {
            markedAt = now;
        }
        stalled |= now - markedAt >= window + wait;
        if (!stalled) {
            return "";
        }
        return "The plant is not being watched: "
                + (state.lastStep == Long.MIN_VALUE
                        ? "there has been no step yet"
                        : "the steps have only come to " + TextTable.time(state.lastStep, plant.zone()))
                + ". Check that the sources send samples for its tags, their clocks, and that this machine keeps up.";
    }
}
