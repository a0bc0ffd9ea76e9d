package io.steamlens.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.Demo;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.LivePlant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a real, headless Chromium. */
@NeedsServers
class PageTest {
    @TempDir
    Path folder;

    private final List<String> errors = new ArrayList<>();

    private void browsing(String address, Consumer<Page> visit) {
        try (Playwright driver = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                com.microsoft.playwright.Browser browser = driver.chromium()
                        .launch(new BrowserType.LaunchOptions()
                                .setExecutablePath(
                                        Path.of(System.getenv().getOrDefault("CHROMIUM", "/usr/bin/chromium"))))) {
            Page page = browser.newPage();
            page.setDefaultTimeout((double) Child.PATIENCE.toMillis());
            page.onPageError(errors::add);
            page.onConsoleMessage(
                    message -> errors.addAll(message.type().equals("error") ? List.of(message.text()) : List.of()));
            page.onRequest(
                    request -> errors.addAll(request.url().startsWith(address) ? List.of() : List.of(request.url())));
            page.navigate(address);
            visit.accept(page);
        }
    }

    private static void act(Page page, String alert, String action, String comment) {
        page.locator(".alert:has-text('" + alert + "') button:text-is('" + action + "')")
                .first()
                .click();
        page.fill("dialog [name=comment]", comment);
        page.click("dialog button.main");
    }

    @Test
    void theDemosAlertArrivesAndIsAcknowledgedAndEveryPageDraws() {
        try (Child demo =
                Child.steamlens(folder.resolve("log"), "demo", "--port", 0, "--dir", folder.resolve("demo"))) {
            String address = demo.page();
            browsing(address, page -> {
                page.setViewportSize(390, 800);
                for (JsonNode asset : Http.json(address + "api/plant").path("assets")) {
                    page.click("nav a:text('Assets')");
                    page.click("td a:text-is('" + asset.path("name").asText() + "')");
                    page.waitForSelector("h1:has-text('" + asset.path("name").asText() + "')");
                    page.waitForSelector("td b");
                    assertThat(page.evaluate("document.documentElement.scrollWidth"))
                            .as(asset.path("name").asText())
                            .isEqualTo(390);
                }
                page.click("#theme");
                page.click("nav a:text('History')");
                page.waitForSelector("th:text('coverage')");
                assertThat(page.waitForDownload(() -> page.click("text=Download CSV"))
                                .path())
                        .content(UTF_8)
                        .startsWith("time,tag,value,unit,quality\n");
                page.click("nav a:text('Instruments')");
                page.waitForSelector("td:text('from dcs')");
                page.click("nav a:text('Overview')");
                page.waitForSelector("text=steam that bypasses the turbine");
                act(page, "lye-main: high-pressure-loss", "Acknowledge", "<b>Valve 7</b>");
                assertThat(page.textContent(".alert.acknowledged"))
                        .contains("partly shut valve", "acknowledged by local user: <b>Valve 7</b>");
                assertThat(page.textContent(".process g.warning:has-text('lye-main')"))
                        .contains("▲", "t/h");
                act(page, "short-cycling", "Shelve", "A smaller pump is ordered");
                page.click("nav a:has-text('Alerts')");
                assertThat(page.textContent(".alert.shelved")).contains("condensate-pump", "shelved until");
                assertThat(page.locator("#banners").textContent()).isEmpty();
                assertThat(errors).isEmpty();

                assertThat(demo.terminate()).isZero();
                page.waitForSelector("#banners :text('connection to Steamlens is lost')");
            });
        }
    }

    @Test
    void namesStayTextAndAMissingValueHasItsReason() throws IOException {
        String name = "<img src=x> & a/b?#%";
        PlantFile file = Examples.write(
                folder.resolve("plant.yaml"),
                Examples.fromOpcUa("opc.tcp://127.0.0.1:" + LoopbackServer.freePort(), "security: none")
                                .replace("  main:", "  '" + name + "':")
                        + "timezone: '+05:30'");
        try (LivePlant live = new LivePlant(file, Calibration.NONE);
                WebServer server = new WebServer(live, file.web(), folder, 0)) {
            browsing(server.address(), page -> {
                page.click("a.part .name");
                page.waitForSelector("td :text('FT-1 has no sample')");
                assertThat(page.textContent("h1")).isEqualTo(name + " line");
                page.waitForSelector("p:has-text('Not judged now, because FT-1 has no sample')");
                assertThat(page.textContent("#banners")).contains("The source dcs is not connected");
                assertThat(page.locator("main img").count()).isZero();
                assertThat(errors).isEmpty();
            });
        }
    }

