package io.steamlens.ingest.format;

import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.ingest.source.Feed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds tags by their addresses. A tag that has none goes by its name. */
final class Addresses {
    private static final int[] NONE = {};

    private final Map<String, int[]> slots = new HashMap<>();

    Addresses(Feed feed) {
        this(feed.tags(), tag -> tag.address().isEmpty() ? tag.name() : tag.address());
    }

    Addresses(Map<Integer, Tag> tags, Function<Tag, String> address) {
        tags.forEach((slot, tag) -> slots.merge(
                address.apply(tag),
                new int[] {slot},
                (some, more) -> IntStream.concat(Arrays.stream(some), Arrays.stream(more))
                        .toArray()));
    }

    /** Lets each address that is a value of the map also go by its key, unless that is an address itself. */
    Addresses formerly(Map<String, String> renamed) {
        renamed.forEach((former, address) -> slots.putIfAbsent(former, slotsOf(address)));
        return this;
    }

    int[] slotsOf(String address) {
        return slots.getOrDefault(address, NONE);
    }

    Set<String> all() {
        return slots.keySet();
    }
}
