package io.steamlens.service.output.influx;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Shape;
import io.steamlens.ingest.source.Deferred;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.output.WebAddress;
import java.nio.file.Path;
import java.util.function.Function;

/** How a plant file describes InfluxDB. */
public final class InfluxKeys {
    private static final Key<Deferred> ADDRESS =
            Key.required("url", Deferred.shape("a web address", WebAddress::parse), "Like `http://localhost:8086`.");
    private static final Key<Deferred> DATABASE = Key.withDefault(
            "database",
            Deferred.shape("a name"),
            "steamlens",
            "Made if it is missing and the server allows that. In version 2, the bucket.");
    private static final Key<Deferred> USERNAME =
            Key.withDefault("username", Deferred.shape("text"), "steamlens", "Versions 2 and 3 ignore it.");
    private static final Key<Deferred> PASSWORD =
            Key.optional("password", Deferred.shape("text"), "In versions 2 and 3, the token.");

    /** The function takes the folder that paths are relative to. */
    public static final Shape<Function<Path, InfluxClient>> CONNECTION = Groups.of(
                    ADDRESS, DATABASE, USERNAME, PASSWORD)
            .map(settings -> folder -> new InfluxClient(
                    settings.get(ADDRESS).resolve(folder, WebAddress::parse),
                    settings.get(DATABASE).resolve(folder),
                    settings.get(USERNAME).resolve(folder),
                    settings.find(PASSWORD)
                            .map(password -> password.resolve(folder))
                            .orElse("")));

    public static final Shape<DestinationSpec> SHAPE =
            CONNECTION.map(connect -> (plant, folder) -> new InfluxWriter(connect.apply(folder), plant));

    private InfluxKeys() {}
}
