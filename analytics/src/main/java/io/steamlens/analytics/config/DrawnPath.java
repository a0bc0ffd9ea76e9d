package io.steamlens.analytics.config;

import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import java.util.List;
import java.util.Optional;

/**
 * A path as the plant file has it.
 *
 * @param positions for each of its valves, the signal of its travel if it has one
 * @param holds the highest pressure in Pa above the air's that the walls taken by default are fit for; infinite if none was
 */
public record DrawnPath(List<Element> elements, List<Optional<SignalText>> positions, double holds, boolean insulated) {
    public static final DrawnPath NONE = new DrawnPath(List.of(), List.of(), Double.POSITIVE_INFINITY, false);

    /** Notes it if the pressure, in Pa, is more than a default wall can hold, since the true bore is then narrower. */
    public void checkWalls(Settings owner, double pressure) {
        if (pressure - Units.ATMOSPHERE > holds) {
            owner.note(
                    "has a nominal size whose usual wall holds only about %s bar, so the real pipe has a thicker wall and a narrower bore, and loses more. Give its schedule or wall."
                            .formatted(Figures.of(holds / 1e5, 2)));
        }
    }
}
