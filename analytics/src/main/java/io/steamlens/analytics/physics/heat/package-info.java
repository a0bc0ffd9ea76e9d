/** Energy balances and heat transfer, on enthalpies and temperatures that the caller looks up. */
@NullMarked
package io.steamlens.analytics.physics.heat;

import org.jspecify.annotations.NullMarked;
