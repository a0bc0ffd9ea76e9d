package io.steamlens.dashboards.process;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins a plant's equipment from source to user: by the pressures that one feeds and another draws from, and then by the flows that they share. */
public final class ProcessGraph {
    /** Beyond so many steps, two assets count as not yet joined. */
    private static final int NEAR = 6;

    /**
     * Equipment, a header, or a stream's end outside the plant.
     *
     * @param asset that it stands for, or empty
     * @param signals the names of the values to show with it
     */
    public record Part(String id, String symbol, String label, String asset, List<String> signals) {}

    final Map<String, Part> parts = new LinkedHashMap<>();

    /** By part: those that it feeds, and those that feed it. */
    final Map<String, Set<String>> feeds = new HashMap<>();

    private final Map<String, Set<String>> fedBy = new HashMap<>();

    private final Map<String, Dimension> dimensions = new HashMap<>();
    private final Map<String, String> sameGauge = new HashMap<>();
    private final Map<String, List<User>> usersOfFlow = new LinkedHashMap<>();

    private record User(String asset, int place) {}

    public ProcessGraph(Plant plant, List<WiredAsset> assets) {
        plant.tags().forEach(tag -> dimensions.put(tag.name(), tag.unit().dimension()));
        assets.forEach(asset -> asset.outputs().forEach(output -> dimensions.put(output.name(), output.dimension())));
        Map<String, AssetSpec> specs = plant.assets().stream().collect(Collectors.toMap(AssetSpec::name, spec -> spec));
        Function<WiredAsset, AssetSpec> specOf = asset -> requireNonNull(specs.get(asset.name()));
        assets.stream()
                .filter(asset -> asset.kind().ports().equals(Ports.NONE))
                .forEach(asset -> noteGauges(asset, specOf.apply(asset)));
        Set<String> used = plant.assets().stream()
                .flatMap(spec -> spec.signals().stream())
                .map(SignalText::text)
                .collect(Collectors.toSet());
        assets.stream()
                .filter(asset -> !asset.kind().ports().equals(Ports.NONE)
                        && asset.asset().streams().isEmpty())
                .forEach(asset -> addEquipment(asset, specOf.apply(asset), used));
        usersOfFlow.values().forEach(this::chain);
        assets.forEach(this::addHeaders);
        plant.assets().forEach(spec -> spec.after().ifPresent(feeders -> correct(spec.name(), feeders)));
    }

    /** Redundant gauges and their best value are one point of the process. */
    private void noteGauges(WiredAsset asset, AssetSpec spec) {
        List<String> inputs = spec.inputsAt("(?!when).*").stream()
                .filter(dimensions::containsKey)
                .toList();
        asset.outputs().stream()
                .findFirst()
                .filter(output -> output.dimension() == PRESSURE
                        && inputs.stream().allMatch(input -> dimensions.get(input) == PRESSURE))
                .ifPresent(output -> inputs.forEach(input -> sameGauge.put(input, output.name())));
    }

    private void addEquipment(WiredAsset asset, AssetSpec spec, Set<String> used) {
        Ports ports = asset.kind().ports();
        List<String> through =
                spec.inputsAt(ports.through()).stream().filter(this::isFlow).toList();
        List<String> given =
                asset.outputs().stream().map(Output::name).filter(this::isFlow).toList();
        Optional<String> flow = through.stream()
                .findFirst()
                .filter(unused -> spec.inputsAt(ports.through()).size() == 1
                        || ports.symbol().equals("turbine"));
        Optional<String> headline = asset.trends().stream()
                .findFirst()
                .map(chart -> asset.outputsOn(chart).get(0))
                .filter(output -> output.dimension() != Dimension.NUMBER
                        && asset.kind().declares(output.field())
                        && !(flow.isPresent() && isFlow(output.name())))
                .map(Output::name);
        parts.put(
                asset.name(),
                new Part(
                        asset.name(),
                        ports.symbol(),
                        asset.name(),
                        asset.name(),
                        Stream.concat(flow.stream(), headline.stream()).toList()));
        spec.inputsAt(ports.inlets()).stream()
                .filter(dimensions::containsKey)
                .forEach(gauge -> join(junction(gauge), asset.name()));
        Stream.concat(
                        spec.inputsAt(ports.outlets()).stream(),
                        asset.outputs().stream().map(Output::name).filter(used::contains))
                .filter(name -> dimensions.get(name) == PRESSURE)
                .forEach(gauge -> join(asset.name(), junction(gauge)));
        Stream.concat(through.stream(), given.stream()).forEach(signal -> use(signal, asset.name(), ports.place()));
        spec.inputsAt(ports.ending()).stream()
                .filter(this::isFlow)
                .forEach(signal -> use(signal, asset.name(), Integer.MAX_VALUE));
    }

