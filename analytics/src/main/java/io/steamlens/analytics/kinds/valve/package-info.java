/** The {@code reducing-valve} asset: a pressure-reducing station, with or without spray water. */
@NullMarked
package io.steamlens.analytics.kinds.valve;

import org.jspecify.annotations.NullMarked;
