/** The {@code boiler} asset: duty from the steam side, and efficiency from the fuel. */
@NullMarked
package io.steamlens.analytics.kinds.boiler;

import org.jspecify.annotations.NullMarked;
