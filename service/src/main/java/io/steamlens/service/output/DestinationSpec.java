package io.steamlens.service.output;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.SourceSpec;
import java.nio.file.Path;

/** A destination as the plant file describes it. */
public interface DestinationSpec {
    /** Does not connect yet. The folder is what paths in the plant file are relative to. */
    Destination open(Plant plant, Path folder);

    /** Reports, as a mistake in the plant file, what would go wrong between this and one of the plant's sources. */
    default void checkBeside(SourceSpec source) {}
}
