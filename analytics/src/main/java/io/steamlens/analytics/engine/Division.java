package io.steamlens.analytics.engine;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.numerics.Partition;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides a plant into parts that can be stepped apart, and give the same results and alerts as the whole. All that they have
 * in common is their sources, which an {@link Activity.Exchange} sees to.
 */
public final class Division {
    private final Plant plant;
    private final List<Stage> stages;

    /** The tags by slot, and then the assets. */
    private final Partition groups;

    private final Map<String, Integer> assetNumbers = new HashMap<>();

    private Division(Engine whole) {
        plant = whole.plant();
        stages = whole.stages();
        groups = new Partition(plant.tags().size() + stages.size());
        stages.forEach(stage -> assetNumbers.put(stage.spec.name(), plant.tags().size() + assetNumbers.size()));
        joinByInputs();
        whole.losses()
                .forEach(loss -> loss.dependsOn().forEach(other -> groups.join(numberOf(loss.stage), numberOf(other))));
    }

    /** At most so many parts, of about equal work. A barometer's error reaches every gauge, so a plant with one stays whole. */
    public static List<Plant> of(Engine whole, int most) {
        Plant plant = whole.plant();
        return most == 1
                        || plant.tags().isEmpty()
                        || plant.slotOf(plant.atmosphere().text()) >= 0
                ? List.of(plant)
                : new Division(whole).parts(most);
    }

    private int numberOf(Stage stage) {
        return requireNonNull(assetNumbers.get(stage.spec.name()));
    }

    private void joinByInputs() {
        Map<String, Integer> holders = new HashMap<>();
        plant.tags().forEach(tag -> holders.put(tag.name(), holders.size()));
        // A constant joins nothing, unless a loss goes by its text.
        stages.forEach(stage -> stage.asset
                .losses()
                .forEach(loss -> loss.carriers()
                        .forEach(flow -> groups.join(
                                numberOf(stage), holders.computeIfAbsent(flow, unused -> numberOf(stage))))));
        for (Stage stage : stages) {
            Stream.of(
                            stage.spec.signals().stream().map(signal -> holders.get(signal.text())),
                            stage.downstream.stream().map(this::numberOf),
                            stage.spec.suppressedBy().stream().map(assetNumbers::get))
                    .flatMap(numbers -> numbers)
                    .filter(Objects::nonNull)
                    .forEach(other -> groups.join(numberOf(stage), other));
        }
    }

    /** The largest group goes first, each to the part that has least. Tags and results stand for the work. */
    private List<Plant> parts(int most) {
        int tags = plant.tags().size();
        Map<Integer, Integer> work = new TreeMap<>();
        IntStream.range(0, tags).forEach(slot -> work.merge(groups.root(slot), 1, Integer::sum));
        stages.forEach(stage ->
                work.merge(groups.root(numberOf(stage)), stage.asset.outputs().size(), Integer::sum));
        int[] loads = new int[Math.min(most, work.size())];
        int[] partOfGroup = new int[tags + stages.size()];
        work.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .forEach(group -> {
                    int lightest = IntStream.range(0, loads.length)
                            .boxed()
                            .min(Comparator.comparingInt(part -> loads[part]))
                            .orElseThrow();
                    loads[lightest] += group.getValue();
                    partOfGroup[group.getKey()] = lightest;
                });
        return IntStream.range(0, loads.length)
                .mapToObj(part -> plant.part(
                        IntStream.range(0, tags)
                                .filter(slot -> partOfGroup[groups.root(slot)] == part)
                                .mapToObj(plant.tags()::get)
                                .toList(),
                        stages.stream()
                                .filter(stage -> partOfGroup[groups.root(numberOf(stage))] == part)
                                .map(stage -> stage.spec)
                                .toList()))
                .toList();
    }
}
