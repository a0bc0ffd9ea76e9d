package io.steamlens.service.output.influx;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.Origin;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the store into InfluxDB. */
final class InfluxWriter implements Destination {
    private static final long BETWEEN_SLOW_REFRESHES = 600_000;

    private final InfluxClient client;
    private final LineProtocol protocol;
    private final Hours hours;
    private final Deletions deletions;
    private final Map<Series, Screen> screensOfTags = new HashMap<>();

    /** By series number. */
    private final List<Screen> screens = new ArrayList<>();

    /** Those whose state is to be written at the next refresh. */
    private final Map<List<String>, Alert> changedAlerts = new LinkedHashMap<>();

    private @Nullable NamedResults named;
    private long nextSlowRefresh;

    InfluxWriter(InfluxClient client, Plant plant) {
        this.client = client;
        protocol = new LineProtocol(plant.name());
        hours = new Hours(plant, protocol, this::screenOf);
        deletions = new Deletions(plant);
        plant.tags().forEach(tag -> screensOfTags.put(Series.of(tag), Screen.of(plant, tag)));
    }

    @Override
    public boolean takesValues() {
        return true;
    }

    @Override
    public int send(Cursor.Batch batch, Origin origin) throws IOException {
        if (named == null) {
            named = new NamedResults(client.version());
        }
        batch.events().forEach(event -> changedAlerts.put(event.alert().key(), event.alert()));
        Archive archive = origin.store().archive();
        List<Series> catalogue = archive.catalogue();
        catalogue.subList(screens.size(), catalogue.size()).forEach(series -> screens.add(screenOf(series)));
        int refused = batch.part().isPresent() ? forget(batch, batch.part().get(), catalogue) : 0;
        refused += client.write(protocol.of(batch, catalogue, screens::get, named));
        batch.part().ifPresentOrElse(hours::note, () -> batch.values().forEach(hours::note));
        return refused + hours.writeEnded(archive, client::write);
    }

    private Screen screenOf(Series series) {
        return screensOfTags.getOrDefault(series, series.isReading() ? Screen.ANY_READING : Screen.FINITE);
    }

    /** A reading that does not count may have been written as good under an earlier range. */
    private int forget(Cursor.Batch batch, Cursor.Part part, List<Series> catalogue) throws IOException {
        BitSet vanished = (BitSet) part.whole().vanished().clone();
        batch.values()
                .forEach(frames -> frames.play((series, time, value) -> {
                    if (!Double.isNaN(value) && Double.isNaN(screens.get(series).apply(value))) {
                        vanished.set(series);
                    }
                }));
        int refused = 0;
        for (String statement :
                deletions.of(part, vanished.stream().mapToObj(catalogue::get).toList(), requireNonNull(named))) {
            refused += client.delete(statement) ? 0 : 1;
            nextSlowRefresh = 0;
        }
        return refused;
    }

    @Override
    public void refresh(Origin origin, boolean last) throws IOException {
        long now = System.currentTimeMillis();
        boolean slow = last || now >= nextSlowRefresh;
        List<String> lines = new ArrayList<>(protocol.meters(origin.meters(), now));
        lines.addAll(alertStates(origin.store().alerts(), slow, now));
        client.write(lines);
        changedAlerts.clear();
        if (slow) {
            hours.writeAll(origin.store().archive(), client::write);
            client.write(protocol.curves(origin.assets()));
            nextSlowRefresh = now + BETWEEN_SLOW_REFRESHES;
        }
    }

    @Override
    public void probe() throws IOException {
        client.probe();
    }

    @Override
    public void close() {
        client.close();
    }

    private List<String> alertStates(AlertLog log, boolean all, long now) {
        Map<List<String>, Alert> due = new LinkedHashMap<>(changedAlerts);
        Set<List<String>> active = new HashSet<>();
        for (StoredAlert stored : all || !due.isEmpty() ? log.active() : List.<StoredAlert>of()) {
            active.add(stored.alert().key());
            if (all || due.containsKey(stored.alert().key())) {
                due.put(stored.alert().key(), stored.alert());
            }
        }
        return due.values().stream()
                .map(alert -> protocol.state(
                        alert.key(),
                        active.contains(alert.key()),
                        Values.word(alert.severity()),
                        alert.message(),
                        alert.since(),
                        now))
                .toList();
    }
}
