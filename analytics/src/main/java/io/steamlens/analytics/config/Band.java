package io.steamlens.analytics.config;

import io.steamlens.analytics.units.Dimension;
import java.util.List;

/** A lowest and a highest value, in base units. */
public record Band(double low, double high) {
    public static Shape<Band> shape(Dimension dimension, String example) {
        Shape<Band> list = Groups.listOf(Values.amount(dimension))
                .where(
                        ends -> ends.size() == 2 && ends.get(0) < ends.get(1),
                        "needs two values, the lower first, like " + example + ".")
                .map(ends -> new Band(ends.get(0), ends.get(1)));
        return Shape.of("two values such as " + example, List.of(), list::read).withSchema(list::schema);
    }
}
