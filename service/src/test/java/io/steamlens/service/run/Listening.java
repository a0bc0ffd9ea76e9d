package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.ingest.source.Source;
import io.steamlens.service.Child;
import io.steamlens.service.plantfile.PlantFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plant file's one source, with all that it has delivered. */
final class Listening implements AutoCloseable {
    record Sample(long time, double value) {}

    final Source source;
    private final Map<Integer, List<Sample>> samples = new HashMap<>();

    Listening(PlantFile file) {
        source = file.sources().get("dcs").open(file.feed("dcs", Map.of()));
    }

    synchronized List<Sample> samples(int slot) {
        source.poll((own, time, value) ->
                samples.computeIfAbsent(own, unused -> new ArrayList<>()).add(new Sample(time, value)));
        return List.copyOf(samples.getOrDefault(slot, List.of()));
    }

    List<Double> values(int slot) {
        return samples(slot).stream().map(Sample::value).toList();
    }

    void await(int slot, double value) {
        Child.eventually(() ->
                assertThat(values(slot)).as(source.status().toString()).last().isEqualTo(value));
    }

    String awaitProblem(String part) {
        Child.eventually(() -> assertThat(source.status().detail()).contains(part));
        return source.status().detail();
    }

    @Override
    public void close() {
        source.close();
    }
}
