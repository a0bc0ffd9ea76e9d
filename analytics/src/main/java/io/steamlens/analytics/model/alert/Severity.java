package io.steamlens.analytics.model.alert;

/** How soon someone should act. */
public enum Severity {
    INFO,
    WARNING,
    CRITICAL
}
