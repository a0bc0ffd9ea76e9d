package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.Locale;
import java.util.Map;

/**
 * Turns what a source sends into the tag's own unit, as it arrives: value = offset + factor × share, where the share is
 * (raw − zero) / span, or its root.
 *
 * @param states numbers for words, by the words in lower case
 */
public record Scaling(
        double zero, double span, boolean root, double factor, double offset, Map<String, Double> states) {
    public static final Scaling NONE = new Scaling(0, 1, false, 1, 0, Map.of());

    /** Whether it does anything to a number. */
    public boolean changesNumbers() {
        return root || zero != 0 || span != 1 || factor != 1 || offset != 0;
    }

    /** A signal well outside its span is not rooted, so that it stays outside the tag's range. */
    public double apply(double raw) {
        if (!changesNumbers()) {
            return raw;
        }
        double share = (Screen.reading(raw) - zero) / span;
        return offset
                + factor
                        * (root && share >= -Tag.OVERRANGE && share <= 1 + Tag.OVERRANGE
                                ? Math.sqrt(Math.max(0, share))
                                : share);
    }

    /** NaN for a word that is none of its states. */
    public double ofState(String word) {
        return states.isEmpty() ? Double.NaN : states.getOrDefault(word.strip().toLowerCase(Locale.ROOT), Double.NaN);
    }

    /** Whether values that come in that unit are raw. Those in a unit of the tag's own quantity have been scaled already. */
    public boolean appliesTo(String written, Unit wanted) {
        return changesNumbers()
                && (written.isEmpty()
                        || written.equals("-")
                        || (!written.equals(wanted.written())
                                && Units.meanings(written).stream()
                                        .noneMatch(unit -> unit.dimension().difference()
                                                == wanted.dimension().difference())));
    }
}
