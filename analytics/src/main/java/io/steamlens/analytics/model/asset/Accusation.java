package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import java.util.function.Supplier;

/** An asset's word on whether one of its tags reads wrong. The engine raises it as that tag's {@code suspect}. */
public record Accusation(String tag, Supplier<Verdict> judge, Supplier<Finding> findings) {}
