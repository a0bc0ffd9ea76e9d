package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.heat.PipeSurface;
import io.steamlens.analytics.physics.valve.ControlValve;
import io.steamlens.analytics.physics.valve.Trim;
import io.steamlens.analytics.physics.water.Saturation;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Follows a flow along a path: Δp = Σ f·(L/D)·ρv²/2 + Σ K·ρv²/2 + Σ ρ·g·Δz + acceleration, all in static pressure, in steps
 * over which the fluid changes little. A fast or wet flow keeps its total enthalpy h + v²/2, and chokes where no further length
 * can be passed. It is the one model of lines, branches, pumps' systems and sizing. One instance serves one thread.
 */
public final class PathFlow {
    public static final double GRAVITY = 9.80665;
    public static final String CHOKED = "choked: the path cannot pass this flow from this inlet pressure";
    public static final String SHUT = "a valve in the path is shut";

    /** The most that one step may change the pressure (as a share) and the enthalpy (J/kg), for an error under 0.02 %. */
    private static final double PRESSURE_STEP = 0.02;

    private static final double ENTHALPY_STEP = 40e3;
    private static final double LIQUID_ENTHALPY_STEP = 8e3;

    /** Of G²·v/p. Below it, the energy that goes to speed changes the drop by under 0.1 %. */
    private static final double FAST = 0.02;

    /** What is left of the path beyond this would change the flow by under 0.02 %. */
    private static final double SONIC = 0.98;

    private static final int STEP_BUDGET = 5000;

    private final Element[] path;
    private final Friction law;
    private final Fluid fluid;
    private final boolean expands;
    private final Outline outline;
    private final Parcel parcel;
    private final PhaseSlip slip = new PhaseSlip();
    private final Cooling cooling;
    private final double[] elementDrops;
    private final double[] boreChangeDrops;
    private final double[] positions;
    private final double[] valveDrops;
    private double resistance = 1;

    private double friction;
    private double fittings;
    private double elevation;
    private double acceleration;
    private double weightedExponent;
    private double frictionDoubt;
    private double elevationDoubt;
    private double lowestPressure;
    private double fastest;
    private double nearestChoke;
    private boolean rigorous;
    private double inletFlow;
    private String failure = "";

    public PathFlow(List<Element> path, Friction law, Fluid fluid) {
        this.path = path.toArray(Element[]::new);
        this.law = law;
        this.fluid = fluid;
        expands = fluid.expands();
        outline = Outline.of(path);
        parcel = new Parcel(fluid);
        cooling = new Cooling(fluid);
        elementDrops = new double[path.size()];
        boreChangeDrops = new double[path.size()];
        positions =
                DoubleStream.generate(() -> 1).limit(outline.valves().size()).toArray();
        valveDrops = new double[positions.length];
    }

    /** Multiplies friction and fittings from now on. */
    public void scale(double factor) {
        resistance = factor;
    }

    /** Sets a valve's travel, from 0 to 1. */
    public void move(int valve, double position) {
        positions[valve] = position;
    }

    /** Has the pipes lose heat to air of this temperature, or none if it is NaN. */
    public void expose(double air, double wind) {
        cooling.air = air;
        cooling.wind = Math.max(0, wind);
    }

    /**
     * Works out the drop, which is signed: a reverse flow makes the pressure rise along the path.
     *
     * @param inletPressure for a liquid it may be NaN, and no valve then cavitates
     * @param enthalpyGain J/kg from inlet to outlet, spread evenly over the length
     * @return false if there is no answer, for the reason in {@link #failure}
     */
    public boolean follow(FluidState inlet, double massFlow, double inletPressure, double enthalpyGain) {
        friction = fittings = elevation =
                acceleration = weightedExponent = frictionDoubt = elevationDoubt = fastest = nearestChoke = 0;
        rigorous = false;
        inletFlow = massFlow;
        lowestPressure = inletPressure;
        parcel.start(inlet, inletPressure);
        cooling.start(parcel);
        for (int index = 0; index < path.length; index++) {
            Element element = path[index];
            double before = drop();
            double area = index > 0
                    ? path[index - 1].area()
                    : outline.fromVessel() ? Double.POSITIVE_INFINITY : element.area();
            if (area != element.area() && !changeBore(area, element.area(), index > 0 && outline.hasReducerAt(index))) {
                return false;
            }
            boreChangeDrops[index] = drop() - before;
            before = drop();
            if (!(element.detail() instanceof Element.Valve valve
                            ? throttle(valve)
                            : pass(element, enthalpyGain == 0 ? 0 : enthalpyGain * element.length() / outline.length()))
                    || (index == path.length - 1
                            && outline.toVessel()
                            && !changeBore(element.area(), Double.POSITIVE_INFINITY, false))) {
                return false;
            }
            elementDrops[index] = drop() - before;
        }
        return true;
    }

