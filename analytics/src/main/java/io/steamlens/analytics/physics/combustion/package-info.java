/** Heating values of fuels. */
@NullMarked
package io.steamlens.analytics.physics.combustion;

import org.jspecify.annotations.NullMarked;
