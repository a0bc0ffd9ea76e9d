package io.steamlens.service.replay;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.recompute.Offline;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Store;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;

/** Has a change made to a plant's record: by the service if one is running on the store, and otherwise here and now. */
public record Correcting(PlantFile file, Calibration calibration) {
    private static final long BETWEEN_LOOKS = 200;

    /** How long a running service may show no progress before it is left to itself. */
    private static final long PATIENCE = 600_000;

    /**
     * What came of it.
     *
     * @param byService whether a running service did it, and sends it on
     * @param corrected how many values were added, changed or taken away, unless the service did it
     * @param behind the outputs that have not got it all, likewise
     */
    public record Outcome(boolean byService, long corrected, List<String> behind) {}

    /**
     * Makes the request and sees it through.
     *
     * @param destinations those to send the outcome to
     * @param progress hears the time up to which a running service has recomputed
     */
    public Outcome run(Map<String, DestinationSpec> destinations, Consumer<Store> request, LongConsumer progress) {
        if (!Files.exists(file.storePath())) {
            throw new BadInputException(
                    file.storePath() + ": there is no store yet. Fill it with run or replay --to-store.");
        }
        Optional<Store> free = Store.openIfFree(file.storePath(), file.plant().name(), file.store());
        if (free.isPresent()) {
            try (Store store = free.get()) {
                return here(store, destinations, offline -> request.accept(store));
            }
        }
        try (Store store = Store.beside(file.storePath(), file.plant().name())) {
            if (!store.corrections().basis().equals(file.basis())
                    || !destinations.keySet().stream().allMatch(store::hasCursor)) {
                shareThePlantFile(store.corrections());
            }
            long asked = store.corrections().lastStep();
            request.accept(store);
            await(
                    store.corrections()::pendingFrom,
                    from -> asked == Long.MIN_VALUE ? from == Corrections.NONE : from > asked,
                    progress);
            return new Outcome(true, 0, List.of());
        }
    }

    /** On a store that this process writes to. */
    Outcome here(Store store, Map<String, DestinationSpec> destinations, Consumer<Offline> change) {
        Origin origin = new Origin(store, new Engine(file.plant(), calibration).assets(), new SimpleMeterRegistry());
        try (Forwarders outputs = new Forwarders(destinations, file.plant(), file.folder(), origin)) {
            Offline offline = new Offline(store, file.plant(), calibration, file.basis());
            change.accept(offline);
            long corrected = offline.recompute(false);
            outputs.start();
            outputs.finish(Long.MAX_VALUE);
            return new Outcome(
                    false,
                    corrected,
                    outputs.all().stream()
                            .filter(output -> !output.failure().isEmpty())
                            .map(Forwarder::name)
                            .toList());
        }
    }

    private void shareThePlantFile(Corrections corrections) {
        corrections.askForReload(true);
        await(() -> corrections.reloadIsAsked() ? 1 : 0, asked -> asked == 0, asked -> {});
        if (!corrections.basis().equals(file.basis())) {
            throw new BadInputException(
                    file.storePath()
                            + ": the service that runs on it works by another plant file or calibration than these, even after a reload. Give the ones that it was started with, or see its log for why it refuses them.");
        }
    }

    private void await(LongSupplier figure, LongPredicate done, LongConsumer progress) {
        long changed = System.currentTimeMillis();
        for (long last = figure.getAsLong(); !done.test(last); ) {
            progress.accept(last);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BETWEEN_LOOKS));
            long now = figure.getAsLong();
            changed = now == last ? changed : System.currentTimeMillis();
            last = now;
            if (System.currentTimeMillis() - changed > PATIENCE) {
                throw new BadInputException(
                        file.storePath()
                                + ": the service that runs on it has got no further for ten minutes. See its log. What has been asked of it stays in the store.");
            }
        }
    }
}
