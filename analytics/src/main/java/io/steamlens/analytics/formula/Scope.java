package io.steamlens.analytics.formula;

import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import java.util.Map;
import java.util.Optional;

/** What the names in a formula stand for. */
public interface Scope {
    /** A signal, with temperatures in °C and pressures absolute. */
    record Variable(Term term, Dimension dimension) {}

    /** Throws {@link BadTextException} if there is none of that name. */
    Variable variable(String name);

    Map<String, Fluid> fluids();

    /** What a gauge pressure is above, in Pa. */
    Term atmosphere();

    /** Zero, with an uncertainty of one, for the number that is written at this place. */
    default Term error(int place) {
        return reading -> 0;
    }

    /** For a term to return when it has no answer. */
    default double fail(String reason) {
        return Double.NaN;
    }

    /** The unit of a bare number that is compared with the signal, where that is allowed. */
    default Optional<Unit> usualUnit(String name) {
        return Optional.empty();
    }
}
