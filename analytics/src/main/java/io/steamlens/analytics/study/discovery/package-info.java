/** Finds lines, pumps, balances and redundant gauges in a history of which only the tags' units are known. */
@NullMarked
package io.steamlens.analytics.study.discovery;

import org.jspecify.annotations.NullMarked;
