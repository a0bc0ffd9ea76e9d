package io.steamlens.analytics.kinds.pump;

import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.uncertainty.Input;
import java.util.Optional;

/** What differs between the types of pump. */
sealed interface Machine extends Stateful permits Centrifugal, Displacement {
    /** Metered or estimated, by volume. */
    Input flow();

    /** What a sound pump makes at that flow. Not given for a displacement pump, whose head is whatever it meets. */
    Input headCurve();

    /** The flow that it is made for, at the rated speed; NaN if that is not known. */
    double designFlow();

    /** The head at that flow, likewise. */
    double designHead();

    Input efficiency();

    Input npshRequired();

    /** The hydraulic power that is lost to wear or spill-back, for a formula. */
    double hydraulicLoss(Pump pump);

    /** Adds the conditions of its own, under those that all pumps share. */
    void watch(Pump pump, Alarm cavitation, Alarm cycling);

    /** Its measured head or flow against a sound pump's, if it has the instruments. It is there once it is watched. */
    Optional<Comparison> comparison();

    Optional<Calibrator> calibrator();
}
