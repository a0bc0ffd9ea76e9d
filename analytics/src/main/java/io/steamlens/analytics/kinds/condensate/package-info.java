/** How much of the steam comes back as condensate. */
@NullMarked
package io.steamlens.analytics.kinds.condensate;

import org.jspecify.annotations.NullMarked;
