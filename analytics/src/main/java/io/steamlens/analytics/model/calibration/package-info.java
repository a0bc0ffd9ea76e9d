/** Sets a measurement against its model, before and after calibration, for every kind in the same way. */
@NullMarked
package io.steamlens.analytics.model.calibration;

import org.jspecify.annotations.NullMarked;
