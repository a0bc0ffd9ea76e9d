/** The fluids that a plant can name: steam, water and other liquids. */
@NullMarked
package io.steamlens.analytics.physics.fluid;

import org.jspecify.annotations.NullMarked;
