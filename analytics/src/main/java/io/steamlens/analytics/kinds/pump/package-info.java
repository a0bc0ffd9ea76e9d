/** The {@code pump} asset: whether a pump fits its duty, and whether it is well. */
@NullMarked
package io.steamlens.analytics.kinds.pump;

import org.jspecify.annotations.NullMarked;
