/** Works results out again from the store's samples, and corrects those that differ. */
@NullMarked
package io.steamlens.service.recompute;

import org.jspecify.annotations.NullMarked;
