/** Time-weighted statistics of unevenly sampled signals, and what they say about typical operation. */
@NullMarked
package io.steamlens.analytics.study.average;

import org.jspecify.annotations.NullMarked;
