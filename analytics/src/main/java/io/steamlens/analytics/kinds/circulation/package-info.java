/** The {@code circulation} asset: the natural circulation of a drum boiler. */
@NullMarked
package io.steamlens.analytics.kinds.circulation;

import org.jspecify.annotations.NullMarked;
