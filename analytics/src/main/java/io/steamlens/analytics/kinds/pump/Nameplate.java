package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.KINEMATIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;

/** A pump's rated point, in base units. What is not given is NaN. */
record Nameplate(
        double flow, double pressureRise, double head, double efficiency, double npsh, double slip, double viscosity) {
    static final Nameplate NONE =
            new Nameplate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final Key<Double> FLOW = Key.required(
            "flow", Values.positive(VOLUME_FLOW), "For a centrifugal pump, taken as that of best efficiency.");
    private static final Key<Double> HEAD = Key.optional("head", Values.positive(LENGTH), "At that flow.");
    private static final Key<Double> RISE =
            Key.optional("pressure_rise", Values.positive(PRESSURE_DIFFERENCE), "In place of `head`.");
    private static final Key<Double> EFFICIENCY = Key.optional("efficiency", Values.efficiency(), "At that point.");
    private static final Key<Double> SHAFT_POWER =
            Key.optional("power", Values.positive(POWER), "At the shaft, in place of `efficiency`.");
    private static final Key<Double> NPSH = Key.optional("npsh_required", Values.notNegative(LENGTH), "At that point.");
    private static final Key<Double> SLIP = Key.withDefault(
            "slip",
            Values.fraction().where(slip -> slip < 0.9, "must be under 90 %."),
            "10 %",
            "Of a displacement pump, at that point.");
    private static final Key<Double> VISCOSITY = Key.optional(
            "viscosity", Values.positive(KINEMATIC_VISCOSITY), "At which it has that slip. By default, the liquid's.");

    static final Shape<Settings> SHAPE = Groups.of(FLOW, HEAD, RISE, EFFICIENCY, SHAFT_POWER, NPSH, SLIP, VISCOSITY);

    /** The liquid's weight, ρ·g, converts between head and pressure. */
    static Nameplate of(Settings rated, double weight) {
        rated.atMostOne(HEAD, RISE);
        rated.atMostOne(EFFICIENCY, SHAFT_POWER);
        if (!rated.has(HEAD) && !rated.has(RISE)) {
            rated.mistake("needs what the pump makes at that flow. Add head or pressure_rise.");
        }
        double rise = rated.find(RISE).orElse(weight * rated.number(HEAD));
        double efficiency = rated.find(EFFICIENCY).orElse(rated.get(FLOW) * rise / rated.number(SHAFT_POWER));
        if (efficiency > 1) {
            rated.mistake(
                    SHAFT_POWER, "is less than the flow times the pressure rise. Check the three and their units.");
        }
        return new Nameplate(
                rated.get(FLOW),
                rise,
                rise / weight,
                efficiency,
                rated.number(NPSH),
                rated.get(SLIP),
                rated.number(VISCOSITY));
    }

    boolean given() {
        return !Double.isNaN(flow);
    }
}
