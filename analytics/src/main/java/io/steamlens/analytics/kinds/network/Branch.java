package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.numerics.Spline;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.Outline;
import io.steamlens.analytics.physics.pipe.PathFlow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one branch takes from the potential at a flow, by the same {@link PathFlow} as a line. Beyond the most that it can
 * pass, the loss goes on along a steep straight line, so that a solver can find the choke or see that a node is starved.
 */
final class Branch {
    /** In kg/s. Below it the loss is in proportion to the flow. */
    private static final double CREEP = 1e-7;

    /** The potential at its inlet that it loses, per share by which the flow is over the most. */
    private static final double STEEP = 300;

    /** While no more than this share of the loss goes to speed, it does not matter by which power of the flow that goes. */
    private static final double LITTLE_EXPANSION = 0.005;

    private static final int BISECTIONS = 16;

    /** The most that it passes is scaled, and not sought again, while its inlet stays within this share. */
    private static final double SAME_INLET = 0.01;

    /** In the direction of the flow, in potential: the loss, what goes to speed, and their slope per kg/s. */
    double loss;

    double acceleration;
    double slope;

    /** The power of the viscosity that the loss follows, from 0 if fully rough to 1 if laminar. */
    double viscousExponent;

    double frictionShare;

    /** In J/kg, W and kg/s. */
    double enthalpyGain;

    double heatLost;
    double heatLostBare;
    double condensed;
    double drained;
    boolean choked;
    boolean fastOrWet;

    /** Why the path's model has no answer at this flow, though the branch is not choked; or empty. */
    String beyondModel = "";

    final boolean regulates;
    final boolean oneWay;
    final Spline head;
    private final List<Element> elements;
    private final Fluid fluid;
    private final boolean expands;
    private final @Nullable PathFlow forward;
    private @Nullable PathFlow backward;
    private @Nullable PathFlow last;

    /** The signed flow at which it last choked, with the state that it did so in. */
    private double most;

    private double mostPressure;
    private double mostDensity;
    private double mostSetting;

    Branch(Settings written, Outline path, Fluid fluid) {
        this.fluid = fluid;
        elements = path.elements();
        expands = fluid.expands();
        regulates = written.has(NetworkKind.REGULATOR);
        head = written.find(NetworkKind.PUMP)
                .map(pump -> pump.get(NetworkKind.CURVE).head())
                .orElse(Spline.NONE);
        oneWay = regulates || !head.isEmpty() || path.hasCheckValve();
        forward = elements.isEmpty() ? null : new PathFlow(elements, Friction.COLEBROOK, fluid);
    }

    /** Whether it is a plain pipe with a slow flow, whose last loss follows from the flow and the inlet's state alone. */
    boolean isSmoothAt(double flow) {
        return !fastOrWet
                && (!expands || Math.abs(acceleration) < LITTLE_EXPANSION * loss)
                && !oneWay
                && last != null
                && last.outline().valves().isEmpty()
                && Math.abs(flow) > 2 * CREEP
                && !choked
                && beyondModel.isEmpty()
                && heatLost == 0;
    }

    /** For a path with no fluid to speak of in it, or for none. */
    void linear(double flow, double perFlow) {
        slope = perFlow;
        loss = perFlow * Math.abs(flow);
        acceleration =
                viscousExponent = frictionShare = enthalpyGain = heatLostBare = heatLost = condensed = drained = 0;
        choked = fastOrWet = false;
        beyondModel = "";
    }

