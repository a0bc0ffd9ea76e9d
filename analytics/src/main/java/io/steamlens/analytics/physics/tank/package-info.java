/** The volume under a level, for each shape of tank. */
@NullMarked
package io.steamlens.analytics.physics.tank;

import org.jspecify.annotations.NullMarked;
