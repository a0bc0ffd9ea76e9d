package io.steamlens.ingest.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.steamlens.analytics.engine.SampleSink;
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

    OwnFormat(String plant, Map<Integer, Tag> tags, Addresses addresses) {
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
    public void read(byte[] record, long recordTime, SampleSink sink) {
        Json.streamObjects(record, parser -> {
            Message message = new Message(parser);
            if (!message.plant.isMissingNode() && !message.plant.asText().equals(plant)) {
                return;
            }
            long time = Json.time(message.time, recordTime);
            if (message.values.isObject()) {
                message.values
                        .properties()
                        .forEach(entry -> give(entry.getKey(), entry.getValue(), message, time, sink));
            } else if (message.tag.isTextual()) {
                give(message.tag.asText(), message.value, message, time, sink);
            } else {
                throw new BadTextException("it has neither tag nor values. Check format");
            }
        });
    }

    private void give(String address, JsonNode value, Message message, long time, SampleSink sink) {
        for (int slot : addresses.slotsOf(address)) {
            double number = Json.isGood(message.quality) ? Json.number(value, address) : Double.NaN;
            sink.accept(
                    slot,
                    time,
                    Json.absent(message.unit)
                            ? number
                            : convert(
                                    number,
                                    message.unit.asText(),
                                    requireNonNull(tags.get(slot)).unit()));
        }
    }

    private static double convert(double number, String written, Unit wanted) {
        return written.equals(wanted.symbol())
                ? number
                : Tag.convert(Units.of(written, wanted.dimension()), wanted, Double.NaN)
                        .applyAsDouble(Screen.reading(number));
    }
}