    private double massFlow() {
        return inletFlow > 0 ? Math.max(0, inletFlow - cooling.drained()) : inletFlow;
    }

    private boolean needsRigour(double flux) {
        return expands && (flux * flux * parcel.volume > FAST * parcel.pressure || parcel.dryness < PhaseSlip.DRY);
    }

    /** A vessel has an infinite area. The loss on entering or leaving it is the fitting's own. */
    private boolean changeBore(double fromArea, double toArea, boolean gradual) {
        double flow = massFlow();
        double from = flow / fromArea;
        double to = flow / toArea;
        double ratio = Math.min(fromArea, toArea) / Math.max(fromArea, toArea);
        double narrow = Math.max(Math.abs(from), Math.abs(to));
        double lossPerVolume = ratio == 0
                ? 0
                : Math.copySign(
                        resistance
                                * Element.changeOfBore(ratio, (toArea > fromArea) == (flow > 0), gradual)
                                * narrow
                                * narrow
                                / 2,
                        flow);
        double headPerVolume = (to * to - from * from) / 2;
        if (!needsRigour(narrow)) {
            double before = parcel.pressure;
            book(0, lossPerVolume * parcel.volume, 0, headPerVolume * parcel.volume);
            parcel.volume *= expands ? before / parcel.pressure : 1;
            return true;
        }
        double flux = from;
        for (double remaining = 1, step = 0; remaining > 0; step++) {
            double margin = margin(flux, step);
            if (!(margin > 0)) {
                return false;
            }
            double share = Math.min(
                    remaining, reach(margin) / (parcel.volume * (Math.abs(headPerVolume) + Math.abs(lossPerVolume))));
            remaining -= share;
            double next = Math.sqrt(Math.max(0, to * to - 2 * remaining * headPerVolume));
            if (!rigorousStep(flux, next, 0, share * lossPerVolume, 0, 0, margin)) {
                return false;
            }
            flux = next;
        }
        return true;
    }

    /** 1 − M², or zero after a failure. */
    private double margin(double flux, double step) {
        double choking = parcel.choking(flux);
        nearestChoke = Math.max(nearestChoke, choking);
        rigorous = true;
        if (choking < SONIC && step < STEP_BUDGET) {
            return 1 - choking;
        }
        failure = Double.isNaN(choking) && parcel.pressure > 1000 ? parcel.outOfRange() : CHOKED;
        return 0;
    }

    /** The loss that one step may take: less near the choke, where the pressure falls ever faster. */
    private double reach(double margin) {
        return parcel.pressure * margin * Math.min(PRESSURE_STEP, 0.2 * margin);
    }

    /** Newton's method on the balance of momentum. The losses are per specific volume, and the lift is g·Δz. */
    private boolean rigorousStep(
            double fromFlux, double toFlux, double wall, double local, double lift, double gain, double margin) {
        double start = parcel.volume;
        double speed = square(fromFlux * start);
        double total = parcel.enthalpy + gain + speed / 2;
        double drop =
                ((wall + local) * start + lift / start + (square(toFlux) - square(fromFlux)) * start / 2) / margin;
        double end = start;
        double lastMiss = Double.NaN;
        double change = Double.NaN;
        for (int iteration = 0; iteration < 10; iteration++) {
            end = parcel.volumeAt(parcel.pressure - drop, total, toFlux);
            double mean = (start + end) / 2;
            double miss = (wall + local) * mean + lift / mean + (square(toFlux * end) - speed) / (2 * mean) - drop;
            if (!(Math.abs(miss) > 1e-8 * parcel.pressure)) {
                break;
            }
            change = miss / (iteration == 0 ? margin : Math.max(margin / 3, (lastMiss - miss) / change));
            lastMiss = miss;
            drop += change;
        }
        double mean = (start + end) / 2;
        book(wall * mean, local * mean, lift / mean, (square(toFlux * end) - speed) / (2 * mean));
        return parcel.lookUp(parcel.pressure, total - square(toFlux * end) / 2)
                || fail(parcel.dryness > 0 ? parcel.outOfRange() : CHOKED);
    }

