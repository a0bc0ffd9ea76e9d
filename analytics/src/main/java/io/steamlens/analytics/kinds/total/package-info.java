/** Adds a flow up by the day and for good. */
@NullMarked
package io.steamlens.analytics.kinds.total;

import org.jspecify.annotations.NullMarked;