    /** Takes a flow from an inlet in that state. The factor multiplies its losses. */
    void evaluate(double flow, FluidState inlet, double pressure, double factor, double[] travels, Loads weather) {
        if (flow < 0 && backward == null && forward != null) {
            backward = new PathFlow(Element.reversed(elements), Friction.COLEBROOK, fluid);
        }
        PathFlow path = flow < 0 ? backward : forward;
        last = path;
        double size = Math.max(CREEP, Math.abs(flow));
        double potential = expands ? pressure * pressure / 2 : pressure;
        if (path == null) {
            linear(flow, head.isEmpty() ? 1e-7 * potential / (size + 1e-3) : 0);
            return;
        }
        double setting = factor;
        for (int valve = 0; valve < travels.length; valve++) {
            path.move(valve, travels[valve]);
            setting += Math.PI * (valve + 1) * travels[valve];
        }
        path.scale(factor);
        path.expose(weather.air, weather.wind);
        double limit = most * flow > 0
                        && setting == mostSetting
                        && Math.abs(pressure / mostPressure - 1) < SAME_INLET
                        && Math.abs(inlet.density() / mostDensity - 1) < SAME_INLET
                ? Math.abs(most) * Math.sqrt(pressure * inlet.density() / (mostPressure * mostDensity))
                : Double.POSITIVE_INFINITY;
        beyondModel = "";
        if (!path.follow(inlet, Math.min(size, limit), pressure, 0)) {
            beyondModel =
                    path.failure().equals(PathFlow.CHOKED) || (expands && travels.length == 0) ? "" : path.failure();
            limit = mostThatPasses(path, inlet, pressure, Math.min(size, limit));
            most = beyondModel.isEmpty() ? Math.copySign(limit, flow) : 0;
            mostPressure = pressure;
            mostDensity = inlet.density();
            mostSetting = setting;
            if (!path.follow(inlet, limit, pressure, 0)) {
                linear(flow, potential / size);
                beyondModel = path.failure();
                return;
            }
        }
        take(path, inlet, pressure, Math.min(size, limit));
        choked = size > limit && beyondModel.isEmpty();
        if (size > limit) {
            slope = choked ? STEEP * potential / limit : slope;
            loss += slope * (size - limit);
        } else if (size > Math.abs(flow)) {
            loss *= Math.abs(flow) / size;
        }
    }

    private static double mostThatPasses(PathFlow path, FluidState inlet, double pressure, double tooMuch) {
        double high = tooMuch;
        double low = 0.99 * high;
        for (; low > CREEP && !path.follow(inlet, low, pressure, 0); low /= 2) {
            high = low;
        }
        for (int round = 0; round < BISECTIONS && high - low > 1e-5 * low; round++) {
            double middle = (low + high) / 2;
            if (path.follow(inlet, middle, pressure, 0)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (1 - 1e-4) * low;
    }

    /** The solver has the static head from the nodes at both ends. */
    private void take(PathFlow path, FluidState inlet, double pressure, double flow) {
        double drop = path.loss() + path.acceleration();
        double perPascal = expands ? pressure - (path.drop() + path.elevation()) / 2 : 1;
        loss = perPascal * path.loss();
        acceleration = perPascal * path.acceleration();
        double exponent =
                path.loss() == 0 ? 2 : (path.frictionExponent() * path.friction() + 2 * path.fittings()) / path.loss();
        // Where a wider bore gives pressure back, the true slope may be negative, and the matrix must have none that
        // is.
        slope = Math.max(exponent * loss + 2 * acceleration, loss / 2) / (flow * (1 - path.nearestChoke()));
        for (int valve = 0; expands && valve < path.outline().valves().size(); valve++) {
            // A valve's drop rises ever faster as it nears its choke.
            slope += 4
                    * perPascal
                    * drop
                    * Math.pow(
                            path.valveDrop(valve)
                                    / (pressure
                                            * path.outline()
                                                    .valves()
                                                    .get(valve)
                                                    .trim()
                                                    .xt()),
                            2)
                    / flow;
        }
        slope = Math.max(slope, 1e-9 * pressure * perPascal / (flow + 1));
        viscousExponent = 2 - exponent;
        frictionShare = path.loss() == 0 ? 0 : path.friction() / path.loss();
        enthalpyGain = path.heatLost() == 0 ? 0 : path.outletEnthalpy() - inlet.enthalpy();
        heatLost = path.heatLost();
        heatLostBare = path.heatLostBare();
        condensed = path.condensed();
        drained = path.drained();
        fastOrWet = path.wasFastOrWet();
    }

    /** The change in its drop, in Pa, per unit of that valve's travel. */
    double valveSlope(int valve) {
        return last == null ? 0 : last.valveSlope(valve);
    }

    /** The pump's head in m at a flow in m³/s, by the affinity laws. Past its last point the curve goes on falling, for the solver's sake. */
    double headAt(double flow, double speed) {
        double rated = flow / speed;
        return speed
                * speed
                * (head.at(Math.max(head.first(), Math.min(head.last(), rated)))
                        - 2 * head.at(head.first()) * Math.max(0, rated / head.last() - 1));
    }

    /** Its fall per m³/s, and never none. */
    double headSlope(double flow, double speed) {
        double step = 1e-3 * head.last();
        return Math.max(
                (headAt(flow, speed) - headAt(flow + step, speed)) / step,
                0.02 * speed * head.at(head.first()) / head.last());
    }
}