    private boolean pass(Element element, double enthalpyGain) {
        PipeSurface surface =
                !Double.isNaN(cooling.air) && inletFlow >= 0 && element.detail() instanceof Element.Wall wall
                        ? wall.surface()
                        : null;
        double coefficient = resistance * element.coefficient() * (inletFlow < 0 ? element.turnedShare() : 1);
        double factor = 0;
        double exponent = 2;
        double reynoldsOfFactor = 0;
        double remaining = 1;
        for (int step = 0; remaining > 0; step++) {
            double flow = massFlow();
            double flux = flow / element.area();
            double share = enthalpyGain == 0
                    ? remaining
                    : Math.min(remaining, (expands ? ENTHALPY_STEP : LIQUID_ENTHALPY_STEP) / Math.abs(enthalpyGain));
            share = surface == null ? share : Math.min(share, cooling.begin(element, surface, parcel, flow));
            double liquidGain = expands ? 0 : gain(share, enthalpyGain, surface != null);
            if (!parcel.warm(liquidGain / 2)) {
                return fail(parcel.outOfRange());
            }
            double reynolds = Math.abs(flux) * element.diameter() / parcel.viscosity;
            if (element.length() > 0 && flux != 0 && reynolds != reynoldsOfFactor) {
                reynoldsOfFactor = reynolds;
                factor = law.factor(reynolds, element.roughness() / element.diameter());
                if (Double.isNaN(factor)) {
                    return fail("the Reynolds number is beyond the chosen friction law; colebrook has no limit");
                }
                exponent = law.flowExponent(reynolds, element.roughness() / element.diameter(), factor);
            }
            double head = flux * Math.abs(flux) / 2;
            double wall = resistance * factor * element.length() / element.diameter() * head;
            double lift = GRAVITY * element.rise();
            double frictionBefore = friction;
            if (!expands) {
                book(
                        share * wall * parcel.volume,
                        share * coefficient * head * parcel.volume,
                        share * lift / parcel.volume,
                        0);
                if (!parcel.warm(liquidGain / 2)) {
                    return fail(parcel.outOfRange());
                }
            } else if (needsRigour(flux)) {
                double margin = margin(flux, step);
                slip.at(parcel, element, flux, factor);
                wall *= slip.friction;
                lift *= slip.weight;
                share = Math.min(
                        share,
                        reach(margin)
                                / (Math.abs(wall + coefficient * head) * parcel.volume
                                        + Math.abs(lift) / parcel.volume
                                        + Double.MIN_NORMAL));
                double elevationBefore = elevation;
                if (!(margin > 0
                        && rigorousStep(
                                flux,
                                flux,
                                share * wall,
                                share * coefficient * head,
                                share * lift,
                                gain(share, enthalpyGain, surface != null),
                                margin))) {
                    return false;
                }
                frictionDoubt += slip.frictionDoubt * (friction - frictionBefore);
                elevationDoubt += slip.weightDoubt * (elevation - elevationBefore);
            } else {
                double margin = 1 - flux * flux * parcel.volume / parcel.pressure;
                double estimate = ((wall + coefficient * head) * parcel.volume + lift / parcel.volume) / margin;
                share = Math.min(share, PRESSURE_STEP * margin * parcel.pressure / Math.abs(estimate));
                if (step >= STEP_BUDGET
                        || !slowStep(
                                flux,
                                share * wall,
                                share * coefficient * head,
                                share * lift,
                                gain(share, enthalpyGain, surface != null),
                                share * estimate,
                                margin)) {
                    return fail(step >= STEP_BUDGET ? CHOKED : parcel.outOfRange());
                }
            }
            weightedExponent += exponent * (friction - frictionBefore);
            fastest = Math.max(fastest, Math.abs(flux) * parcel.volume);
            remaining -= share;
        }
        return true;
    }

    private double gain(double share, double given, boolean exposed) {
        return share * given + (exposed ? cooling.step(share, parcel, massFlow()) : 0);
    }

    /** One look-up at the estimated pressure is enough where the flow is slow and dry. */
    private boolean slowStep(
            double flux, double wall, double local, double lift, double gain, double estimate, double margin) {
        double start = parcel.volume;
        if (!parcel.expand(parcel.pressure - estimate, gain)) {
            return false;
        }
        double mean = (start + parcel.volume) / 2;
        double miss = ((wall + local) * mean + lift / mean + flux * flux * (parcel.volume - start) - estimate) / margin;
        parcel.volume += parcel.volume * miss / (parcel.pressure - estimate);
        book(wall * mean, local * mean, lift / mean, flux * flux * (parcel.volume - start));
        return true;
    }

