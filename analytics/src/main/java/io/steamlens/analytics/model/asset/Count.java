package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.uncertainty.Signal;

/**
 * What a totaliser has counted since the step before, by which its flow can be added up exactly.
 *
 * @param rate the mean flow over that time; unavailable at a step that adds nothing
 * @param seconds how long a time that is, which after a gap is the whole gap
 */
public record Count(Signal rate, Signal seconds) {}
