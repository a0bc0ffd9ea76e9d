/** Flow meters: orifice plates and totalisers. */
@NullMarked
package io.steamlens.analytics.physics.meter;

import org.jspecify.annotations.NullMarked;
