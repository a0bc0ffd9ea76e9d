package io.steamlens.service.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.study.average.Averaging;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Stored values, reduced to as many points as a chart can show. */
final class SeriesJson {
    private static final int MOST_SIGNALS = 20;
    private static final int MOST_POINTS = 5000;

    private final Archive archive;
    private final Map<String, Displayed> signals;

    SeriesJson(Archive archive, Map<String, Displayed> signals) {
        this.archive = archive;
        this.signals = signals;
    }

    ObjectNode trends(Query query) {
        long to = query.to();
        long from = query.from(to);
        int points = (int) query.number("points", 1, MOST_POINTS, 500);
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode list = json.putArray("series");
        for (String name : query.all("signal", MOST_SIGNALS)) {
            Displayed signal = find(name);
            Map<Long, Double> bands = signal.series().isReading()
                    ? Map.of()
                    : archive.trend(signal.series().uncertainty(), Screen.FINITE, from, to, points).points().stream()
                            .collect(Collectors.toMap(Trend.Point::time, point -> point.mean() / signal.factor()));
            List<Trend.Point> trend =
                    withGaps(archive.trend(signal.series(), signal.screen(), from, to, points), signal.hold());
            ObjectNode one = list.addObject().put("name", name).put("unit", signal.unit());
            ArrayNode times = one.putArray("time");
            trend.forEach(point -> times.add(point.time()));
            fill(one.putArray("mean"), trend, point -> signal.fromStored().applyAsDouble(point.mean()));
            fill(one.putArray("min"), trend, point -> signal.fromStored().applyAsDouble(point.min()));
            fill(one.putArray("max"), trend, point -> signal.fromStored().applyAsDouble(point.max()));
            fill(one.putArray("uncertainty"), trend, point -> bands.getOrDefault(point.time(), Double.NaN));
        }
        return json;
    }

    /** Time-weighted, unlike a trend's means. */
    ObjectNode averages(Query query) {
        long to = query.to();
        long from = query.from(to);
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode list = json.putArray("averages");
        for (String name : query.all("signal", MOST_SIGNALS)) {
            Displayed signal = find(name);
            Measure measure = new Measure(
                    0, name, signal.unit(), signal.unit(), value -> value, signal.dimension(), false, false);
            Summary all = Averaging.of(
                    measure,
                    sink -> archive.play(
                            signal.series(),
                            from - signal.hold(),
                            to,
                            (slot, time, value) -> sink.accept(
                                    0,
                                    time,
                                    signal.fromStored()
                                            .applyAsDouble(signal.screen().apply(value)))),
                    signal.hold(),
                    from,
                    to);
            ObjectNode one = list.addObject()
                    .put("name", name)
                    .put("unit", signal.unit())
                    .put("coverage", all.coverage())
                    .put("total_unit", measure.shownTotalUnit());
            Map.of("mean", all.mean(), "min", all.min(), "max", all.max(), "total", measure.shownTotal(all))
                    .forEach((key, value) -> one.put(key, value.isNaN() ? null : value));
        }
        return json;
    }

    /** Every stored value, a row each, in a layout that {@code average} reads. */
    void csv(Context request) {
        Query query = new Query(request);
        long to = query.to();
        long from = query.from(to);
        List<Displayed> wanted =
                query.all("signal", MOST_SIGNALS).stream().map(this::find).toList();
        request.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=steamlens.csv");
        try (CsvOut csv = new CsvOut(request.outputStream())) {
            csv.row(List.of("time", "tag", "value", "unit", "quality"));
            for (Displayed signal : wanted) {
                archive.play(
                        signal.series(),
                        from,
                        to,
                        (slot, time, value) -> csv.time(time)
                                .text(signal.series().name())
                                .number(signal.fromStored().applyAsDouble(value))
                                .text(signal.unit())
                                .text(Double.isNaN(value) ? "bad" : "good")
                                .endRow());
            }
        }
    }

    private Displayed find(String name) {
        return Optional.ofNullable(signals.get(name))
                .orElseThrow(() -> new NotFoundResponse(
                        "There is no signal '" + name + "'. " + Spelling.advice(name, signals.keySet())));
    }

    /** Where nothing was stored for longer than a value holds, a chart must not draw a line across. */
    private static List<Trend.Point> withGaps(Trend trend, long hold) {
        List<Trend.Point> points = new ArrayList<>();
        for (Trend.Point point : trend.points()) {
            long before = points.isEmpty()
                    ? point.time()
                    : points.get(points.size() - 1).time();
            if (point.time() - before > hold + 3 * trend.width()) {
                points.add(new Trend.Point(before + hold, Double.NaN, Double.NaN, Double.NaN));
            }
            points.add(point);
        }
        return points;
    }

    private static void fill(ArrayNode array, List<Trend.Point> points, ToDoubleFunction<Trend.Point> figure) {
        points.stream()
                .mapToDouble(figure)
                .forEach(value -> array.add(Double.isFinite(value) ? Double.valueOf(value) : null));
    }
}
