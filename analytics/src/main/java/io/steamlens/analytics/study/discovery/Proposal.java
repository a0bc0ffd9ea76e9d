package io.steamlens.analytics.study.discovery;

import io.steamlens.analytics.model.alert.Finding;
import java.util.List;
import java.util.Map;

/**
 * An asset that the readings speak for.
 *
 * @param keys as in a plant file, each a text, a list of texts, or a map of such keys
 * @param evidence sentences for the engineer
 * @param tags those that it uses
 */
public record Proposal(String name, String kind, Map<String, Object> keys, List<Finding> evidence, List<String> tags) {}
