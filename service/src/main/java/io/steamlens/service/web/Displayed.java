package io.steamlens.service.web;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Unit;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.run.Snapshot;
import io.steamlens.service.store.Series;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * A tag or result as people see it: a tag in its own unit, a result in the plant's unit for its dimension.
 *
 * @param fromStored converts a stored value
 * @param fromBase converts a value in the base unit
 * @param factor the base units in one shown unit, for uncertainties
 * @param hold for how many milliseconds a stored value stands
 */
record Displayed(
        Series series,
        String unit,
        DoubleUnaryOperator fromStored,
        DoubleUnaryOperator fromBase,
        Dimension dimension,
        double factor,
        long hold,
        Screen screen) {
    /** By name: the tags, then the results. */
    static Map<String, Displayed> allOf(Monitor monitor) {
        Plant plant = monitor.engine().plant();
        DisplayUnits units = plant.units();
        Map<String, Displayed> all = new LinkedHashMap<>();
        for (Tag tag : plant.tags()) {
            Unit unit = tag.unit();
            DoubleSupplier atmosphere = () -> Optional.ofNullable(
                            monitor.snapshot().values().get(plant.atmosphere().text()))
                    .map(Snapshot.Value::value)
                    .orElse(units.atmosphere());
            all.put(
                    tag.name(),
                    new Displayed(
                            Series.of(tag),
                            unit.symbol(),
                            value -> value,
                            value -> unit.fromBase(unit.gauge() ? value - atmosphere.getAsDouble() : value),
                            unit.dimension(),
                            unit.factor(),
                            tag.staleAfter(),
                            Screen.of(plant, tag)));
        }
        monitor.engine().assets().stream()
                .flatMap(asset -> asset.outputs().stream())
                .forEach(output -> {
                    Unit unit = units.unit(output.dimension());
                    DoubleUnaryOperator convert = value -> units.convert(value, output.dimension());
                    all.put(
                            output.name(),
                            new Displayed(
                                    Series.of(output),
                                    unit.symbol(),
                                    convert,
                                    convert,
                                    unit.dimension(),
                                    unit.factor(),
                                    Series.holdOfResults(plant),
                                    Screen.FINITE));
                });
        return all;
    }
}
