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
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Turns a batch of the store into lines: one for each asset and step, each sample, and each change of an alert. */
public final class LineProtocol {
    /** The kind of a record among a fleet's results that says that an alert still stands. */
    public static final String STANDING_ALERT = "standing-alert";

    private final String plantTag;
    /** By series number. The series of one asset share the same head. */
    private final List<String> heads = new ArrayList<>();

    private final List<String> fields = new ArrayList<>();
    private final BitSet readings = new BitSet();

    /** The series that have no field in their kind's measurement, and the heads of those that are {@link NamedResults}. */
    private final BitSet leftOut = new BitSet();

    private final Map<Integer, String> namedHeads = new HashMap<>();
    private final Map<String, String> sharedHeads = new HashMap<>();
    private final Line ofAsset = new Line();
    private final Line ofNamedResult = new Line();
    private List<String> lines = new ArrayList<>();

    /** Joins the fields that follow one another with the same head and time. */
    private final class Line {
        private final StringBuilder text = new StringBuilder();
        private String head = "";
        private long time;

        void add(String nextHead, String field, long nextTime, double value) {
            if (nextTime != time || !nextHead.equals(head)) {
                end();
            }
            text.append(text.isEmpty() ? nextHead + " " : ",").append(field).append(value);
            head = nextHead;
            time = nextTime;
        }

        void end() {
            if (!text.isEmpty()) {
                lines.add(text.append(' ').append(time).toString());
                text.setLength(0);
            }
        }
    }

    public LineProtocol(String plant) {
        plantTag = ",plant=" + escape(plant);
    }

    /** The screens are by series number. */
    List<String> of(Cursor.Batch batch, List<Series> catalogue, IntFunction<Screen> screens, NamedResults named) {
        catalogue.subList(heads.size(), catalogue.size()).forEach(series -> learn(series, named));
        lines = new ArrayList<>();
        batch.values()
                .forEach(frames ->
                        frames.play((series, time, value) -> add(series, time, value, screens.apply(series))));
        ofAsset.end();
        ofNamedResult.end();
        batch.events().forEach(this::add);
        return lines;
    }

    private void learn(Series series, NamedResults named) {
        if (named.includes(series.kind(), series.field())) {
            namedHeads.put(
                    heads.size(),
                    sharedHeads.computeIfAbsent(namedHead(series.asset(), series.field()), Function.identity()));
            leftOut.set(heads.size(), !named.hasColumn(series.kind(), series.field()));
        }
        String head = series.isReading() ? headOfReading(series) : head(series.kind(), series.asset());
        readings.set(heads.size(), series.isReading());
        heads.add(sharedHeads.computeIfAbsent(head, Function.identity()));
        fields.add(escape(series.field()) + "=");
    }

    /** What every {@link #reading} of a tag starts with. */
    public String headOfReading(Series tag) {
        return Series.READING + plantTag + ",tag=" + escape(tag.asset()) + ",unit=" + escape(tag.unit());
    }

    public static String reading(String head, long time, double value, Screen screen) {
        return head
                + (!Double.isNaN(screen.apply(value))
                        ? " good=1,value=" + value
                        : Double.isFinite(value) ? " good=0,unused=" + value : " good=0")
                + " " + time;
    }

    /** A measurement has underscores for its kind's hyphens, so that a query needs no quotes. */
    static String measurement(String kind) {
        return kind.replace('-', '_');
    }

    private String head(String kind, String asset) {
        return measurement(kind) + ",asset=" + escape(asset) + plantTag;
    }

    private String namedHead(String asset, String field) {
        return NamedResults.MEASUREMENT + ",asset=" + escape(asset) + plantTag + ",result="
                + escape(NamedResults.resultOf(field));
    }

