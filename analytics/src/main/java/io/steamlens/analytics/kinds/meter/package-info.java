/** Flows from what meters really give: a reading scaled for another density, a plate's drop, or a count. */
@NullMarked
package io.steamlens.analytics.kinds.meter;

import org.jspecify.annotations.NullMarked;
