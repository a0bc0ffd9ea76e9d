/** A formula under a name of its own. */
@NullMarked
package io.steamlens.analytics.kinds.formula;

import org.jspecify.annotations.NullMarked;
