/** Vessels in which hot condensate or blowdown boils at a lower pressure. */
@NullMarked
package io.steamlens.analytics.kinds.flash;

import org.jspecify.annotations.NullMarked;
