package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import java.util.List;

/**
 * Named rows of numbers that an asset has to show, in base units. NaN is a blank.
 *
 * @param key names the table in JSON and in file names
 */
public record Table(String key, String title, String rowHeading, List<Column> columns, List<Row> rows) {
    public record Column(String name, Dimension dimension) {}

    public record Row(String label, List<Double> values) {
        public static Row of(String label, double... values) {
            return new Row(label, Arrays.stream(values).boxed().toList());
        }
    }
}
