package io.steamlens.service.output.influx;

import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.service.store.Series;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Results that go by names from the plant file, such as a network's nodes. As fields of their kind's measurement they have no
 * limit, but a table of InfluxDB 3 has 500 columns. So they also have a measurement of their own, with the name as a tag.
 */
public final class NamedResults {
    static final String MEASUREMENT = "named_result";

    /** The rest are for the time, the tags and the kind's own results. */
    private static final int COLUMNS = 400;

    private final Map<String, AssetKind> kinds =
            AssetKinds.ALL.stream().collect(Collectors.toMap(AssetKind::name, kind -> kind));
    private final Map<String, Set<String>> columns = new HashMap<>();
    private final boolean limited;

    /** For a server of this major version. */
    public NamedResults(int version) {
        limited = version >= 3;
    }

    /** The result's name, of its own field or its uncertainty's. */
    static String resultOf(String field) {
        return field.endsWith(Series.UNCERTAINTY)
                ? field.substring(0, field.length() - Series.UNCERTAINTY.length())
                : field;
    }

    boolean includes(String kind, String field) {
        AssetKind known = kinds.get(kind);
        return known != null && !known.declares(resultOf(field));
    }

    /** Whether such a field is also written to its kind's measurement. Where they are limited, the first to come are. */
    boolean hasColumn(String kind, String field) {
        Set<String> taken = columns.computeIfAbsent(kind, unused -> new HashSet<>());
        return !limited || taken.contains(field) || (taken.size() < COLUMNS && taken.add(field));
    }
}
