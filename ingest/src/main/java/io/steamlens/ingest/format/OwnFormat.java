package io.steamlens.ingest.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.io.IOException;
import java.util.Map;

/** {@code {"tag", "time", "value"}}, or {@code {"time", "values": {tag: value}}}, with an optional plant, unit and quality. */
final class OwnFormat implements RecordFormat {
    private final String plant;
    private final Map<Integer, Tag> tags;
    private final Addresses addresses;
    private final Quality qualities;

    OwnFormat(String plant, Map<Integer, Tag> tags, Addresses addresses, Quality qualities) {
        this.qualities = qualities;
        this.plant = plant;
        this.tags = tags;
        this.addresses = addresses;
    }

    /** An object's fields, which may come in any order. */
    private static final class Message {
        JsonNode plant = MissingNode.getInstance();
        JsonNode time = plant;
        JsonNode tag = plant;
        JsonNode value = plant;
        JsonNode values = plant;
        JsonNode unit = plant;
        JsonNode quality = plant;

        Message(JsonParser parser) throws IOException {
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                switch (field) {
                    case "plant" -> plant = Json.node(parser);
                    case "time" -> time = Json.node(parser);
                    case "tag" -> tag = Json.node(parser);
                    case "value" -> value = Json.node(parser);
                    case "values" -> values = Json.node(parser);
                    case "unit" -> unit = Json.node(parser);
                    case "quality" -> quality = Json.node(parser);
                    default -> parser.skipChildren();
                }
            }
        }
    }

    @Override
    public void read(Incoming record, Readings readings) {
        Json.streamObjects(record.bytes, parser -> {
            Message message = new Message(parser);
            if (Json.absent(message.plant) || message.plant.asText().equals(plant)) {
                readings.attempt(() -> read(message, Json.time(message.time, record.time), readings));
            }
        });
    }

    private void read(Message message, long time, Readings readings) {
        if (message.values.isObject()) {
            message.values
                    .properties()
                    .forEach(entry -> give(entry.getKey(), entry.getValue(), message, time, readings));
        } else if (message.tag.isTextual()) {
            give(message.tag.asText(), message.value, message, time, readings);
        } else {
            throw new BadTextException("it has neither tag nor values. Check format");
        }
    }

    private void give(String address, JsonNode value, Message message, long time, Readings readings) {
        boolean good = qualities.isGood(message.quality);
        for (int slot : readings.find(addresses, address)) {
            Unit wanted = requireNonNull(tags.get(slot)).unit();
            boolean raw =
                    Json.absent(message.unit) || readings.scalingOf(slot).appliesTo(message.unit.asText(), wanted);
            readings.give(
                    slot,
                    time,
                    scaling -> {
                        double number = good ? Json.number(value, address, scaling) : Double.NaN;
                        return raw ? number : convert(number, message.unit.asText(), wanted);
                    },
                    raw ? readings : readings.samples);
        }
    }

    private static double convert(double number, String written, Unit wanted) {
        return written.equals(wanted.symbol())
                ? number
                : Tag.convert(Units.of(written, wanted.dimension()), wanted, Double.NaN)
                        .applyAsDouble(Screen.reading(number));
    }
}
