/** The {@code limit} asset: a plain high or low limit on any signal. */
@NullMarked
package io.steamlens.analytics.kinds.limit;

import org.jspecify.annotations.NullMarked;
