package io.steamlens.analytics.study.average;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A signal that is averaged.
 *
 * @param unit that of its samples; empty if it is not known
 * @param shownUnit the one in which people see it
 * @param derived whether it is a result, rather than an instrument's reading
 * @param counted whether it is the rate at which a totaliser rises
 */
public record Measure(
        int slot,
        String name,
        String unit,
        String shownUnit,
        DoubleUnaryOperator toShown,
        Dimension dimension,
        boolean derived,
        boolean counted) {
    public static Measure of(int slot, String name, String unit) {
        return new Measure(
                slot,
                name,
                unit,
                unit,
                value -> value,
                Units.meanings(unit).stream().map(Unit::dimension).findFirst().orElse(Dimension.NUMBER),
                false,
                false);
    }

    /** The engine's tags in their slots, and then its results. */
    public static List<Measure> allOf(Engine engine) {
        List<Measure> all = new ArrayList<>();
        DisplayUnits units = engine.plant().units();
        engine.plant()
                .tags()
                .forEach(tag -> all.add(of(all.size(), tag.name(), tag.unit().written())));
        engine.outputs()
                .forEach(output -> all.add(new Measure(
                        all.size(),
                        output.name(),
                        output.unit(),
                        units.unit(output.dimension()).symbol(),
                        value -> units.convert(value, output.dimension()),
                        output.dimension(),
                        true,
                        false)));
        return all;
    }

    /** This totaliser's rate. */
    Measure perHour() {
        String rate = (unit.isEmpty() ? "1" : unit) + "/h";
        return new Measure(slot, name, rate, rate, value -> value, of(slot, name, rate).dimension, derived, true);
    }

    public boolean isFlow() {
        return dimension == Dimension.MASS_FLOW
                || dimension == Dimension.VOLUME_FLOW
                || dimension == Dimension.NORMAL_FLOW;
    }

    /** Whether it adds up to something over time. */
    public boolean isRate() {
        return counted || isFlow() || dimension == Dimension.POWER || dimension == Dimension.COST_RATE;
    }

    /** NaN unless it is a rate. */
    public double total(Summary summary) {
        return isRate() ? Rate.of(unit).over(summary.mean(), summary.seconds()) : Double.NaN;
    }

    public String totalUnit() {
        return isRate() ? Rate.of(unit).amount() : "";
    }

    public double shownTotal(Summary summary) {
        return isRate()
                ? Rate.of(shownUnit).inBulk().over(toShown.applyAsDouble(summary.mean()), summary.seconds())
                : Double.NaN;
    }

    public String shownTotalUnit() {
        return isRate() ? Rate.of(shownUnit).inBulk().amount() : "";
    }
}
