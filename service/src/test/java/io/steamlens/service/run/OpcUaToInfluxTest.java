package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsServers
class OpcUaToInfluxTest {
    @Test
    void aValueGoesFromARealServerThroughTheEngineIntoARealInfluxDb(@TempDir Path folder) throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of());
                LoopbackServer server = new LoopbackServer(LoopbackServer.freePort()).start()) {
            Path plant = Files.writeString(
                    folder.resolve("plant.yaml"),
                    Examples.fromOpcUa(server.endpoint(), "security: none") + "outputs: {influxdb: {url: '"
                            + influx.url() + "'}}");
            server.set("FT-1", System.currentTimeMillis(), 1.5092);
            server.set("PDT-1", System.currentTimeMillis(), 900);
            try (Child service = Child.steamlens(folder.resolve("log"), "run", plant, "--port", 0)) {
                String page = service.page();
                Child.eventually(() -> {
                    server.set("PDT-1", System.currentTimeMillis(), 900 + System.nanoTime() % 1000 / 1e4);
                    assertThat(influx.first(
                                            "SELECT message FROM alert WHERE condition = 'high-pressure-loss' AND active = 1")
                                    .asText())
                            .contains("The drop is 900 Pa where 564 Pa is expected");
                });
                Child.eventually(() -> assertThat(influx.first("SELECT count(drop_predicted) FROM line")
                                .asInt())
                        .isGreaterThan(2));
                assertThat(influx.first(
                                        "SELECT last(drop_predicted) FROM line WHERE plant = 'test plant, east' AND asset = 'main'")
                                .asDouble())
                        .isCloseTo(563.6, within(0.3));
                assertThat(influx.first("SELECT last(value) FROM reading WHERE \"tag\" = 'FT-1'")
                                .asDouble())
                        .isEqualTo(1.5092);
                assertThat(Http.json(page + "api/state")
                                .at("/alerts/0/condition")
                                .asText())
                        .isEqualTo("high-pressure-loss");
                assertThat(Http.json(page + "api/series?signal=main.drop_predicted")
                                .at("/series/0/max"))
                        .anySatisfy(highest -> assertThat(highest.asDouble()).isCloseTo(563.6, within(0.3)));
                assertThat(service.terminate()).as(service.output()).isZero();
            }
        }
    }
}
