package io.steamlens.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.service.Cli;
import io.steamlens.service.Http;
import io.steamlens.service.SimulatedSite;
import io.steamlens.service.demo.Demo;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plants are simulated, so what is joined to what is known. */
class DiscoverTest {
    @TempDir
    Path folder;

    private String discover(Path export) {
        return Cli.succeed("discover", export, "--out", folder.resolve("plant.yaml"), "--format", "json");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void findsTheShortestLinksAmongSystemsThatOnlyShareTheirLoad(long seed) throws IOException {
        SimulatedSite site = new SimulatedSite(9, seed);
        assertThat(SimulatedSite.proposed(discover(site.write(folder.resolve("export.csv"), 2000, 10, true))))
                .containsExactlyInAnyOrderElementsOf(site.links());
    }

    @ParameterizedTest
    @ValueSource(longs = {5, 6, 7})
    void proposesNothingForGaugesThatWanderByThemselves(long seed) throws IOException {
        String json = discover(new SimulatedSite(20, seed).write(folder.resolve("export.csv"), 400, 10, false));
        assertThat(SimulatedSite.proposed(json)).isEmpty();
        assertThat(Http.parse(json).path("left_over")).hasSize(86);
        assertThat(Cli.succeed("check", folder.resolve("plant.yaml"))).contains("is valid");
    }

    @Test
    void theDemosExportLeadsToItsRestrictionAndThenToItsServer() throws IOException {
        try (Demo demo = new Demo(Optional.of(folder.resolve("site")), Optional.empty())) {
            Path export = folder.resolve("site/history.csv");
            Path plant = folder.resolve("plant.yaml");
            assertThat(Cli.succeed("discover", export, "--out", plant))
                    .contains(
                            "PT-201-to-PT-202 (line)",
                            "TT-201 reads its boiling point or more",
                            "high-pressure-loss finds",
                            "FT-201 equals FT-211 + FT-212",
                            "gauges-PT-301 (redundant)",
                            "Pressures that were left over: PT-100");
            assertThat(Cli.succeed("replay", plant, export, "--out", folder.resolve("study")))
                    .contains("PT-201-to-PT-202 high-pressure-loss", "PT-304 suspect");
            assertThat(Cli.refusal("discover", export, "--out", plant)).contains("overwrites nothing");

            Files.writeString(
                    plant,
                    Files.readString(plant)
                            .replace("tags:\n", "tags:\n  spare: {unit: kg/s}\n")
                            .replace("FT-103: {unit: t/h", "FT-103: {unit: kg/s")
                            .replaceFirst("FT-102: \\{.*", "ft_102.PV:  # renamed\n    unit: t/h")
                            .replace("FT-102", "ft_102.PV"));
            assertThat(Cli.succeed("browse", demo.endpoint(), "--security", "none", "--plant", plant))
                    .contains(
                            "spare is left without an address: no variable",
                            "FT-103 is in t/h, and the tag in kg/s",
                            "FT-410 is in mA");
            assertThat(PlantFile.load(plant).plant().tags())
                    .filteredOn(tag -> tag.name().matches("ft_102.PV|PT-202"))
                    .map(Tag::address)
                    .containsExactly("nsu=urn:steamlens:demo;s=FT-102", "nsu=urn:steamlens:demo;s=PT-202");
            assertThat(plant).content(UTF_8).contains("# renamed", "# The square of FT-201", demo.endpoint());
        }
    }

    @Test
    void aBareUnitIsTakenAsGaugeWithAWordAndNoUnitIsRefused() throws IOException {
        SimulatedSite site = new SimulatedSite(1, 8);
        Path export = site.write(folder.resolve("export.csv"), 1000, 10, true);
        Files.writeString(export, Files.readString(export).replace("[bara]", "[bar]"));
        assertThat(SimulatedSite.proposed(discover(export))).isEqualTo(site.links());
        assertThat(folder.resolve("plant.yaml")).content(UTF_8).contains("The file says bar, and gauge is a guess.");
        Files.writeString(export, Files.readString(export).replaceAll(" \\[.*?]", ""));
        assertThat(Cli.refusal("discover", export, "--out", folder.resolve("other.yaml")))
                .contains("give the tags their units");
    }
}
