package io.steamlens.service.output.influx;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Statistic;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Series;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Turns a batch of the store into lines: one for each asset and step, each sample, and each change of an alert. */
public final class LineProtocol {
    private final String plantTag;
    /** By series number. The series of one asset share the same head. */
    private final List<String> heads = new ArrayList<>();

    private final List<String> fields = new ArrayList<>();
    private final BitSet readings = new BitSet();
    private final Map<String, String> sharedHeads = new HashMap<>();
    private final StringBuilder line = new StringBuilder();
    private List<String> lines = new ArrayList<>();
    private String lineHead = "";
    private long lineTime;

    LineProtocol(String plant) {
        plantTag = ",plant=" + escape(plant);
    }

    /** The screens are by series number. */
    List<String> of(Cursor.Batch batch, List<Series> catalogue, IntFunction<Screen> screens) {
        catalogue.subList(heads.size(), catalogue.size()).forEach(this::learn);
        lines = new ArrayList<>();
        batch.values()
                .forEach(frames ->
                        frames.play((series, time, value) -> add(series, time, value, screens.apply(series))));
        endLine();
        batch.events().forEach(this::add);
        return lines;
    }

    private void learn(Series series) {
        String head = series.isReading()
                ? Series.READING + plantTag + ",tag=" + escape(series.asset()) + ",unit=" + escape(series.unit())
                : head(series.kind(), series.asset());
        readings.set(heads.size(), series.isReading());
        heads.add(sharedHeads.computeIfAbsent(head, Function.identity()));
        fields.add(escape(series.field()) + "=");
    }

    /** A measurement has underscores for its kind's hyphens, so that a query needs no quotes. */
    static String measurement(String kind) {
        return kind.replace('-', '_');
    }

    private String head(String kind, String asset) {
        return measurement(kind) + ",asset=" + escape(asset) + plantTag;
    }

    /** The line for one of our own Kafka records of results or of an alert. */
    public static String ofRecord(JsonNode record) {
        LineProtocol protocol = new LineProtocol(record.path("plant").asText());
        String asset = record.path("asset").asText();
        if (record.has("results")) {
            StringJoiner fields = new StringJoiner(",", " ", " ");
            record.path("results")
                    .properties()
                    .forEach(result -> fields.add(
                            escape(result.getKey()) + "=" + result.getValue().asDouble()));
            return protocol.head(record.path("kind").asText(), asset)
                    + fields
                    + record.path("time").asLong();
        }
        String event = record.path("event").asText();
        boolean raised = event.equals(Values.word(AlertEvent.Type.RAISED));
        if (!raised && !event.equals(Values.word(AlertEvent.Type.CLEARED))) {
            throw new IllegalArgumentException("It neither raises nor clears an alert.");
        }
        return "alert" + protocol.alertTags(asset, record.path("condition").asText())
                + alertFields(
                        raised,
                        record.path("severity").asText(),
                        record.path("message").asText())
                + " " + Instant.parse(record.path("time").asText()).toEpochMilli();
    }

    private void add(int series, long time, double value, Screen screen) {
        String head = heads.get(series);
        if (readings.get(series)) {
            endLine();
            lines.add(head
                    + (!Double.isNaN(screen.apply(value))
                            ? " good=1,value=" + value
                            : Double.isFinite(value) ? " good=0,unused=" + value : " good=0")
                    + " " + time);
        } else if (Double.isFinite(value)) {
            if (time != lineTime || !head.equals(lineHead)) {
                endLine();
            }
            line.append(line.isEmpty() ? head + " " : ",")
                    .append(fields.get(series))
                    .append(value);
            lineHead = head;
            lineTime = time;
        }
    }

    private void endLine() {
        if (!line.isEmpty()) {
            lines.add(line.append(' ').append(lineTime).toString());
            line.setLength(0);
        }
    }

    /** What people do goes by the wall clock, so it is kept apart from the alert's state, which goes by sample time. */
    private void add(AlertEvent event) {
        Alert alert = event.alert();
        String tags = alertTags(alert.asset(), alert.condition());
        lines.add(switch (event.type()) {
                    case RAISED, CLEARED ->
                        "alert" + tags
                                + alertFields(
                                        event.type() == AlertEvent.Type.RAISED,
                                        Values.word(alert.severity()),
                                        alert.message());
                    default ->
                        "alert_action" + tags + " action=" + quote(Values.word(event.type())) + ",who="
                                + quote(event.who()) + ",comment=" + quote(event.comment());
                }
                + " " + event.time());
    }

    private String alertTags(String asset, String condition) {
        return ",asset=" + escape(asset) + ",condition=" + escape(condition) + plantTag;
    }

    private static String alertFields(boolean active, String severity, String message) {
        return " active=" + (active ? 1 : 0) + ",severity=" + quote(severity) + ",message=" + quote(message);
    }

    private static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\R", " ") + '"';
    }

    /** InfluxQL cannot group by calendar months, so the month is a tag. */
    String hour(Series series, Summary hour, ZoneId zone) {
        return "hourly,month="
                + YearMonth.from(Instant.ofEpochMilli(hour.from()).atZone(zone)) + plantTag + ",signal="
                + escape(series.name()) + ",unit=" + escape(series.unit()) + " mean="
                + hour.mean() + ",min=" + hour.min() + ",max=" + hour.max() + ",integral=" + hour.integral()
                + ",seconds=" + hour.seconds() + " " + hour.from();
    }

    /** The service's own figures, each in a measurement of its name. */
    List<String> meters(MeterRegistry registry, long now) {
        List<String> figures = new ArrayList<>();
        for (Meter meter : registry.getMeters()) {
            String values = StreamSupport.stream(meter.measure().spliterator(), false)
                    .filter(part -> Double.isFinite(part.getValue()))
                    .map(part ->
                            (part.getStatistic() == Statistic.TOTAL_TIME ? "seconds=" : "value=") + part.getValue())
                    .collect(Collectors.joining(","));
            if (!values.isEmpty()) {
                figures.add(meter.getId().getName().replace('.', '_')
                        + meter.getId().getTags().stream()
                                .map(tag -> "," + tag.getKey() + "=" + escape(tag.getValue()))
                                .collect(Collectors.joining())
                        + " " + values + " " + now);
            }
        }
        return figures;
    }

    /** A curve has no time. Its points are dated today, a millisecond apart, so that a database's retention keeps them. */
    List<String> curves(List<WiredAsset> assets) {
        long today = Instant.now().truncatedTo(ChronoUnit.DAYS).toEpochMilli();
        List<String> points = new ArrayList<>();
        for (WiredAsset asset : assets) {
            List<Diagram.Point> curve = asset.asset().backdrop();
            for (int index = 0; index < curve.size(); index++) {
                points.add("curve,asset=" + escape(asset.name()) + plantTag + " x="
                        + curve.get(index).x() + ",y=" + curve.get(index).y() + " " + (today + index));
            }
        }
        return points;
    }

    /** Names cannot hold a line break or end in a backslash: the plant file refuses those. */
    private static String escape(String name) {
        return name.replace(",", "\\,").replace(" ", "\\ ").replace("=", "\\=");
    }
}
