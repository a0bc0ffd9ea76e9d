/** Pump curves, heads, slip and the power of another pump for the same duty. */
@NullMarked
package io.steamlens.analytics.physics.pump;

import org.jspecify.annotations.NullMarked;
