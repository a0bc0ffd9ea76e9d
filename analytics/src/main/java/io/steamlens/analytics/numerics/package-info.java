/** Roots, interpolation, fits and sparse solves. Nothing here knows of a plant. */
@NullMarked
package io.steamlens.analytics.numerics;

import org.jspecify.annotations.NullMarked;
