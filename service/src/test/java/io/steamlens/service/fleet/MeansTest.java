package io.steamlens.service.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.FleetFolder;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are worked out by hand. */
@NeedsServers
class MeansTest {
    private static final double BAD = Double.NaN;

    /** A flow in kg/s every ten seconds, with a minute on each line. */
    private static final double[][] FLOWS = {
        {1, 1, 1, 1, 4, 4},
        {3, 3, BAD, BAD, 6, 6},
        {5, BAD, BAD, BAD, BAD, BAD},
        {BAD, BAD, BAD, BAD, BAD, BAD},
        {2, 2, 2, 8, 8, 8},
        {1, 1, 1, 1, 1, 1}
    };

    private static final String PLANT = """
            version: 1
            name: north
            wait: 0 s
            tags:
              FT-1: {unit: kg/s, accuracy: 2 %}
            assets:
              flow: {kind: formula, formula: = FT-1}
              sum: {kind: total, flow: FT-1}
              high: {kind: limit, signal: FT-1, high: 7 kg/s, alerts: {delay: 0 s}}
            """;

    @TempDir
    Path folder;

    /** One record is too large for the journal, so that the restart finds the open minute partly in a snapshot. */
    private static void send(FleetFolder fleet, String tag, int from, int to) {
        fleet.broker()
                .send(IntStream.range(from, to)
                        .mapToObj(step -> new ProducerRecord<>(
                                fleet.samples(),
                                "north",
                                Examples.json(0, Examples.START + 10_000L * step, FLOWS[step / 6][step % 6])
                                                .replace("FT-1", tag)
                                        + " ".repeat(step == 25 ? 100_000 : 0))));
    }

    private static List<JsonNode> recordsOf(FleetFolder fleet, String asset) {
        return fleet.read(fleet.results(), "north").stream()
                .filter(record -> record.path("asset").asText().equals(asset) && record.has("seconds"))
                .toList();
    }

    @Test
    void meansSayWhatTheyCoverAndCarryOnThroughARestartWithARenamedTag() throws IOException {
        FleetFolder fleet = FleetFolder.in(folder);
        try (Influxd influx = new Influxd(folder, Map.of())) {
            fleet.write("silence: 1 h\nresults_every: 1 min\nreadings: false\ninfluxdb: {url: '" + influx.url() + "'}");
            Files.writeString(folder.resolve("north.yaml"), PLANT);
            send(fleet, "FT-1", 0, 27);
            try (Fleet unused = fleet.start()) {
                Child.eventually(() -> assertThat(recordsOf(fleet, "sum")).hasSize(4));
            }
            Files.writeString(
                    folder.resolve("north.yaml"), PLANT.replace("FT-1", "FT-9").replace("2 %", "2 %, formerly: FT-1"));
            send(fleet, "FT-9", 27, 36);
            fleet.broker()
                    .send(IntStream.of(3600, 3610)
                            .mapToObj(second -> new ProducerRecord<>(
                                    fleet.samples(), "north", Examples.json(0, Examples.START + 1000L * second, 1))));
            try (Fleet unused = fleet.start()) {
                Child.eventually(
                        () -> assertThat(influx.series("SELECT integral, seconds FROM hourly WHERE signal = 'FT-9'")
                                        .at("/0/values/0"))
                                .as("120 + 180 + 50 + 300 + 50 kg in 220 s, and 1 kg/s held for 15 min")
                                .map(JsonNode::asLong)
                                .containsExactly(Examples.START, 1600L, 1120L));
                Child.eventually(() -> assertThat(influx.series("SELECT value, value_coverage FROM formula LIMIT 3")
                                .at("/0/values"))
                        .map(row -> row.get(1) + " " + row.get(2))
                        .containsExactly("2 null", "4.5 " + 4.0 / 6, "null " + 1.0 / 6));
                assertThat(influx.series("SELECT * FROM reading")).isEmpty();
            }
        }
        List<JsonNode> flows = recordsOf(fleet, "flow").subList(0, 4);
        assertThat(flows)
                .map(record -> (record.path("time").asLong() - Examples.START) / 1000 + "+"
                        + record.path("seconds").asInt() + " s: " + record.at("/results/value") + " "
                        + record.at("/coverage/value"))
                .containsExactly("0+60 s: 2.0 ", "60+60 s: 4.5 " + 4.0 / 6, "120+60 s:  " + 1.0 / 6, "240+60 s: 5.0 ");
        assertThat(flows.get(0).at("/results/value_uncertainty").asDouble()).isCloseTo(0.04, withinPercentage(0.1));
        assertThat(recordsOf(fleet, "sum").subList(0, 5))
                .as("up to each minute's last step")
                .map(record -> record.at("/results/mass_total").asDouble())
                .containsExactly(80.0, 240.0, 350.0, 350.0, 570.0);
        assertThat(fleet.read(fleet.alerts(), "north"))
                .as("three steps over the limit, in a minute whose mean is under it")
                .map(event ->
                        event.path("asset").asText() + " " + event.path("time").asText())
                .startsWith("high 2024-01-08T00:04:30Z", "high 2024-01-08T00:05:00Z");
    }
}
