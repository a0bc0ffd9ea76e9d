/** The language of formulas: read once, checked for units, and then only arithmetic. It can run no code. */
@NullMarked
package io.steamlens.analytics.formula;

import org.jspecify.annotations.NullMarked;