    private boolean isFlow(String signal) {
        return Stream.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW).anyMatch(flow -> flow == dimensions.get(signal));
    }

    private void use(String flow, String asset, int place) {
        usersOfFlow.computeIfAbsent(flow, unused -> new ArrayList<>()).add(new User(asset, place));
    }

    private String junction(String gauge) {
        String signal = sameGauge.getOrDefault(gauge, gauge);
        return parts.computeIfAbsent(
                        ".at " + signal,
                        id -> new Part(
                                id,
                                "header",
                                signal.replaceFirst("\\.(value|outlet_pressure_predicted)$", ""),
                                "",
                                List.of(signal)))
                .id();
    }

    private void join(String from, String to) {
        if (!from.equals(to)) {
            feeds.computeIfAbsent(from, unused -> new LinkedHashSet<>()).add(to);
            fedBy.computeIfAbsent(to, unused -> new LinkedHashSet<>()).add(from);
        }
    }

    /** The water goes round from a deaerator through the boiler and back, and is drawn as starting there. */
    private boolean closesTheCycle(String part) {
        return requireNonNull(parts.get(part)).symbol().equals("deaerator");
    }

    /** Whether that pipe is drawn from right to left. */
    boolean returns(String from, String to) {
        return closesTheCycle(to) && reaches(to, from, 2 * NEAR);
    }

    private boolean reaches(String from, String to, int steps) {
        return from.equals(to)
                || (steps > 0
                        && feeds.getOrDefault(from, Set.of()).stream()
                                .anyMatch(next ->
                                        next.equals(to) || (!closesTheCycle(next) && reaches(next, to, steps - 1))));
    }

    /** Those of one place stand side by side, or are ordered by their pressures. */
    private void chain(List<User> users) {
        List<List<User>> places = List.copyOf(users.stream()
                .collect(Collectors.groupingBy(User::place, TreeMap::new, Collectors.toList()))
                .values());
        for (int index = 1; index < places.size(); index++) {
            for (User before : places.get(index - 1)) {
                for (User after : places.get(index)) {
                    if (places.get(index).stream()
                                    .noneMatch(other -> !other.equals(after) && reaches(other.asset, after.asset, NEAR))
                            && !reaches(before.asset, after.asset, NEAR)
                            && (closesTheCycle(before.asset) || !reaches(after.asset, before.asset, NEAR))) {
                        join(
                                openEnd(before.asset, feeds).orElse(before.asset),
                                openEnd(after.asset, fedBy).orElse(after.asset));
                    }
                }
            }
        }
    }

    /** The gauge on that side of an asset, if it has just one and nothing lies beyond that. */
    private Optional<String> openEnd(String asset, Map<String, Set<String>> side) {
        Set<String> next = side.getOrDefault(asset, Set.of());
        return next.stream()
                .filter(part -> next.size() == 1
                        && part.startsWith(".at ")
                        && !side.containsKey(part)
                        && List.of("pump", "pipe", "filter", "valve")
                                .contains(requireNonNull(parts.get(asset)).symbol()))
                .findFirst();
    }

    /** A balance's node is the header that most of its streams' equipment is joined to, if there is one. */
    private void addHeaders(WiredAsset balance) {
        List<Ports.Connection> streams = balance.asset().streams();
        List<String> nodes = streams.stream()
                .flatMap(stream -> Stream.of(stream.from(), stream.to()))
                .filter(node -> !node.isEmpty())
                .distinct()
                .toList();
        Map<String, String> ids = new HashMap<>();
        for (String node : nodes) {
            String id = streams.stream()
                    .flatMap(stream -> equipmentOf(stream)
                            .flatMap(asset -> (stream.to().equals(node)
                                            ? feeds
                                            : stream.from().equals(node) ? fedBy : Map.<String, Set<String>>of())
                                    .getOrDefault(asset, Set.of()).stream()))
                    .filter(part -> part.startsWith(".at ")
                            && requireNonNull(parts.get(part)).asset().isEmpty())
                    .collect(Collectors.groupingBy(part -> part, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .filter(votes -> votes.getValue() > 1)
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(".node " + balance.name() + " " + node);
            ids.put(node, id);
            parts.put(
                    id,
                    new Part(
                            id,
                            "header",
                            nodes.size() == 1 ? balance.name() : node,
                            balance.name(),
                            parts.containsKey(id)
                                    ? requireNonNull(parts.get(id)).signals()
                                    : List.of()));
        }
        streams.forEach(stream -> addStream(balance.name(), stream, ids.get(stream.from()), ids.get(stream.to())));
    }

    private Stream<String> equipmentOf(Ports.Connection stream) {
        return stream.signals().stream()
                .flatMap(signal -> usersOfFlow.getOrDefault(signal, List.of()).stream())
                .sorted(Comparator.comparingInt(User::place))
                .map(User::asset)
                .distinct();
    }

    private void addStream(String balance, Ports.Connection stream, @Nullable String from, @Nullable String to) {
        List<String> equipment = equipmentOf(stream).toList();
        if (equipment.isEmpty()) {
            String id = ".stream " + balance + " " + stream.name();
            parts.put(
                    id,
                    new Part(
                            id,
                            "stream",
                            stream.name(),
                            balance,
                            stream.signals().subList(0, 1)));
            equipment = List.of(id);
        }
        String first = equipment.get(0);
        String last = equipment.get(equipment.size() - 1);
        if (from != null && !reaches(from, first, NEAR) && !reaches(first, from, NEAR)) {
            join(from, first);
        }
        if (to != null && !reaches(last, to, NEAR) && !reaches(to, last, NEAR)) {
            join(last, to);
        }
    }

    private void correct(String asset, List<String> feeders) {
        if (parts.containsKey(asset)) {
            requireNonNullElse(fedBy.remove(asset), Set.<String>of())
                    .forEach(before -> requireNonNull(feeds.get(before)).remove(asset));
            for (String feeder : feeders) {
                parts.values().stream()
                        .filter(part ->
                                part.asset().equals(feeder) && !part.symbol().equals("stream"))
                        .findFirst()
                        .ifPresent(part -> {
                            Optional.ofNullable(feeds.get(asset)).ifPresent(next -> next.remove(part.id()));
                            Optional.ofNullable(fedBy.get(part.id())).ifPresent(before -> before.remove(asset));
                            join(part.id(), asset);
                        });
            }
        }
    }

    Set<String> neighbours(String part) {
        Set<String> all = new LinkedHashSet<>(fedBy.getOrDefault(part, Set.of()));
        all.addAll(feeds.getOrDefault(part, Set.of()));
        return all;
    }
}
