/** Deaerators and heated feed tanks, whose steam follows from their heat balance. */
@NullMarked
package io.steamlens.analytics.kinds.deaerator;

import org.jspecify.annotations.NullMarked;
