package io.steamlens.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.service.Child;
import io.steamlens.service.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archive as someone who has only that and Java would. */
class ArchiveIT {
    private static final String RELEASE = System.getProperty("release");

    @TempDir
    Path folder;

    private Child start(String script) {
        return new Child(
                folder.resolve("log"),
                Map.of(
                        "ARCHIVE",
                        Path.of("target/steamlens-" + RELEASE + ".tar.gz")
                                .toAbsolutePath()
                                .toString()),
                List.of("bash", "-ec", "cd \"$0\"; " + script, folder.toString()));
    }

    private String run(String script) {
        try (Child shell = start(script)) {
            assertThat(shell.awaitExit()).as(shell.output()).isZero();
            return shell.output();
        }
    }

    @Test
    void itRunsTheDemoAndAReplayOutsideTheCheckout() throws IOException {
        install();
        assertThat(run("./steamlens --version")).isEqualTo("steamlens " + RELEASE + "\n");
        try (Child demo = start("exec ./steamlens demo --port 0 --dir site")) {
            String page = demo.page();
            Child.eventually(() ->
                    assertThat(Http.send(Http.to(page + "ready")).statusCode()).isEqualTo(200));
            assertThat(Http.send(Http.to(page)).body()).contains("<title>Steamlens");
            assertThat(demo.terminate()).as(demo.output()).isZero();
        }
        assertThat(run("./steamlens replay site/demo.yaml site/history.csv --out study"))
                .contains("lye-main high-pressure-loss");
        assertThat(run("./steamlens calc 'my apps/examples/fuel-oil.yaml'")).contains("cavitation-risk");
        assertThat(run("./steamlens check 'my apps/deploy/plant/plant.yaml'")).contains("is valid");
        assertThat(
                        run(
                                "source 'my apps/share/completion.bash'; COMP_WORDS=(steamlens rep); COMP_CWORD=1; COMP_LINE='steamlens rep'; _complete_steamlens || true; echo ${COMPREPLY[*]}"))
                .isEqualTo("replay\n");

        Path home = folder.resolve("my apps");
        assertThat(Http.parse(Files.readString(home.resolve("share/plant.schema.json")))
                        .at("/required")
                        .toString())
                .contains("version");
        assertThat(home.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("milo-sdk-client", "uplot")
                .doesNotContain("if97", "junit");
        assertThat(home.resolve("bin/steamlens.cmd")).content().contains("\r\n");
        assertThat(home.resolve("docs/plant-file.md")).exists();
    }

    private void install() {
        run(
                "mkdir 'my apps'; tar -xzf \"$ARCHIVE\" --strip-components=1 -C 'my apps'; ln -s 'my apps/bin/steamlens' .");
    }

    /** The store must give what the export that it was filled from does, before its conversion and after. */
    @Test
    void itOpensTheStoreOfTheFirstRelease() throws IOException {
        install();
        Path release = Path.of("../service/src/test/releases/e3c82b9");
        for (String name : List.of("plant.yaml", "calibration.yaml", "plant.db.gz", "samples.csv.gz")) {
            Files.copy(release.resolve(name), folder.resolve(name));
        }
        run("gunzip plant.db.gz; sed -i '/^outputs:/d' plant.yaml");
        String average =
                "./steamlens average --plant plant.yaml --signal 'FT-*' --format csv --from 2024-01-08T19:00:00Z --to 2024-01-08T22:00:00Z %s 2>/dev/null";
        String expected = run(average.formatted("samples.csv.gz"));
        assertThat(expected).contains("FT-201,t/h");
        assertThat(run(average.formatted(""))).isEqualTo(expected);
        run("./steamlens recompute plant.yaml");
        assertThat(run(average.formatted(""))).isEqualTo(expected);
    }
}
