package io.steamlens.benchmarks;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** A whole warm step of the engine, uncertainty and alerts included, with every input changed. Public for JMH. */
@State(Scope.Thread)
public class SolverKernels {
    private static final int STREAMS = 200;

    @Param({"balance 200", "steam 1000", "steam 3000", "steam 10000", "water 1000", "water 10000"})
    public String model = "";

    private Engine engine;
    private double[] readings = {};
    private long steps;

    @SuppressWarnings("NullAway.Init") // JMH calls setUp first.
    public SolverKernels() {}

    @Setup
    public void setUp() {
        String plant;
        if (model.startsWith("balance")) {
            plant = balance();
        } else {
            Grid grid = grid(model);
            plant = grid.plant();
            readings = DoubleStream.generate(grid::demand).limit(Grid.METERS).toArray();
        }
        engine = new Engine(PlantFile.parse(Path.of("plant.yaml"), plant).plant(), Calibration.NONE);
        engine.startAt(0);
        step();
        Timed.require(
                engine.outputs().stream().allMatch(output -> output.signal().available()), model + " has no answer");
    }

    private static Grid grid(String model) {
        return new Grid(Integer.parseInt(model.substring(6)), model.startsWith("steam"));
    }

    /** A chain of 67 nodes, each with two consumers. One stream in ten has no meter. */
    private String balance() {
        StringBuilder tags = new StringBuilder("version: 1\nname: chain\ntags:\n");
        StringBuilder streams = new StringBuilder("assets:\n  site:\n    kind: balance\n    streams:\n");
        DoubleStream.Builder flows = DoubleStream.builder();
        for (int stream = 0; stream < STREAMS; stream++) {
            int node = stream / 3;
            String ends = stream % 3 > 0
                    ? "from: n" + node
                    : (node > 0 ? "from: n" + (node - 1) + ", " : "") + "to: n" + node;
            streams.append("      s%d: {%s%s}\n".formatted(stream, ends, stream % 10 == 5 ? "" : ", flow: F" + stream));
            if (stream % 10 != 5) {
                tags.append("  F%d: {unit: kg/s}\n".formatted(stream));
                flows.add(stream % 3 > 0 ? 1 : 133 - 2 * node);
            }
        }
        readings = flows.build().toArray();
        return tags.append(streams).toString();
    }

    @Benchmark
    public void step() {
        long time = steps * engine.plant().step();
        for (int slot = 0; slot < readings.length; slot++) {
            engine.accept(slot, time, readings[slot] * Grid.swing(slot, steps), closed -> {});
        }
        engine.advanceTo(time, closed -> {});
        steps++;
    }

    static void compare(Path scratch) throws RunnerException, IOException, InterruptedException {
        for (Map.Entry<String, Jmh.Score> score : Jmh.run(SolverKernels.class).entrySet()) {
            SolverKernels ours = new SolverKernels();
            ours.model = score.getKey().substring("step ".length());
            String peer = "";
            if (ours.model.startsWith("water")) {
                ours.setUp();
                Grid grid = grid(ours.model);
                Timed epanet = Timed.median(
                        1,
                        "node",
                        "peers/epanet.js",
                        Files.writeString(scratch.resolve("net.inp"), grid.epanet()),
                        grid.lastNode());
                double pressure = ours.engine.outputs().stream()
                        .filter(output -> output.field().equals(grid.lastNode() + ".pressure"))
                        .findFirst()
                        .orElseThrow()
                        .signal()
                        .value();
                double head = (pressure - 20e5) / (999 * 9.80665);
                Timed.requireClose(head, epanet.number(1), 0.02);
                peer = ", %.1f times EPANET's %.2f ms; the farthest loss is %.2f m and %.2f m"
                        .formatted(
                                score.getValue().nanos() / 1e6 / epanet.number(0),
                                epanet.number(0),
                                -head,
                                -epanet.number(1));
            }
            System.out.printf(
                    "%s: %.2f ms a step%s%n", ours.model, score.getValue().nanos() / 1e6, peer);
        }
    }
}
