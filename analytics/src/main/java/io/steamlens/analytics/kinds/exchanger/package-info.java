/** The {@code heat-exchanger} asset: a steam-fired water heater and its trap. */
@NullMarked
package io.steamlens.analytics.kinds.exchanger;

import org.jspecify.annotations.NullMarked;
