/** Saves state by name and version, and restores it after a restart or an upgrade. */
@NullMarked
package io.steamlens.analytics.checkpoint;

import org.jspecify.annotations.NullMarked;
