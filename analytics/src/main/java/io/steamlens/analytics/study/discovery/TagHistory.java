package io.steamlens.analytics.study.discovery;

import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One tag's readings at the steps of a {@link Survey}, in the base unit and NaN where it has none. */
final class TagHistory {
    final String name;
    final Dimension dimension;
    final double[] values;
    final double usual;

    /** Its stated 95 % limit, in the base unit. */
    final double accuracy;

    final Hints hints;

    TagHistory(Tag tag, String description, double[] values, double accuracy) {
        name = tag.name();
        dimension = tag.unit().dimension();
        this.values = values;
        this.accuracy = accuracy;
        hints = Hints.of(name, description);
        usual = Quantiles.median(Arrays.stream(values).filter(Double::isFinite).toArray());
    }

    /** The steps at which a flow is over a fifth of its higher readings, since under that a meter is not to be trusted. */
    int[] running() {
        double least =
                Quantiles.of(Arrays.stream(values).filter(Double::isFinite).toArray(), 0.9) / 5;
        return IntStream.range(0, values.length)
                .filter(row -> least > 0 && values[row] > least)
                .toArray();
    }

    double[] at(int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
