/** From a condition's verdict at each step to an alert that is raised after a delay and clears with hysteresis. */
@NullMarked
package io.steamlens.analytics.model.alert;

import org.jspecify.annotations.NullMarked;
