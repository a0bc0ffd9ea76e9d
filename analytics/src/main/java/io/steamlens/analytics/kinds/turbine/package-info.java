/** Steam turbines, with or without extractions: their power, their flow, and the efficiency of each section. */
@NullMarked
package io.steamlens.analytics.kinds.turbine;

import org.jspecify.annotations.NullMarked;
