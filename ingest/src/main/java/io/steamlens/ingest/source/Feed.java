package io.steamlens.ingest.source;

import io.steamlens.analytics.model.plant.Tag;
import java.nio.file.Path;
import java.util.Map;

/**
 * What one source is to deliver.
 *
 * @param tags by their slots in the plant
 * @param folder what paths in the plant file are relative to
 * @param positions as {@link Source#positions} last gave them
 */
public record Feed(String plant, String source, Map<Integer, Tag> tags, Path folder, Map<String, Long> positions) {}
