/** The {@code tank} asset: contents from the level, and inflow from how it moves. */
@NullMarked
package io.steamlens.analytics.kinds.tank;

import org.jspecify.annotations.NullMarked;
