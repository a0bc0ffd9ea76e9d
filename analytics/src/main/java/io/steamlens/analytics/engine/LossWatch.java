package io.steamlens.analytics.engine;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.Loss;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.uncertainty.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One loss in the site's list, less what other assets have already counted of it. */
public final class LossWatch {
    final Stage stage;
    final Loss loss;

    /** The others that may be this same loss, which win a tie if their name comes before; and those that may be a part of it. */
    private LossWatch[] rivalsBefore = {};

    private LossWatch[] rivalsAfter = {};
    private LossWatch[] parts = {};

    private final @Nullable Input escaping;
    private final @Nullable Input missing;
    private final boolean counted;
    private double share;
    private boolean firm;

    private LossWatch(Stage stage, Loss loss, boolean counted) {
        this.stage = stage;
        this.loss = loss;
        this.counted = counted;
        escaping = loss.escapingFlow().orElse(null);
        missing = loss.missingFlow().orElse(null);
    }

    /** In the order in which to update them: a loss comes after those that may be a part of it. */
    static LossWatch[] of(Stage[] stages) {
        Map<String, List<Stage>> receivers = new HashMap<>();
        for (Stage stage : stages) {
            stage.spec.signals().stream()
                    .filter(signal ->
                            stage.asset.received().contains(signal.place().path()))
                    .forEach(signal -> receivers
                            .computeIfAbsent(signal.text(), unused -> new ArrayList<>())
                            .add(stage));
        }
        List<LossWatch> all = Arrays.stream(stages)
                .flatMap(stage -> stage.asset.losses().stream()
                        .map(loss -> new LossWatch(
                                stage,
                                loss,
                                stage.spec.countsLosses()
                                        && loss.carriers().stream()
                                                .flatMap(flow -> receivers.getOrDefault(flow, List.of()).stream())
                                                .allMatch(stage::equals))))
                .sorted(Comparator.comparingInt(LossWatch::breadth))
                .toList();
        findRivals(all);
        List<LossWatch> escapes =
                all.stream().filter(watch -> watch.escaping != null).toList();
        all.stream().filter(watch -> watch.missing != null).forEach(watch -> watch.findParts(escapes));
        return all.toArray(LossWatch[]::new);
    }

    /** A vent may be a part of a header's leak, and both a part of the condensate that does not come back. */
    private int breadth() {
        return missing == null ? 0 : escaping == null ? 2 : 1;
    }

    private static void findRivals(List<LossWatch> all) {
        Map<List<Object>, List<LossWatch>> byStretch = new HashMap<>();
        for (LossWatch watch : all) {
            for (String stretch : watch.counted ? watch.loss.stretches() : Set.<String>of()) {
                List<LossWatch> earlier =
                        byStretch.computeIfAbsent(List.of(watch.loss.type(), stretch), unused -> new ArrayList<>());
                for (LossWatch other : earlier) {
                    boolean first = other.asset().compareTo(watch.asset()) < 0;
                    (first ? watch : other).yieldTo(first ? other : watch);
                }
                earlier.add(watch);
            }
        }
    }

    private void yieldTo(LossWatch other) {
        rivalsBefore =
                Stream.concat(Arrays.stream(rivalsBefore), Stream.of(other)).toArray(LossWatch[]::new);
        other.rivalsAfter =
                Stream.concat(Arrays.stream(other.rivalsAfter), Stream.of(this)).toArray(LossWatch[]::new);
    }

    /** An escape that is one of its own inputs has been allowed for, and is not in what it finds missing. */
    private void findParts(List<LossWatch> escapes) {
        Set<String> inputs = stage.spec.signals().stream().map(SignalText::text).collect(Collectors.toSet());
        parts = escapes.stream()
                .filter(other -> other.breadth() < breadth() && Collections.disjoint(other.loss.carriers(), inputs))
                .toArray(LossWatch[]::new);
    }

    void update() {
        Input found = loss.found();
        share = counted && found.value() > found.uncertainty() && !outdone() ? unexplained() : 0;
        firm = share == 0 || !(stage.watch.suppressed() || loss.mayBeAnInstrument());
        loss.list(share, firm);
        if (!found.available() && stage.watch.stopped()) {
            loss.listed().set(0);
        } else if (stage.watch.unsteady() && found.available()) {
            share = 0;
            loss.listed().unavailable(Ramp.REASON);
        }
    }

    private boolean outdone() {
        double own = loss.found().value();
        for (LossWatch other : rivalsBefore) {
            if (other.loss.found().value() >= own) {
                return true;
            }
        }
        for (LossWatch other : rivalsAfter) {
            if (other.loss.found().value() > own) {
                return true;
            }
        }
        return false;
    }

    private double unexplained() {
        double known = 0;
        for (LossWatch part : parts) {
            known += part.share > 0 ? part.share * requireNonNull(part.escaping).value() : 0;
        }
        return known > 0 ? Math.max(0, 1 - known / requireNonNull(missing).value()) : 1;
    }

    /** The assets whose losses have a say in this one. */
    Stream<Stage> dependsOn() {
        return Stream.of(rivalsBefore, rivalsAfter, parts)
                .flatMap(Arrays::stream)
                .map(other -> other.stage);
    }

    public String asset() {
        return stage.spec.name();
    }

    public LossType type() {
        return loss.type();
    }

    /** False if an instrument's error would look the same. */
    boolean firm() {
        return firm;
    }
}
