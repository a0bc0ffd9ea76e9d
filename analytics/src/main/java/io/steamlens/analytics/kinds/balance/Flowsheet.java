package io.steamlens.analytics.kinds.balance;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.numerics.Partition;
import io.steamlens.analytics.units.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Nodes and the streams between them, by number. Node 0 is the outside. */
final class Flowsheet {
    static final int OUTSIDE = 0;

    final List<String> nodes;
    final List<String> streams;
    final int[] from;
    final int[] to;

    Flowsheet(Map<String, Settings> written) {
        Map<String, Integer> numbers = new LinkedHashMap<>(Map.of("", OUTSIDE));
        ToIntFunction<Optional<String>> number =
                node -> numbers.computeIfAbsent(node.orElse(""), name -> numbers.size());
        from = written.values().stream()
                .map(stream -> stream.find(BalanceKind.FROM))
                .mapToInt(number)
                .toArray();
        to = written.values().stream()
                .map(stream -> stream.find(BalanceKind.TO))
                .mapToInt(number)
                .toArray();
        nodes = List.copyOf(numbers.keySet());
        streams = List.copyOf(written.keySet());
        for (int stream = 0; stream < from.length; stream++) {
            Settings settings = requireNonNull(written.get(streams.get(stream)));
            if (from[stream] == to[stream]) {
                settings.mistake(
                        from[stream] == OUTSIDE
                                ? "touches no node. Give it from, to or both."
                                : "ends where it starts. Check from and to.");
            }
        }
        int[] touches = new int[nodes.size()];
        IntStream.concat(Arrays.stream(from), Arrays.stream(to)).forEach(node -> touches[node]++);
        for (int stream = 0; stream < from.length; stream++) {
            for (int node : new int[] {from[stream], to[stream]}) {
                if (node != OUTSIDE && touches[node] == 1) {
                    String name = nodes.get(node);
                    requireNonNull(written.get(streams.get(stream)))
                            .mistake(
                                    "is the only stream at the node " + name + ", so nothing could flow in it. "
                                            + Spelling.nearest(
                                                            name,
                                                            nodes.stream()
                                                                    .filter(other ->
                                                                            !other.isEmpty() && !other.equals(name))
                                                                    .toList())
                                                    .map(near -> "Did you mean " + near + "?")
                                                    .orElse(
                                                            "Leave the node out where a stream comes from or goes to the outside."));
                }
            }
        }
    }

    /** For each node, the lowest-numbered one that the chosen streams join it to. */
    int[] joinedBy(IntPredicate chosen) {
        Partition partition = new Partition(nodes.size());
        IntStream.range(0, from.length).filter(chosen).forEach(stream -> partition.join(from[stream], to[stream]));
        return IntStream.range(0, nodes.size()).map(partition::root).toArray();
    }
}
