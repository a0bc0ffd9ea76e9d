package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.PRESSURE;

import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.uncertainty.Input;
import org.jspecify.annotations.Nullable;

/** One side of a pump's system: a liquid surface, and the path between it and the pump. */
final class Piping {
    static final Key<SignalText> SURFACE_PRESSURE = Key.required(
            "pressure", Values.signal(PRESSURE), "Over the liquid's surface, or at the point of delivery.");
    private static final Key<SignalText> HEIGHT =
            Key.required("height", Values.signal(LENGTH), "Of that surface above the pump; negative below it.");
    private static final Key<DrawnPath> PATH =
            Key.optional("path", PathKeys.SHAPE, "Only its losses count: `height` gives the lift.");

    static final Key<Boolean> BOILING = Key.withDefault(
                    "boiling",
                    Values.flag(),
                    "false",
                    "Whether the liquid boils there, as in a deaerator. Only its height then feeds the pump.")
            .asTuning();
    static final Shape<Settings> END = Groups.of(SURFACE_PRESSURE, HEIGHT, PATH);
    static final Shape<Settings> SOURCE = Groups.of(SURFACE_PRESSURE, HEIGHT, PATH, BOILING);

    /** Lengths and loss coefficients are about this far off, as for a line that is not calibrated. */
    private static final double ACCURACY = 0.25;

    final Input pressure;
    final Input height;
    private final @Nullable PathFlow path;
    private final FluidPoint liquid;
    private final Input[] positions;
    private final Input error;
    private final Wiring wiring;

    Piping(String side, Settings end, Fluid fluid, FluidPoint liquid, Wiring wiring) {
        this.liquid = liquid;
        this.wiring = wiring;
        pressure = wiring.input(end, SURFACE_PRESSURE);
        height = wiring.input(end, HEIGHT);
        path = end.find(PATH)
                .map(drawn -> new PathFlow(drawn.elements(), Friction.COLEBROOK, fluid))
                .orElse(null);
        positions = end.find(PATH).orElse(DrawnPath.NONE).positions().stream()
                .map(position -> position.map(wiring::input).orElseGet(wiring::none))
                .toArray(Input[]::new);
        if (end.find(PATH).filter(DrawnPath::insulated).isPresent()) {
            end.note(
                    "has insulation, which a pump's path does not use. Describe the pipe as a line for its heat loss.");
        }
        error = wiring.modelError(side + " path");
    }

    double weight() {
        return liquid.state().density() * PathFlow.GRAVITY;
    }

    /** The surface's absolute pressure head plus its height. */
    double staticHead() {
        return pressure.value() / weight() + height.value();
    }

    /** In m, at a flow in m³/s. */
    double loss(double flow) {
        if (path == null) {
            return 0;
        }
        FluidState state = liquid.state();
        for (int valve = 0; valve < positions.length; valve++) {
            path.move(valve, positions[valve].given() ? positions[valve].value() : 1);
        }
        return path.follow(state, flow * state.density(), Double.NaN, 0)
                ? path.loss() / weight() * (1 + ACCURACY * error.value())
                : wiring.fail(path.failure());
    }
}
