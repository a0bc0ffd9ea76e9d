/** The {@code filter} asset: how clogged a filter is, and how long it has left. */
@NullMarked
package io.steamlens.analytics.kinds.filter;

import org.jspecify.annotations.NullMarked;
