/** What a control valve passes. */
@NullMarked
package io.steamlens.analytics.physics.valve;

import org.jspecify.annotations.NullMarked;
