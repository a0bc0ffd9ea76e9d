package io.steamlens.service.output.notify;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.service.Examples;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.OptionalLong;

/** Raises an alert at the receivers of a plant file and clears it, for running with a clock that is ahead. */
final class FastClock {
    private FastClock() {}

    public static void main(String[] arguments) {
        PlantFile file = PlantFile.load(Path.of(arguments[0]));
        long now = System.currentTimeMillis();
        Alert alert = new Alert(
                "main", "high-pressure-loss", Severity.WARNING, now - 300_000, now, OptionalLong.empty(), "", "");
        NotificationTest.running(file, (store, all) -> {
            store.commit(Examples.commitOf(alert));
            store.commit(Examples.commitOf(alert.clearedAt(now + 1)));
        });
        System.out.println("told at " + now);
    }
}
