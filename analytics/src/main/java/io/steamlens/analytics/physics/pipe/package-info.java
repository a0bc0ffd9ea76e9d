/** Pipes and fittings, and the pressure that a flow loses along a path of them. */
@NullMarked
package io.steamlens.analytics.physics.pipe;

import org.jspecify.annotations.NullMarked;
