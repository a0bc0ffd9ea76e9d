package io.steamlens.service.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's code to the two promises. Every expected value was recorded by an earlier release. */
class ReleasesTest {
    private static final String RELEASES = "io.steamlens.service.release.Release#all";

    @TempDir
    Path folder;

    private static Store open(PlantFile file) {
        return Store.open(file.storePath(), file.plant().name(), file.store());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theStoreOpensWhole(Release release) throws IOException {
        PlantFile file = release.unpackInto(folder);
        assertThat(Cli.succeed("average", "--plant", file.path(), "--signal", "FT-201"))
                .contains("FT-201");
        try (Store store = open(file)) {
            assertThat(Release.contents(store)).isEqualTo(release.lines("store.txt"));
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theCalibrationOpensWhole(Release release) throws IOException {
        assertThat(release.unpackInto(folder).calibration(null).fits().keySet())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(release.lines("calibration.yaml").stream()
                        .filter(line -> line.matches("  [\\w-]+:"))
                        .map(line -> line.strip().replace(":", ""))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theServiceCarriesOnWithTheSameResultsAndAlerts(Release release) throws IOException {
        PlantFile file = release.unpackInto(folder);
        try (Store store = open(file)) {
            release.monitor(file, store, Release.UPGRADE, Release.END);
            assertThat(Release.alerts(store, false)).isEqualTo(release.lines("alerts-after.txt"));
            assertSameResults(release, Release.resultsAfter(store));
        }
    }

    @NeedsServers
    @ParameterizedTest
    @MethodSource(RELEASES)
    void theFleetCarriesOnWithTheSameResultsAndAlerts(Release release) throws IOException {
        ReleasedFleet fleet = new ReleasedFleet(release, folder);
        fleet.load(release.lines("fleet-state.txt.gz"));
        fleet.run(Release.UPGRADE, Release.END);
        assertThat(fleet.eventsAfter()).isEqualTo(release.lines("fleet-alerts-after.txt"));
        assertSameResults(release, fleet.resultsAfter());
    }

    @NeedsServers
    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyFieldOfTheFleetsRecordsIsStillOffered(Release release) throws IOException {
        ReleasedFleet fleet = new ReleasedFleet(release, folder);
        fleet.run(0, Release.END);
        assertThat(fleet.names()).containsAll(release.lines("names-of-records.txt"));
    }

    /** Results that have been corrected since the release are named in its corrected.txt, each with the reason. */
    private static void assertSameResults(Release release, Map<String, Double> results) throws IOException {
        List<String> corrected = release.lines("corrected.txt").stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        List<String> compared = release.lines("results-after.txt").stream()
                .filter(line -> corrected.stream().noneMatch(line.split(" ", -1)[1]::matches))
                .toList();
        assertThat(compared)
                .hasSizeGreaterThan(300)
                .anyMatch(line -> line.startsWith("last condensate.mass_total_uncertainty"));
        List<String> different = new ArrayList<>();
        for (String line : compared) {
            String name = line.substring(0, line.lastIndexOf(' '));
            double expected = Double.parseDouble(line.substring(name.length()));
            double found = results.getOrDefault(name, Double.NaN);
            double allowed = 1e-9 + Math.abs(expected) * (name.endsWith("_uncertainty") ? 0.03 : 1e-5);
            if (Double.isNaN(expected) != Double.isNaN(found) || Math.abs(found - expected) > allowed) {
                different.add(line + " is now " + found);
            }
        }
        assertThat(different).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCommandFlagKeyAndColumnIsStillOffered(Release release) throws IOException {
        release.unpackInto(folder);
        assertThat(missing(release.lines("names-of-commands.txt"), Names.ofCommands(folder)))
                .isEmpty();
    }

    @NeedsServers
    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyRouteIsStillOfferedAndTheBacklogReachesInfluxDbUnderTheSameNames(Release release) throws IOException {
        release.unpackInto(folder);
        try (Influxd influx = new Influxd(folder, Map.of());
                Child service = Names.serve(folder, influx)) {
            String page = service.page();
            Child.eventually(
                    () -> assertThat(missing(release.lines("names-of-service.txt"), Names.ofService(page, influx)))
                            .isEmpty());
            assertThat(influx.first("SELECT count(drop_excess) FROM line WHERE asset = 'lye-main' AND time < "
                                    + Release.UPGRADE + "ms")
                            .asInt())
                    .isEqualTo(75);
        }
    }

    private static List<String> missing(List<String> released, Set<String> offered) {
        assertThat(released).hasSizeGreaterThan(100);
        return released.stream().filter(name -> !offered.contains(name)).toList();
    }
}
