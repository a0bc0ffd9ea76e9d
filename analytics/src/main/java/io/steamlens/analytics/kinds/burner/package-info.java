/** The {@code burner} asset: between firing power and fuel flow. */
@NullMarked
package io.steamlens.analytics.kinds.burner;

import org.jspecify.annotations.NullMarked;
