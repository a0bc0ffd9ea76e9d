/** Declarations of what a plant file or calibration file may hold, and reading by them with every mistake collected. */
@NullMarked
package io.steamlens.analytics.config;

import org.jspecify.annotations.NullMarked;
