/** A pipeline with one flow: its predicted pressure drop beside the measured one. */
@NullMarked
package io.steamlens.analytics.kinds.line;

import org.jspecify.annotations.NullMarked;