    @Test
    void anAlertOpensOnItsEvidenceAndAnOperatorCalibratesAndUndoesIt() throws IOException {
        try (Demo demo = new Demo(Optional.of(folder.resolve("demo")), Optional.empty());
                LivePlant live = new LivePlant(demo.file(), demo.calibration());
                WebServer server = new WebServer(live, demo.file().web(), folder, 0)) {
            Path file = folder.resolve("demo/calibration.yaml");
            List<String> before = Files.readAllLines(file);
            browsing(server.address(), page -> {
                page.click("nav a:has-text('Alerts')");
                page.locator(".alert:has-text('lye-main: high-pressure-loss'):has-text(' to ') a")
                        .last()
                        .click();
                page.waitForSelector(".legend:has-text('during the alert')");
                assertThat(page.textContent(".card:has(h2:has-text('Evidence'))"))
                        .contains("in calibration", "flow [t/h]")
                        .containsPattern("(9\\d|100) % of them outside");

                page.click("text=Calibrate…");
                page.waitForSelector(".u-over");
                page.waitForResponse(response -> response.url().contains("api/state"), () -> {});
                page.waitForResponse(response -> response.url().contains("api/state"), () -> {});
                BoundingBox week = page.locator(".u-over").boundingBox();
                page.mouse().move(week.x + 0.6 * week.width, week.y + 50);
                page.mouse().down();
                page.mouse().move(week.x + 0.84 * week.width, week.y + 50, new Mouse.MoveOptions().setSteps(5));
                page.mouse().up();
                page.waitForSelector("td:text('high-pressure-loss')");
                assertThat(file).content(UTF_8).doesNotContain("fitted_from");
                page.fill("[aria-label='Your name']", "<i>Aino</i>");
                page.click("button:text('Apply')");
                page.waitForSelector("text=applied by <i>Aino</i>");
                assertThat(requireNonNull(live.calibration().fits().get("lye-main"))
                                .has(Calibration.FITTED_FROM))
                        .isTrue();
                page.click("button:text('Undo')");
                page.waitForSelector("text=undone by <i>Aino</i>");
                assertThat(page.locator("button:text('Undo')").count()).isZero();
                assertThat(errors).isEmpty();
            });
            assertThat(Files.readAllLines(file)).containsExactlyInAnyOrderElementsOf(before);
        }
    }

    @Test
    void thousandsOfAssetsAreGroupedAndSearchedAndDigitsMeanSomething() throws IOException {
        PlantFile file = Examples.write(
                folder.resolve("plant.yaml"),
                ProcessTest.large(2500) + "sources: {dcs: {kind: opcua, security: none, endpoint: 'opc.tcp://127.0.0.1:"
                        + LoopbackServer.freePort() + "'}}\n");
        try (LivePlant live = new LivePlant(file, Calibration.NONE);
                WebServer server = new WebServer(live, file.web(), folder, 0)) {
            browsing(server.address(), page -> {
                page.setViewportSize(390, 800);
                page.waitForSelector(".process");
                assertThat(page.evaluate("document.documentElement.scrollWidth"))
                        .isEqualTo(390);
                page.click("nav a:text('Assets')");
                page.waitForSelector("text=2500 of 2500");
                assertThat(page.locator("main td").count()).isZero();
                page.fill("[type=search]", "f2417");
                assertThat(page.locator("main td a").allTextContents()).containsExactly("line-2417");
                assertThat(page.evaluate("""
     import('./format.js').then(({reading}) => [[0.001342, 0.00006, 'bar'], [1050701, 21014, '1'], [7.6812, 0.013, 'barg'], [-0.00001, 0.3, 'kW']]
         .map(([value, uncertainty, unit]) => reading({value, uncertainty}, unit).replaceAll('\\u202f', ' ')))"""))
                        .isEqualTo(List.of(
                                "1.34 ± 0.06 mbar", "1 050 000 ± 20 000", "7.681 ± 0.013 barg", "0.0 ± 0.3 kW"));
                assertThat(errors).isEmpty();
            });
        }
    }
}
