package io.steamlens.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Generated;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Schemas;
import io.steamlens.service.demo.Demo;
import io.steamlens.service.run.LivePlant;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Grafana itself is not run. Its macros are filled in here as its InfluxDB data source does. */
class DashboardsTest {
    private static final long DAY = 86_400_000;

    @TempDir
    Path folder;

    private Map<String, String> generate(Path plant) {
        return generate(plant, folder.resolve("grafana"));
    }

    static Map<String, String> generate(Path plant, Path out) {
        return Cli.succeed("dashboards", plant, "--out", out)
                .lines()
                .collect(Collectors.toMap(
                        line -> out.relativize(Path.of(line)).toString(), line -> contentOf(new File(line), UTF_8)));
    }

    static String fill(String query, long from, long to, long interval, List<String> signals) {
        String filled = query.replace("$timeFilter", "time >= " + from + "ms and time <= " + to + "ms")
                .replace("$__interval_ms", String.valueOf(interval))
                .replace("$__interval", interval / 1000 + "s")
                .replace(
                        "${signal:regex}",
                        signals.stream()
                                .map(name -> name.replaceAll("[\\\\^$*+?.()|\\[\\]{}/]", "\\\\$0"))
                                .collect(Collectors.joining("|", "(", ")")));
        assertThat(filled).doesNotContainPattern("(?<!\\\\)\\$[\\w{]|\\[\\[|SLIMIT| INTO |SHOW SERIES");
        return filled;
    }

    /** The columns, and the grouped signals, that have a value. */
    private static Set<String> found(JsonNode series) {
        Set<String> names = new TreeSet<>();
        series.forEach(one -> one.path("values")
                .forEach(row -> IntStream.range(1, row.size())
                        .filter(column -> !row.get(column).isNull())
                        .forEach(column -> names.addAll(List.of(
                                one.path("columns").get(column).asText(),
                                one.at("/tags/signal").asText())))));
        return names;
    }

