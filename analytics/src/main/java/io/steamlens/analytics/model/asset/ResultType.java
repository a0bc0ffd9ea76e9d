package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.units.Dimension;

/**
 * A result that an asset kind can give. A name in capitals stands for names that the user chooses.
 *
 * @param cumulative whether it tells of all the time since some start, so that a period has its last value and no mean
 */
public record ResultType(String name, Dimension dimension, String description, boolean ofInputs, boolean cumulative) {
    public ResultType(String name, Dimension dimension, String description) {
        this(name, dimension, description, false, false);
    }

    /** One whose dimension follows from the asset's inputs. */
    public static ResultType ofInputs(String name, String description) {
        return new ResultType(name, Dimension.NUMBER, description, true, false);
    }

    public ResultType asCumulative() {
        return new ResultType(name, dimension, description, ofInputs, true);
    }

    /** The field of one part of an asset, for a name such as NODE.pressure. */
    public String of(String part) {
        return part + name.substring(name.indexOf('.'));
    }
}
