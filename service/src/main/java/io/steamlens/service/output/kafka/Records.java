package io.steamlens.service.output.kafka;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/** The JSON of our own records. */
public final class Records {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Records() {}

    /** A bad status is null. */
    static String sample(String plant, Series tag, long time, double value) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("plant", plant)
                .put("time", time)
                .put("tag", tag.asset())
                .put("value", Double.isFinite(value) ? Double.valueOf(value) : null)
                .put("unit", tag.unit())
                .toString();
    }

    /** One asset's results at one step. Those that are unavailable are left out. */
    public static String results(String plant, String kind, String asset, long time, Map<String, Double> values) {
        return means(plant, kind, asset, time, 0, values, Map.of());
    }

    /**
     * One asset's results over the period that starts at the time.
     *
     * @param seconds the period's length; zero for a single step
     * @param coverage of the results that were available for only a part of it, that share
     */
    public static String means(
            String plant,
            String kind,
            String asset,
            long time,
            double seconds,
            Map<String, Double> values,
            Map<String, Double> coverage) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("plant", plant);
            json.writeNumberField("time", time);
            json.writeStringField("asset", asset);
            json.writeStringField("kind", kind);
            if (seconds > 0) {
                json.writeNumberField("seconds", seconds);
            }
            write("results", values, json);
            if (!coverage.isEmpty()) {
                write("coverage", coverage, json);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(String name, Map<String, Double> values, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Double> value : values.entrySet()) {
            json.writeNumberField(value.getKey(), value.getValue());
        }
        json.writeEndObject();
    }
}
