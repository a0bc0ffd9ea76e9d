package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.plantfile.WebOptions;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.web.WebServer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a plant and its page until the process is told to stop. */
final class Serving {
    private Serving() {}

    /** The last action runs after the plant has stopped. A stop on request is an orderly end, with status 0. */
    static void untilStopped(
            PlantFile file,
            Calibration calibration,
            @Nullable String port,
            Consumer<String> announce,
            Runnable afterwards) {
        int chosen = port == null ? file.web().port() : Subcommand.option("--port", () -> WebOptions.port(port));
        CountDownLatch done = new CountDownLatch(1);
        AtomicInteger status = new AtomicInteger(Steamlens.FAILED);
        try (LivePlant plant = new LivePlant(file, calibration);
                WebServer web = new WebServer(plant, file.web(), file.folder(), chosen)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                if (done.getCount() > 0) {
                    plant.close();
                    awaitEnd(done);
                    Runtime.getRuntime().halt(status.get());
                }
            }));
            Hangup.onSignal(plant::reloadOnRequest);
            announce.accept(web.address());
            plant.awaitEnd();
            status.set(0);
        } finally {
            afterwards.run();
            done.countDown();
        }
    }

    private static void awaitEnd(CountDownLatch done) {
        try {
            if (!done.await(3, TimeUnit.SECONDS)) {
                LoggerFactory.getLogger(Serving.class).warn("The web server was slow to stop. All data is stored.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
