package io.steamlens.benchmarks;

import io.steamlens.service.SimulatedSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** {@code discover} on a month of minutes for 504 simulated tags, whose 84 systems all follow one load. */
final class MonthDiscovered {
    private MonthDiscovered() {}

    static void run(Path scratch) throws IOException, InterruptedException {
        SimulatedSite site = new SimulatedSite(84, 21);
        Path file = site.write(scratch.resolve("month.csv"), 43_200, 1, true);
        Timed ours = Timed.median(
                1, Timed.LAUNCHER, "discover", file, "--out", scratch.resolve("plant.yaml"), "--format", "json");
        Set<List<String>> proposed =
                SimulatedSite.proposed(ours.output().substring(ours.output().indexOf("\n{")));
        long right = proposed.stream().filter(site.links()::contains).count();
        System.out.printf(
                "%d MB: %.1f s; %d of its %d lines and pumps, and %d others%n",
                Files.size(file) / 1_000_000,
                ours.seconds(),
                right,
                site.links().size(),
                proposed.size() - right);
    }
}
