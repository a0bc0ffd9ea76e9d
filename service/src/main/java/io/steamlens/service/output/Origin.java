package io.steamlens.service.output;

import io.micrometer.core.instrument.MeterRegistry;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.service.store.Store;
import java.util.List;

/**
 * What a destination may look at beside its batches.
 *
 * @param assets for their declarations and fixed curves, but not their values
 */
public record Origin(Store store, List<WiredAsset> assets, MeterRegistry meters) {}
