/** Several transmitters that measure one thing, and the best value from them. */
@NullMarked
package io.steamlens.analytics.kinds.redundant;

import org.jspecify.annotations.NullMarked;
