package io.steamlens.service.output;

import io.steamlens.analytics.model.plant.Plant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A plant's outputs and notifications, started and stopped together. */
public final class Forwarders implements AutoCloseable {
    private final List<Forwarder> all = new ArrayList<>();

    public Forwarders(Map<String, DestinationSpec> specs, Plant plant, Path folder, Origin origin) {
        try {
            specs.forEach((name, spec) -> all.add(new Forwarder(name, spec.open(plant, folder), origin)));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public void start() {
        all.forEach(Forwarder::start);
    }

    public List<Forwarder> all() {
        return List.copyOf(all);
    }

    /** Each delivers what is waiting until that is done, an attempt fails, or the deadline passes. */
    public void finish(long deadline) {
        all.forEach(forwarder -> forwarder.finish(0));
        all.forEach(forwarder -> forwarder.finish(deadline));
    }

    @Override
    public void close() {
        all.forEach(Forwarder::close);
    }
}
