/** Properties of water and steam by IAPWS-IF97 (regions 1 to 4) and the IAPWS 2008 viscosity, without allocation. */
@NullMarked
package io.steamlens.analytics.physics.water;

import org.jspecify.annotations.NullMarked;
