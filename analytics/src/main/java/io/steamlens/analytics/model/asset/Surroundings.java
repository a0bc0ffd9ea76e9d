package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.PlantCalendar;
import java.util.Optional;

/** The plant, as an asset that is being built sees it. */
public interface Surroundings {
    /** The signal that the text names. A mistake is reported, and gives a signal that is never available. */
    Signal signal(SignalText text);

    /** What was counted, if the text names a flow that comes from a totaliser. */
    Optional<Count> count(SignalText flow);

    /** A constant's value or a tag's typical one, in the base unit, for checks at load. NaN if there is none. */
    double typical(Input input);

    Fluid fluid(String name);

    DisplayUnits units();

    Prices prices();

    PlantCalendar calendar();

    /** The length of a step in milliseconds. */
    long step();

    /** The time of the step being evaluated, in milliseconds since the epoch. */
    long now();
}