    /** Each query must give every column and signal that it names, close up or from afar but never both. A kind of loss may have no row. */
    static int runAll(Map<String, String> files, Influxd influx, long to) {
        int count = 0;
        for (JsonNode file : files.entrySet().stream()
                .filter(entry -> entry.getKey().endsWith(".json"))
                .map(entry -> Http.parse(entry.getValue()))
                .toList()) {
            List<String> signals = file.at("/templating/list/1/current/value")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.toCollection(ArrayList::new));
            JsonNode choices = file.at("/templating/list/1/query");
            if (choices.isTextual()) {
                List<String> all = List.of(choices.asText().split("(?<!\\\\),", -1));
                assertThat(all).containsAll(signals);
                signals.addAll(all);
            }
            for (String query : file.findValuesAsText("query").stream()
                    .filter(text -> text.startsWith("SELECT"))
                    .toList()) {
                assertThat(query)
                        .as("InfluxDB 3 Core refuses a query that has no bound in time")
                        .containsAnyOf("$timeFilter", "time > now() - ");
                Set<String> near = found(influx.series(fill(
                        query,
                        to - (query.contains("steamlens_") ? 600_000 : DAY),
                        to,
                        query.contains("steamlens_") ? 10_000 : 120_000,
                        signals)));
                Set<String> far = query.contains("$__interval_ms")
                        ? found(influx.series(fill(query, to - 365 * DAY, to, 6 * 3_600_000, signals)))
                        : Set.of();
                if (near.isEmpty() && query.contains("what to do")) {
                    continue;
                }
                assertThat(near.isEmpty()).as(query).isNotEqualTo(far.isEmpty());
                Pattern.compile(
                                query.contains("FROM (") && !query.contains("what to do")
                                        ? "^SELECT \"(\\w+)\"()"
                                        : " AS \"([^\"]+)\"|\"signal\" = '([^']+)'")
                        .matcher(query.contains("what to do") ? query.replaceFirst(" FROM .*", "") : query)
                        .results()
                        .map(name ->
                                requireNonNullElse(name.group(1), name.group(2)).replace("\\", ""))
                        .forEach(name -> assertThat(near.isEmpty() ? far : near)
                                .as(query)
                                .contains(name));
                count++;
            }
        }
        return count;
    }

    @Test
    void theCommittedDashboardsAreCurrent() throws IOException {
        for (Map.Entry<String, String> file :
                generate(Examples.FOLDER.resolve("demo.yaml")).entrySet()) {
            Generated.assertCurrent("dashboards/demo/" + file.getKey(), file.getValue());
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = "grafana.schema",
            matches = ".+",
            disabledReason = "give -Dgrafana.schema the path of Grafana's dashboard.jsonschema.json")
    void theDashboardsMeetGrafanasSchema() throws IOException {
        JsonNode schema = Http.parse(Files.readString(Path.of(System.getProperty("grafana.schema"))));
        assertThat(generate(Examples.FOLDER.resolve("demo.yaml")).entrySet())
                .filteredOn(file -> file.getKey().startsWith("dashboards/"))
                .hasSize(6)
                .allSatisfy(file -> {
                    assertThat(Schemas.faults(schema, file.getValue())).isEmpty();
                    assertThat(Schemas.faults(schema, file.getValue().replace("\"gridPos\"", "\"gridpos\"")))
                            .isNotEmpty();
                });
    }

    @NeedsServers
    @Test
    void everyQueryGivesItsSeriesFromTheDemosDataInARealInfluxDb() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of());
                Demo demo = new Demo(Optional.empty(), Optional.of(URI.create(influx.url())));
                LivePlant live = new LivePlant(demo.file(), demo.calibration())) {
            Child.eventually(() -> assertThat(influx.first("SELECT count(value) FROM steamlens_lag")
                            .asInt())
                    .isGreaterThan(2));
            Child.eventually(() -> assertThat(live.outputs().get(0).backlog()).isLessThan(3));
            Map<String, String> files = generate(demo.file().path());
            // An asset that has never had an alert has no count of them.
            for (WiredAsset asset : live.monitor().engine().assets()) {
                Http.send(Http.to(influx.url() + "/write?db=steamlens")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                "alert_state,plant=chemical-site,condition=past,asset=" + asset.name() + " active=0")));
            }
            long now = System.currentTimeMillis();
            assertThat(runAll(files, influx, now)).isGreaterThan(150);

            assertThatGrafanasLibrariesShow(files, influx, now);
            JsonNode pressure = Http.parse(files.get("dashboards/chemical-site-pressure.json"))
                    .at("/panels/1/targets");
            assertThat(influx.first(fill(pressure.at("/0/query").asText(), now - DAY, now, 60_000, List.of())
                                    .replace("null", "none"))
                            .asDouble())
                    .as("the drop in bar")
                    .isBetween(0.1, 0.7);
            String byDay = totalsByDay(files);
            JsonNode days = influx.series(fill(byDay, now - 9 * DAY, now, DAY, List.of("condensate-tank.inflow")))
                    .at("/0/values");
            assertThat(Instant.ofEpochMilli(days.at("/1/0").asLong())
                            .atZone(ZoneId.of("Europe/Helsinki"))
                            .getHour())
                    .isZero();
            assertThat(days.at("/1/1").asDouble())
                    .as("tonnes in a day of 3.25 l/s at 968 kg/m³")
                    .isCloseTo(3.25 * 0.968 * 86.4, withinPercentage(6));
            Path bySix = Files.writeString(
                    folder.resolve("six.yaml"),
                    Files.readString(Examples.FOLDER.resolve("demo.yaml")) + "\nday_start: \"06:00\"\n");
            String fromSix = totalsByDay(generate(bySix));
            assertThat(Instant.ofEpochMilli(influx.series(
                                            fill(fromSix, now - 9 * DAY, now, DAY, List.of("condensate-tank.inflow")))
                                    .at("/0/values/1/0")
                                    .asLong())
                            .atZone(ZoneId.of("Europe/Helsinki"))
                            .getHour())
                    .isEqualTo(6);
        }
    }

    @NeedsServers
    @Test
    void namesStayTextInQueries() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of())) {
            Path plant = Files.writeString(
                    folder.resolve("plant.yaml"),
                    Examples.PLANT
                                    .replace("test plant, east", "\"o'x\\\\y\"")
                                    .replace("  main:", "  \"$signal' OR /[[a]]\":")
                            + "timezone: '+05:30'\noutputs: {influxdb: {url: '" + influx.url() + "'}}");
            Cli.succeed(
                    "replay",
                    plant,
                    Examples.writeCsv(folder.resolve("data.csv"), Examples.history(2500)),
                    "--to-store");
            Map<String, String> files = new HashMap<>(generate(plant));
            files.keySet().removeIf(name -> !name.matches(".*(pressure|history).*"));
            assertThat(runAll(files, influx, Examples.START + DAY / 2)).isEqualTo(14);
        }
    }

    static List<JsonNode> panelsOf(Map<String, String> files) {
        return files.entrySet().stream()
                .filter(file -> file.getKey().startsWith("dashboards/"))
                .sorted(Map.Entry.comparingByKey())
                .flatMap(file -> Http.parse(file.getValue()).path("panels").valueStream())
                .filter(panel -> panel.has("targets"))
                .toList();
    }

    private void assertThatGrafanasLibrariesShow(Map<String, String> files, Influxd influx, long now)
            throws IOException {
        List<JsonNode> panels = new ArrayList<>(panelsOf(files));
        ObjectNode misspelt = panels.stream()
                .filter(panel -> panel.path("type").asText().equals("timeseries"))
                .findFirst()
                .orElseThrow()
                .deepCopy();
        misspelt.withObject("/options/legend").put("placement", "below");
        panels.add(misspelt);
        GrafanaLibraries grafana = GrafanaLibraries.show(
                panels,
                query -> influx.series(fill(
                        query,
                        now - (query.contains("steamlens_") ? 600_000 : DAY),
                        now,
                        query.contains("steamlens_") ? 10_000 : 120_000,
                        List.of("FT-201", "condensate-tank.inflow"))),
                folder);
        assertThat(grafana.faults()).singleElement().asString().contains("below");
        int dashed = 0;
        for (int index = 0; index < panels.size(); index++) {
            JsonNode panel = panels.get(index);
            List<JsonNode> fields = grafana.fieldsOf(index);
            String unit = panel.at("/fieldConfig/defaults/unit")
                    .asText()
                    .replaceFirst("^none$", "")
                    .replaceFirst("^suffix: ?", " ");
            assertThat(fields).as(panel.path("title").asText()).isNotEmpty();
            for (JsonNode field : fields.stream()
                    .filter(one -> one.path("type").asText().equals("number")
                            && !one.path("name").asText().startsWith("what")
                            && !one.path("text").asText().isEmpty())
                    .toList()) {
                String name = field.path("name").asText();
                assertThat(field.path("text").asText())
                        .as(panel.path("title") + name)
                        .matches("-?[\\d.e+-]+" + Pattern.quote(unit));
                assertThat(field.path("dashed").asBoolean()).as(name).isEqualTo(name.matches(".* \\((high|low)\\)"));
                dashed += field.path("dashed").asBoolean() ? 1 : 0;
            }
        }
        assertThat(dashed).isGreaterThan(10);
        assertThat(grafana.fieldsOf("Where the money goes"))
                .map(field -> field.path("name").asText())
                .containsExactly("asset", "what", "a year [EUR]", "at least [EUR]", "what to do");
        assertThat(grafana.fieldsOf("Where the money goes"))
                .as("the largest comes first")
                .map(field -> field.path("first").asText())
                .startsWith("reducing-valve", "steam that bypasses the turbine")
                .endsWith("Let the turbine take more of this flow, and keep the valve for peaks.");
        assertThat(grafana.fieldsOf("By month"))
                .map(field -> field.path("name").asText())
                .containsExactly("month", "signal", "mean [t/h]", "total [t]", "hours with data");
        assertThat(grafana.fieldsOf("Active alerts"))
                .map(field -> field.path("name").asText())
                .containsExactly("asset", "condition", "since", "severity", "message");
        assertThat(grafana.fieldsOf("Active alerts").get(2).path("text").asText())
                .matches("20\\d\\d-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d");
        assertThat(grafana.fieldsOf("condensate-pump"))
                .as("it has a standing alert")
                .anyMatch(field -> field.path("colour").asText().equalsIgnoreCase("#F2495C"));
    }

    /** Grafana's source has an XY panel show "Err" unless some frame has two columns of numbers, and heads an annotation by its titleColumn. */
    @NeedsServers
    @Test
    void aPumpThatStandsStillHasASeriesAndAnAnnotationHasATitle() throws IOException {
        Map<String, String> files = generate(Examples.FOLDER.resolve("demo.yaml"));
        try (Influxd influx = new Influxd(folder, Map.of())) {
            influx.series("CREATE DATABASE steamlens");
            Http.send(Http.to(influx.url() + "/write?db=steamlens")
                    .POST(HttpRequest.BodyPublishers.ofString("steamlens_step,plant=chemical-site value=5")));
            long now = System.currentTimeMillis();
            GrafanaLibraries grafana = GrafanaLibraries.show(
                    panelsOf(files).stream()
                            .filter(panel -> panel.path("type").asText().equals("xychart"))
                            .toList(),
                    query -> influx.series(fill(query, now - DAY, now, 60_000, List.of())),
                    folder);
            assertThat(grafana.shown())
                    .isNotEmpty()
                    .allSatisfy(frames -> assertThat(frames.path(0).findValuesAsText("type"))
                            .containsExactly("time", "number", "number"));
        }
        JsonNode annotation =
                Http.parse(files.get("dashboards/chemical-site-pumps.json")).at("/annotations/list/0/target");
        assertThat(annotation.path("query").asText())
                .contains('"' + annotation.path("titleColumn").asText("none") + '"');
    }

    /** The query for results, which are in kg/s. */
    private static String totalsByDay(Map<String, String> files) {
        return Http.parse(files.get("dashboards/chemical-site-history.json"))
                .at("/panels/3/targets")
                .findValuesAsText("query")
                .stream()
                .filter(query -> query.contains("'kg/s'"))
                .findFirst()
                .orElseThrow();
    }
}