    private boolean throttle(Element.Valve fitted) {
        ControlValve valve = fitted.valve();
        double kv = valve.trim().kv() * valve.trim().opening(positions[fitted.index()]) / Math.sqrt(resistance);
        double flow = Math.abs(massFlow());
        if (kv == 0) {
            return fail(SHUT);
        }
        if (expands && parcel.dryness < 0.9) {
            return fail("the flow through a valve is wet, which its equations do not cover");
        }
        double vapour = fluid.vapourPressure(parcel.temperature);
        double drop = expands
                ? valve.gasDrop(kv, flow, parcel.pressure, 1 / parcel.volume, fluid.isentropicExponent())
                : valve.liquidDrop(
                        kv,
                        flow,
                        1 / parcel.volume,
                        parcel.pressure
                                - (vapour > 0
                                        ? vapour * (0.96 - 0.28 * Math.sqrt(vapour / Saturation.CRITICAL_PRESSURE))
                                        : 0));
        if (Double.isNaN(drop)) {
            return fail(CHOKED);
        }
        if (drop > 100 && valve.reynolds(kv, flow, parcel.viscosity) < ControlValve.TURBULENT) {
            return fail("the flow through a valve is too viscous for its equations");
        }
        valveDrops[fitted.index()] = Math.copySign(drop, inletFlow);
        book(0, valveDrops[fitted.index()], 0, 0);
        return !expands || parcel.lookUp(parcel.pressure, parcel.enthalpy) || fail(parcel.outOfRange());
    }

    private void book(double wall, double local, double weight, double speed) {
        friction += wall;
        fittings += local;
        elevation += weight;
        acceleration += speed;
        parcel.pressure -= wall + local + weight + speed;
        lowestPressure = Math.min(lowestPressure, parcel.pressure);
    }

    private boolean fail(String reason) {
        failure = reason;
        return false;
    }

    private static double square(double x) {
        return x * x;
    }

    public Outline outline() {
        return outline;
    }

    public String failure() {
        return failure;
    }

    public double friction() {
        return friction;
    }

    public double fittings() {
        return fittings;
    }

    public double elevation() {
        return elevation;
    }

    public double acceleration() {
        return acceleration;
    }

    /** What friction and fittings take for good. */
    public double loss() {
        return friction + fittings;
    }

    public double drop() {
        return friction + fittings + elevation + acceleration;
    }

    /** The power of the flow that the friction follows here, from 1 (laminar) to about 2. */
    public double frictionExponent() {
        return friction == 0 ? 2 : weightedExponent / friction;
    }

    /** The 95 % limit that the correlations for two phases leave in the friction. */
    public double frictionDoubt() {
        return frictionDoubt;
    }

    public double elevationDoubt() {
        return elevationDoubt;
    }

    /** The drop across the element of that index. */
    public double dropAcross(int index) {
        return elementDrops[index];
    }

    /** The drop at a change of bore just before the element of that index. */
    public double dropBefore(int index) {
        return boreChangeDrops[index];
    }

    public double valveDrop(int valve) {
        return valveDrops[valve];
    }

    /** The change in that valve's drop per unit of travel, at the same flow. */
    public double valveSlope(int valve) {
        Trim trim = outline.valves().get(valve).trim();
        double position = Math.min(0.999, positions[valve]);
        return -2 * valveDrops[valve] * (trim.opening(position + 0.001) / trim.opening(position) - 1) / 0.001;
    }

    /** ρv² at the outlet, in Pa. */
    public double outletMomentumFlux() {
        return outline.toVessel() ? 0 : square(massFlow() / path[path.length - 1].area()) * parcel.volume;
    }

    public double outletEnthalpy() {
        return parcel.enthalpy;
    }

    public double lowestPressure() {
        return lowestPressure;
    }

    /** In m/s. */
    public double fastest() {
        return fastest;
    }

    /** The highest square of the Mach number, or zero where the flow is slow. */
    public double nearestChoke() {
        return nearestChoke;
    }

    /** Whether the flow was anywhere fast or wet. */
    public boolean wasFastOrWet() {
        return rigorous;
    }

    /** In W. */
    public double heatLost() {
        return cooling.heatLost;
    }

    /** The part of that which its bare pipes lose. */
    public double heatLostBare() {
        return cooling.bareLost;
    }

    /** In kg/s. */
    public double condensed() {
        return cooling.condensed;
    }

    /** The part of that which has left the flow. */
    public double drained() {
        return cooling.drained();
    }
}
