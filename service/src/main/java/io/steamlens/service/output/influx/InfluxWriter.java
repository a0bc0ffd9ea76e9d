package io.steamlens.service.output.influx;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.Origin;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Cursor;
import java.io.IOException;

/** Follows the store into InfluxDB. */
final class InfluxWriter implements Destination {
    private static final long BETWEEN_SLOW_REFRESHES = 600_000;

    private final InfluxClient client;
    private final LineProtocol protocol;
    private final Hours hours;
    private long nextSlowRefresh;

    InfluxWriter(InfluxClient client, Plant plant) {
        this.client = client;
        protocol = new LineProtocol(plant.name());
        hours = new Hours(plant, protocol);
    }

    @Override
    public boolean takesValues() {
        return true;
    }

    @Override
    public int send(Cursor.Batch batch, Origin origin) throws IOException {
        Archive archive = origin.store().archive();
        int refused = client.write(protocol.of(batch, archive.catalogue()));
        batch.values().forEach(hours::note);
        return refused + hours.writeEnded(archive, client::write);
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
