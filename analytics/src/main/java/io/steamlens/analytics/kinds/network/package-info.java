/** The {@code network} asset: pressures, flows and temperatures in pipes that branch and loop. */
@NullMarked
package io.steamlens.analytics.kinds.network;

import org.jspecify.annotations.NullMarked;
