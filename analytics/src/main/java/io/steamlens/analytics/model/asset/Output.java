package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;

/** One result of one asset, such as {@code drop_predicted} of {@code lye-main}. */
public record Output(String asset, String kind, String field, ResultType type, String unit, Signal signal) {
    /** As ASSET.RESULT. */
    public String name() {
        return signal.name();
    }

    public Dimension dimension() {
        return signal.dimension();
    }
}