    /** The lines for one of a fleet's Kafka records of results or of an alert. */
    public static List<String> ofRecord(JsonNode record, NamedResults named) {
        LineProtocol protocol = new LineProtocol(record.path("plant").asText());
        String asset = record.path("asset").asText();
        String kind = record.path("kind").asText();
        long time = record.path("time").isNumber()
                ? record.path("time").asLong()
                : Instant.parse(record.path("time").asText()).toEpochMilli();
        String event = record.path("event").asText();
        if (kind.equals(STANDING_ALERT)) {
            return List.of(protocol.stateOf(record, true, time));
        } else if (record.has("results")) {
            record.path("results")
                    .properties()
                    .forEach(result -> protocol.addResult(
                            kind,
                            asset,
                            result.getKey(),
                            time,
                            result.getValue().asDouble(),
                            named));
            record.path("coverage")
                    .properties()
                    .forEach(share -> protocol.addCoverage(
                            kind, asset, share.getKey(), time, share.getValue().asDouble(), named));
            protocol.ofAsset.end();
            protocol.ofNamedResult.end();
            return protocol.lines;
        }
        boolean raised = event.equals(Values.word(AlertEvent.Type.RAISED));
        if (!raised && !event.equals(Values.word(AlertEvent.Type.CLEARED))) {
            throw new IllegalArgumentException("It neither raises nor clears an alert.");
        }
        return List.of(
                "alert" + protocol.alertTags(asset, record.path("condition").asText())
                        + alertFields(
                                raised,
                                record.path("severity").asText(),
                                record.path("message").asText()) + " " + time,
                protocol.stateOf(record, raised, time));
    }

    private void addResult(String kind, String asset, String field, long time, double value, NamedResults named) {
        boolean isNamed = named.includes(kind, field);
        if (isNamed) {
            ofNamedResult.add(
                    namedHead(asset, field),
                    field.endsWith(Series.UNCERTAINTY) ? "uncertainty=" : "value=",
                    time,
                    value);
        }
        if (!isNamed || named.hasColumn(kind, field)) {
            ofAsset.add(head(kind, asset), escape(field) + "=", time, value);
        }
    }

    private void addCoverage(String kind, String asset, String field, long time, double share, NamedResults named) {
        if (named.includes(kind, field)) {
            ofNamedResult.add(namedHead(asset, field), "coverage=", time, share);
        } else {
            ofAsset.add(head(kind, asset), escape(field) + "_coverage=", time, share);
        }
    }

    private String stateOf(JsonNode record, boolean active, long time) {
        return state(
                List.of(record.path("asset").asText(), record.path("condition").asText()),
                active,
                record.path("severity").asText(),
                record.path("message").asText(),
                Instant.parse(record.path("since").asText()).toEpochMilli(),
                time);
    }

    /** Says again that an alert stands, or once that it has ended, so that a query need look back only an hour. */
    String state(List<String> key, boolean active, String severity, String message, long since, long time) {
        return "alert_state" + alertTags(key.get(0), key.get(1)) + alertFields(active, severity, message) + ",since="
                + since + " " + time;
    }

    /** One of a fleet's figures for a plant, under the name that {@link #meters} gives it. */
    public String figure(String name, String fields, long now) {
        return "steamlens_" + name + plantTag + " " + fields + " " + now;
    }

    private void add(int series, long time, double value, Screen screen) {
        String head = heads.get(series);
        if (readings.get(series)) {
            lines.add(reading(head, time, value, screen));
        } else if (Double.isFinite(value)) {
            if (!leftOut.get(series)) {
                ofAsset.add(head, fields.get(series), time, value);
            }
            String namedHead = namedHeads.isEmpty() ? null : namedHeads.get(series);
            if (namedHead != null) {
                ofNamedResult.add(
                        namedHead,
                        fields.get(series).endsWith(Series.UNCERTAINTY + "=") ? "uncertainty=" : "value=",
                        time,
                        value);
            }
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
    public String hour(Series series, Summary hour, ZoneId zone) {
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
    public List<String> curves(List<WiredAsset> assets) {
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
