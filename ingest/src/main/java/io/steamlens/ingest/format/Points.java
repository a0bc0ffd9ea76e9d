package io.steamlens.ingest.format;

import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Feed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Finds tags among points of InfluxDB's data model. An address is a field's name, or a series and a field as line protocol
 * writes them: {@code steam,meter=FT201 flow}. A plain name also finds the field {@code value} of a point that bears it.
 */
final class Points {
    /** Telegraf's OPC UA input puts the status in this field. */
    static final String QUALITY = "Quality";

    private record Selector(int slot, String measurement, Map<String, String> labels) {}

    private final Addresses plain;

    /** By the field and one label, so that thousands of series that share a field are not tried in turn. */
    private final Map<List<String>, List<Selector>> selectors = new HashMap<>();

    Points(Feed feed) {
        plain = new Addresses(feed);
        feed.tags().forEach((slot, tag) -> {
            List<String> parts = LineFormat.split(tag.address(), ' ', false);
            if (parts.size() == 2) {
                Map<String, String> labels = LineFormat.labels(parts.get(0));
                selectors
                        .computeIfAbsent(
                                List.of(
                                        LineFormat.unescape(parts.get(1)),
                                        labels.values().stream().reduce("", (first, last) -> last)),
                                unused -> new ArrayList<>())
                        .add(new Selector(slot, LineFormat.measurement(parts.get(0)), labels));
            }
        });
    }

    static void check(String address) {
        List<String> parts = LineFormat.split(address, ' ', false);
        if (address.contains("=")
                && (parts.size() != 2
                        || !LineFormat.split(parts.get(0), ',', false).stream()
                                .skip(1)
                                .allMatch(label -> label.contains("=")))) {
            throw new BadTextException(
                    "'" + address + "' is not a series and a field. Write it like \"steam,meter=FT201 flow\".");
        }
    }

    /** The value is only asked for if the field is wanted. */
    void give(
            String measurement,
            Map<String, String> labels,
            String field,
            long time,
            ToDoubleFunction<Scaling> value,
            Readings readings) {
        Set<Integer> slots = new TreeSet<>();
        Stream.concat(
                        Stream.of(field),
                        field.equals("value")
                                ? Stream.concat(Stream.of(measurement), labels.values().stream())
                                : Stream.empty())
                .forEach(name -> Arrays.stream(plain.slotsOf(name)).forEach(slots::add));
        Stream.concat(Stream.of(""), labels.values().stream())
                .flatMap(label -> selectors.getOrDefault(List.of(field, label), List.of()).stream())
                .filter(selector -> selector.measurement.equals(measurement)
                        && labels.entrySet().containsAll(selector.labels.entrySet()))
                .forEach(selector -> slots.add(selector.slot));
        slots.forEach(slot -> readings.give(slot, time, value));
        if (slots.isEmpty()) {
            readings.passOver(field.equals("value") ? measurement : field);
        }
    }
}
