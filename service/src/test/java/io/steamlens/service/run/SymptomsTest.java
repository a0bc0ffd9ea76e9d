package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.Examples;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SymptomsTest {
    private static final long MINUTE = 60_000;
    private final Plant plant =
            PlantFile.parse(Path.of("p.yaml"), Examples.PLANT).plant();

    /** The minutes of the first hour in which the steps count as stalled, given how far they have come by each. */
    private List<Integer> stalled(boolean connected, IntUnaryOperator reached) {
        Symptoms symptoms = new Symptoms(false);
        Map<String, SourceStatus> sources =
                Map.of("bus", new SourceStatus(connected, "", Map.of(), 0, 0, SourceStatus.Troubles.NONE));
        return IntStream.range(0, 60)
                .filter(minute -> symptoms
                        .find(
                                new Symptoms.State(
                                        Examples.START + reached.applyAsInt(minute) * MINUTE,
                                        "",
                                        "",
                                        sources,
                                        Map.of(),
                                        "",
                                        ""),
                                plant,
                                2000,
                                minute * MINUTE)
                        .stream()
                        .anyMatch(symptom -> symptom.type().equals(ServiceConditions.STEPS_STALLED)))
                .boxed()
                .toList();
    }

    @Test
    void stepsThatStandOrCrawlAreStalledUntilTheyGoOnUnlessTheSourceIsLost() {
        assertThat(stalled(true, minute -> minute)).isEmpty();
        assertThat(stalled(true, minute -> minute < 20 ? 0 : minute))
                .startsWith(7)
                .endsWith(19);
        assertThat(stalled(true, minute -> minute / 10)).isNotEmpty();
        assertThat(stalled(false, minute -> 0)).isEmpty();
    }

    @Test
    void aPlantIsRefusedTheHeapThatItDoesNotFit() {
        long heap = 494L << 20;
        new MemoryNeed(100_000, 4).checkToRun(heap);
        new MemoryNeed(10_000, 32_500).checkForASecondEngine("To be reloaded", heap);
        assertThatThrownBy(() -> new MemoryNeed(100_000, 4).checkForASecondEngine("To be reloaded", heap))
                .hasMessageContaining("JAVA_OPTS=-Xmx1024m");
        assertThatThrownBy(() -> new MemoryNeed(100_000, 60_000).checkToRun(heap))
                .hasMessageContaining("Java has been given 494");
    }
}
