package io.steamlens.service.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.demo.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that users' scripts, files and dashboards can rely on, each found by asking the product from outside. */
final class Names {
    private final Set<String> found = new TreeSet<>();

    private Names() {}

    /** Commands, flags, keys, results, conditions, units and columns. The folder has a release's files. */
    static Set<String> ofCommands(Path folder) throws IOException {
        Names names = new Names();
        for (String command : matches("(?m)^  ([a-z]+)  ", Cli.succeed("--help"))) {
            names.found.add("command " + command);
            matches("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)", Cli.succeed(command, "--help"))
                    .forEach(flag -> names.found.add("flag " + command + " " + flag));
        }
        names.addReference();
        names.addColumns(folder);
        return names.found;
    }

    /** The reference and the table of units are made from the code, and another test holds them to it. */
    private void addReference() throws IOException {
        String section = "";
        String table = "";
        for (String line : Files.readAllLines(Path.of("..", "docs", "reference.md"))) {
            List<String> cells = Arrays.stream(line.split("\\|", -1))
                    .map(cell -> cell.strip().replace("`", ""))
                    .toList();
            if (line.startsWith("## ")) {
                section = line.substring(3).replace("`", "");
            } else if (line.startsWith("| `")) {
                String name = "reference " + section + ": " + table + " " + cells.get(1);
                found.add(table.equals("Result") ? name + " " + cells.get(2) : name);
                matches("one of (.*)", cells.get(2)).stream()
                        .flatMap(words -> Stream.of(words.split(",? or |, ", -1)))
                        .forEach(word -> found.add(name + " = " + word));
            } else if (line.startsWith("| ")) {
                table = cells.get(1);
            }
        }
        matches("(?m)^\\|.*\\|.*\\| (.*) \\|$", Files.readString(Path.of("..", "docs", "units.md"))).stream()
                .skip(1)
                .flatMap(symbols -> Stream.of(symbols.split(", ", -1)))
                .forEach(symbol -> found.add("unit " + symbol));
    }

    private void addColumns(Path folder) throws IOException {
        Path plant = folder.resolve("plant.yaml");
        Path samples = folder.resolve("samples.csv.gz");
        Cli.succeed("replay", plant, samples, "--out", folder.resolve("replay"));
        for (String file : List.of("results.csv", "alerts.csv")) {
            addHeader(
                    "column " + file, Files.readString(folder.resolve("replay").resolve(file)));
        }
        addHeader("column average", Cli.succeed("average", samples, "--typical", "--format", "csv"));
        addFields(
                "json average",
                Http.parse(Cli.succeed("average", samples, "--signal", "FT-100", "--typical", "--format", "json")));
        addFields(
                "json calc",
                Http.parse(Cli.succeed(
                        "calc", plant, "--set", "TT-501=99", "--change", "roughness=0.05 mm", "--format", "json")));
    }

    /** Routes, their fields, metrics, and what reaches InfluxDB, from a service that runs on the release's store. */
    static Set<String> ofService(String page, Influxd influx) {
        Names names = new Names();
        String period = "from=" + Release.START + "&to=" + Release.UPGRADE;
        String signal = "?signal=lye-main.drop_excess&" + period;
        for (String route : List.of(
                "api/plant",
                "api/service",
                "api/state",
                "api/alerts?limit=9&" + period,
                "api/series" + signal + "&points=9",
                "api/averages" + signal,
                "health",
                "ready")) {
            names.addFields("route /" + route.replaceFirst("\\?.*", ""), Http.json(page + route));
        }
        names.addHeader(
                "route /api/series.csv",
                Http.send(Http.to(page + "api/series.csv" + signal)).body());
        Http.json(page + "openapi.json")
                .path("paths")
                .fieldNames()
                .forEachRemaining(route -> names.found.add("route " + route));
        matches("(?m)^(steamlens_\\w+)", Http.send(Http.to(page + "metrics")).body())
                .forEach(metric -> names.found.add("metric " + metric));
        for (String keys : List.of("FIELD", "TAG")) {
            influx.series("SHOW " + keys + " KEYS")
                    .forEach(measurement -> measurement
                            .path("values")
                            .forEach(key -> names.found.add("influxdb "
                                    + measurement.path("name").asText() + " " + keys.toLowerCase(Locale.ROOT) + " "
                                    + key.get(0).asText())));
        }
        return names.found;
    }

    private void addHeader(String prefix, String csv) {
        Stream.of(csv.lines().findFirst().orElseThrow().split(",", -1))
                .forEach(column -> found.add(prefix + " " + column));
    }

    /** Signals' names, which the plant file chooses, stand as a star. */
    private void addFields(String prefix, JsonNode json) {
        json.properties().forEach(field -> {
            String name = prefix + "/" + (field.getKey().matches("[a-z_\\d]+") ? field.getKey() : "*");
            found.add(name);
            addFields(name, field.getValue());
        });
        if (json.isArray()) {
            json.forEach(item -> addFields(prefix, item));
        }
    }

    private static List<String> matches(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.results().map(match -> match.group(1)).toList();
    }

    /** Runs the service on the release's files in the folder, with a source that is down and an InfluxDB that is up. */
    static Child serve(Path folder, Influxd influx) throws IOException {
        Path plant = folder.resolve("plant.yaml");
        Files.writeString(
                plant,
                Files.readString(plant)
                        .replace("http://127.0.0.1:8086", influx.url())
                        .replace("127.0.0.1:4840", "127.0.0.1:" + LoopbackServer.freePort()));
        return Child.steamlens(folder.resolve("run.log"), "run", plant, "--port", 0);
    }
}
