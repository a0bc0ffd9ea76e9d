package io.steamlens.service.output.influx;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.Origin;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        Archive archive = origin.store().archive();
        List<Series> catalogue = archive.catalogue();
        catalogue.subList(screens.size(), catalogue.size()).forEach(series -> screens.add(screenOf(series)));
        int refused = batch.part().isPresent() ? forget(batch, batch.part().get(), catalogue) : 0;
        refused += client.write(protocol.of(batch, catalogue, screens::get));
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
                deletions.of(part, vanished.stream().mapToObj(catalogue::get).toList())) {
            refused += client.delete(statement) ? 0 : 1;
            nextSlowRefresh = 0;
        }
        return refused;
    }

    @Override
    public void refresh(Origin origin, boolean last) throws IOException {
        long now = System.currentTimeMillis();
        client.write(protocol.meters(origin.meters(), now));
        if (last || now >= nextSlowRefresh) {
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
}
