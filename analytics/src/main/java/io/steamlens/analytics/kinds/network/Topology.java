package io.steamlens.analytics.kinds.network;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.physics.pipe.Outline;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network's nodes and branches by number, checked for what would leave it with no solution. */
final class Topology {
    /** In m: how far the rises around a loop may fail to close. */
    private static final double SURVEY = 0.05;

    final List<String> nodes;
    final List<String> branches;
    final boolean[] fixedPressure;
    final int[] from;
    final int[] to;
    final Outline[] paths;
    final List<Settings> written;

    /** By node, the branches that touch it. */
    final int[][] touching;

    private boolean sound = true;

    Topology(Settings settings) {
        Map<String, Settings> nodeKeys = settings.get(NetworkKind.NODES);
        List<Settings> branchKeys =
                List.copyOf(settings.get(NetworkKind.BRANCHES).values());
        nodes = List.copyOf(nodeKeys.keySet());
        branches = List.copyOf(settings.get(NetworkKind.BRANCHES).keySet());
        Map<String, Integer> numbers = new HashMap<>();
        fixedPressure = new boolean[nodes.size()];
        nodeKeys.forEach((name, node) -> {
            fixedPressure[numbers.size()] = node.has(NetworkKind.HELD_PRESSURE);
            numbers.put(name, numbers.size());
        });
        from = branchKeys.stream()
                .mapToInt(branch -> end(branch, NetworkKind.FROM, numbers))
                .toArray();
        to = branchKeys.stream()
                .mapToInt(branch -> end(branch, NetworkKind.TO, numbers))
                .toArray();
        paths = branchKeys.stream()
                .map(branch -> Outline.of(
                        branch.find(NetworkKind.PATH).orElse(DrawnPath.NONE).elements()))
                .toArray(Outline[]::new);
        written = branchKeys;
        List<List<Integer>> lists = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(nodes.size())
                .toList();
        for (int branch = 0; sound && branch < from.length; branch++) {
            lists.get(from[branch]).add(branch);
            lists.get(to[branch]).add(branch);
            checkParts(branchKeys.get(branch), fixedPressure[to[branch]]);
            if (from[branch] == to[branch]) {
                refuse(branchKeys.get(branch), NetworkKind.TO, "the branch ends where it starts. Check from and to.");
            }
        }
        touching = lists.stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        if (sound) {
            checkReferences(settings);
        }
        if (sound) {
            checkRises(branchKeys);
        }
    }

    private int end(Settings branch, Key<String> key, Map<String, Integer> numbers) {
        String name = branch.get(key);
        if (!numbers.containsKey(name)) {
            refuse(branch, key, "there is no node '" + name + "'. " + Spelling.advice(name, nodes));
        }
        return numbers.getOrDefault(name, 0);
    }

    private void checkParts(Settings branch, boolean toIsHeld) {
        branch.atMostOne(NetworkKind.PUMP, NetworkKind.REGULATOR);
        if (!branch.has(NetworkKind.PATH) && !branch.has(NetworkKind.PUMP) && !branch.has(NetworkKind.REGULATOR)) {
            refuse(branch, NetworkKind.PATH, "path is missing. Add it, or a pump or a regulator.");
        } else if (branch.has(NetworkKind.REGULATOR) && toIsHeld) {
            refuse(
                    branch,
                    NetworkKind.REGULATOR,
                    "leads to a node whose pressure is held already. Remove that node's pressure.");
        }
    }

    /** Whether the first release's model, which had no velocity heads and no check valves, took it differently. */
    boolean differsFromFirstModel() {
        return Arrays.stream(paths)
                .anyMatch(path -> !path.hasOneBore() || path.endsAtUnlikeSpeeds() || path.hasCheckValve());
    }

    private void refuse(Settings settings, Key<?> key, String text) {
        settings.mistake(key, text);
        sound = false;
    }

    /** False if it has mistakes, which have been reported. */
    boolean sound() {
        return sound;
    }

    int across(int branch, int node) {
        return from[branch] + to[branch] - node;
    }

