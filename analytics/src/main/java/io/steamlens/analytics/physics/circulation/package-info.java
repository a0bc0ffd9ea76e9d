/** Natural circulation in a drum boiler, and the two-phase correlations behind it. */
@NullMarked
package io.steamlens.analytics.physics.circulation;

import org.jspecify.annotations.NullMarked;
