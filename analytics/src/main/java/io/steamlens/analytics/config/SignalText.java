package io.steamlens.analytics.config;

import io.steamlens.analytics.units.Dimension;
import java.util.List;

/** An input as written: a constant, a tag's name or a result's name, which must have one of the given dimensions. */
public record SignalText(String text, Place place, List<Dimension> dimensions) {}