    /** The nodes that open branches join to a held one, nearest first. The array hears by which branch each is reached, or −1. */
    int[] reach(IntPredicate open, int[] via) {
        int[] order = Arrays.copyOf(
                IntStream.range(0, fixedPressure.length)
                        .filter(node -> fixedPressure[node])
                        .toArray(),
                fixedPressure.length);
        int count = (int) IntStream.range(0, fixedPressure.length)
                .filter(node -> fixedPressure[node])
                .count();
        Arrays.fill(via, -1);
        for (int next = 0; next < count; next++) {
            for (int branch : touching[order[next]]) {
                int other = across(branch, order[next]);
                if (open.test(branch) && !fixedPressure[other] && via[other] < 0) {
                    via[other] = branch;
                    order[count++] = other;
                }
            }
        }
        return Arrays.copyOf(order, count);
    }

    private void checkReferences(Settings settings) {
        int[] via = new int[fixedPressure.length];
        if (reach(branch -> true, via).length == 0) {
            refuse(
                    settings,
                    NetworkKind.NODES,
                    "none of the nodes (" + Spelling.list(nodes)
                            + ") has a pressure, so nothing fixes the level. Give a source its pressure in place of its supply.");
            return;
        }
        List<String> island = IntStream.range(0, fixedPressure.length)
                .filter(node -> touching[node].length == 0 || (!fixedPressure[node] && via[node] < 0))
                .mapToObj(nodes::get)
                .toList();
        if (!island.isEmpty()) {
            refuse(
                    settings,
                    NetworkKind.NODES,
                    "the nodes " + Spelling.list(island)
                            + " form an island: no branch joins them to a node with a pressure. Add one, or remove them.");
        }
    }

    private void checkRises(List<Settings> branchKeys) {
        double[] heights = new double[fixedPressure.length];
        int[] parents = new int[fixedPressure.length];
        Arrays.fill(parents, -1);
        for (int root = 0; root < fixedPressure.length; root++) {
            Deque<Integer> waiting = new ArrayDeque<>(parents[root] < 0 ? List.of(root) : List.of());
            parents[root] = waiting.isEmpty() ? parents[root] : root;
            while (!waiting.isEmpty()) {
                int node = waiting.remove();
                for (int branch : touching[node]) {
                    int other = across(branch, node);
                    double height = heights[node] + (node == from[branch] ? 1 : -1) * paths[branch].rise();
                    if (paths[branch].elements().isEmpty()) {
                        continue;
                    }
                    if (parents[other] < 0) {
                        parents[other] = node;
                        heights[other] = height;
                        waiting.add(other);
                    } else if (Math.abs(height - heights[other]) > SURVEY) {
                        refuse(
                                branchKeys.get(branch),
                                NetworkKind.PATH,
                                "the rises around the loop %s miss by %s m. Correct a rise in one of its branches."
                                        .formatted(
                                                Spelling.list(loop(node, other, parents)),
                                                Figures.of(Math.abs(height - heights[other]), 3)));
                        return;
                    }
                }
            }
        }
    }

    private List<String> loop(int one, int other, int[] parents) {
        IntFunction<List<Integer>> toRoot =
                start -> Stream.iterate(start, node -> node >= 0, node -> parents[node] == node ? -1 : parents[node])
                        .toList();
        List<Integer> up = toRoot.apply(one);
        List<Integer> down = new ArrayList<>(toRoot.apply(other).stream()
                .takeWhile(node -> !up.contains(node))
                .toList());
        int meeting = toRoot.apply(other).get(down.size());
        Collections.reverse(down);
        return Stream.concat(up.subList(0, up.indexOf(meeting) + 1).stream(), down.stream())
                .map(nodes::get)
                .toList();
    }

    /** The branches of the shortest way between two nodes; empty if there is none. */
    List<Integer> route(int start, int end, IntPredicate open) {
        record Reached(int node, int via, double distance) {}
        Map<Integer, Integer> vias = new HashMap<>();
        PriorityQueue<Reached> waiting = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        for (Reached next = new Reached(start, -1, 0); next != null && !vias.containsKey(end); next = waiting.poll()) {
            for (int branch : vias.putIfAbsent(next.node, next.via) == null ? touching[next.node] : new int[0]) {
                if (open.test(branch)) {
                    waiting.add(new Reached(across(branch, next.node), branch, next.distance + paths[branch].length()));
                }
            }
        }
        Deque<Integer> route = new ArrayDeque<>();
        for (int node = end; vias.getOrDefault(node, -1) >= 0; node = across(route.getFirst(), node)) {
            route.addFirst(requireNonNull(vias.get(node)));
        }
        return List.copyOf(route);
    }
}
