package io.steamlens.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.units.BadTextException;
import java.util.HashMap;
import java.util.Map;

/** Telegraf's JSON: {@code {"name", "tags", "fields", "timestamp"}}, alone or in a batch under {@code "metrics"}. */
record TelegrafFormat(Points points, Quality qualities) implements RecordFormat {
    @Override
    public void read(Incoming record, Readings readings) {
        Json.eachObject(
                record.bytes,
                message -> Json.each(
                        message.has("metrics") ? message.path("metrics") : message,
                        metric -> readings.attempt(() -> {
                            JsonNode fields = metric.path("fields");
                            if (!fields.isObject()) {
                                throw new BadTextException("it has no fields. Check format");
                            }
                            Map<String, String> labels = new HashMap<>();
                            metric.path("tags")
                                    .properties()
                                    .forEach(label -> labels.put(
                                            label.getKey(), label.getValue().asText()));
                            long time = Json.time(metric.path("timestamp"), record.time);
                            boolean good = qualities.isGood(fields.path(Points.QUALITY));
                            fields.properties()
                                    .forEach(field -> points.give(
                                            metric.path("name").asText(),
                                            labels,
                                            field.getKey(),
                                            time,
                                            scaling -> good
                                                    ? Json.number(field.getValue(), field.getKey(), scaling)
                                                    : Double.NaN,
                                            readings));
                        })));
    }
}
