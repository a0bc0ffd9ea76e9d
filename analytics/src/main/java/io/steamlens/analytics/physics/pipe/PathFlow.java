package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import java.util.List;

/**
 * Follows a flow along a path: Δp = Σ f·(L/D)·ρv²/2 + Σ K·ρv²/2 + Σ ρ·g·Δz + acceleration, all in static pressure.
 * Steam expands as it goes, so it is followed in short steps. A liquid keeps its inlet properties.
 */
public final class PathFlow {
    public static final double GRAVITY = 9.80665;
    public static final String CHOKED = "choked: the path cannot pass this flow from this inlet pressure";

    /** The most that one step may change the pressure (as a share) and the enthalpy (J/kg), for an error under 0.02 %. */
    private static final double PRESSURE_STEP = 0.02;

    private static final double ENTHALPY_STEP = 40e3;

    /** Within this share of the pressure at the last look-up, p·v is taken as constant. */
    private static final double FRESH_PROPERTIES = 0.002;

    /** Dry steam's p·v is followed along its slope for at most this share, and until it and T have changed by the next. */
    private static final double FARTHEST_THROTTLING = 0.05;

    private static final double LARGEST_CHANGE = 0.003;

    private static final double SONIC = 0.95;
    private static final int STEP_BUDGET = 5000;

    private final Element[] path;
    private final Friction law;
    private final boolean expands;
    private final double totalLength;
    private final double[] elementDrops;
    private final double[] boreChangeDrops;

    private double friction;
    private double fittings;
    private double elevation;
    private double acceleration;
    private double weightedExponent;

    private String failure = "";

    private double pressure;
    private double enthalpy;
    private double volume;
    private double viscosity;
    private double pressureAtLookUp;
    private double nextLookUp;
    private double outletFlux;

    /** The relative change in p·v per Pa. */
    private double slope;

    public PathFlow(List<Element> path, Friction law, Fluid fluid) {
        this.path = path.toArray(Element[]::new);
        this.law = law;
        expands = fluid.expands();
        totalLength = path.stream().mapToDouble(Element::length).sum();
        elementDrops = new double[path.size()];
        boreChangeDrops = new double[path.size()];
    }

    /**
     * Works out the drop, which is signed: a reverse flow makes the pressure rise along the path.
     *
     * @param state the fluid at the inlet; it is moved along the path
     * @param enthalpyGain J/kg from inlet to outlet, spread evenly over the length
     * @return false if there is no answer, for the reason in {@link #failure}
     */
    public boolean follow(FluidState state, double massFlow, double inletPressure, double enthalpyGain) {
        friction = fittings = elevation = acceleration = weightedExponent = 0;
        pressure = inletPressure;
        enthalpy = state.enthalpy();
        outletFlux = massFlow / path[path.length - 1].area();
        lookUp(state, inletPressure);
        for (int index = 0; index < path.length; index++) {
            double before = pressure;
            if (index > 0 && path[index].area() != path[index - 1].area()) {
                changeBore(path[index - 1].area(), path[index].area(), massFlow);
            }
            boreChangeDrops[index] = before - pressure;
            before = pressure;
            if (!pass(path[index], state, massFlow, expands ? enthalpyGain * path[index].length() / totalLength : 0)) {
                return false;
            }
            elementDrops[index] = before - pressure;
        }
        return true;
    }

    private void changeBore(double fromArea, double toArea, double massFlow) {
        double ratio = Math.min(fromArea, toArea) / Math.max(fromArea, toArea);
        boolean widens = (toArea > fromArea) == (massFlow > 0);
        double fromHead = square(massFlow / fromArea) * volume / 2;
        double toHead = square(massFlow / toArea) * volume / 2;
        double loss = Math.copySign(Element.changeOfBore(ratio, widens) * Math.max(fromHead, toHead), massFlow);
        fittings += loss;

        acceleration += toHead - fromHead;
        double outlet = pressure - loss - (toHead - fromHead);
        if (expands) {
            volume *= pressure / outlet;
        }
        pressure = outlet;
    }

    private boolean pass(Element element, FluidState state, double massFlow, double enthalpyGain) {
        double flux = massFlow / element.area();
        double headPerVolume = flux * Math.abs(flux) / 2;
        double remaining = 1;
        // f·L/D
        double pipeCoefficient = 0;
        double exponent = 2;
        double viscosityOfFactor = Double.NaN;
        for (int step = 0; remaining > 0; step++) {
            double machSquared = expands ? flux * flux * volume / pressure : 0;
            if (expands && !(pressure > 0 && machSquared < SONIC && step < STEP_BUDGET)) {
                return fail(CHOKED);
            }
            if (element.length() > 0 && flux != 0 && viscosity != viscosityOfFactor) {
                viscosityOfFactor = viscosity;
                double reynolds = Math.abs(flux) * element.diameter() / viscosity;
                double roughness = element.roughness() / element.diameter();
                double factor = law.factor(reynolds, roughness);
                if (Double.isNaN(factor)) {
                    return fail("the Reynolds number is beyond the chosen friction law; colebrook has no limit");
                }
                pipeCoefficient = factor * element.length() / element.diameter();
                exponent = law.flowExponent(reynolds, roughness, factor);
            }

            double share = remaining;
            double startVolume = volume;
            double estimate = ((pipeCoefficient + element.coefficient()) * headPerVolume * volume
                            + GRAVITY * element.rise() / volume)
                    / (1 - machSquared);
            if (expands) {
                double limit = Math.min(
                        PRESSURE_STEP * (1 - machSquared) * pressure / Math.abs(estimate),
                        ENTHALPY_STEP / Math.abs(enthalpyGain));
                share = Math.min(remaining, limit);
                if (!expand(state, pressure - share * estimate, share * enthalpyGain)) {
                    return fail(state.outOfRange());
                }
            }

            double meanVolume = (startVolume + volume) / 2;
            double frictionLoss = share * pipeCoefficient * headPerVolume * meanVolume;
            double fittingLoss = share * element.coefficient() * headPerVolume * meanVolume;
            double staticHead = share * GRAVITY * element.rise() / meanVolume;
            double accelerationDrop = flux * flux * (volume - startVolume);
            if (expands) {
                // The volume belongs to the estimated pressure. Bring it, and the acceleration, to the final one.
                double miss = (frictionLoss + fittingLoss + staticHead + accelerationDrop - share * estimate)
                        / (1 - machSquared);
                double growth = volume * miss / (pressure - share * estimate);
                volume += growth;
                accelerationDrop += flux * flux * growth;
            }
            friction += frictionLoss;
            fittings += fittingLoss;
            elevation += staticHead;
            acceleration += accelerationDrop;
            weightedExponent += exponent * frictionLoss;
            pressure -= frictionLoss + fittingLoss + staticHead + accelerationDrop;

            remaining -= share;
        }
        return true;
    }

    private boolean expand(FluidState state, double newPressure, double enthalpyGain) {
        enthalpy += enthalpyGain;
        if (enthalpyGain == 0 && newPressure > nextLookUp && newPressure < (1 + FRESH_PROPERTIES) * pressureAtLookUp) {
            volume *= pressure / newPressure * (1 + slope * (newPressure - pressure));
            return true;
        }
        boolean covered = state.moveTo(newPressure, enthalpy);
        lookUp(state, newPressure);
        return covered;
    }

    private void lookUp(FluidState state, double atPressure) {
        pressureAtLookUp = atPressure;
        volume = 1 / state.density();
        viscosity = state.viscosity();
        double known = 1 / atPressure - state.densityByThrottling();
        double change = atPressure
                * (Math.abs(known) + Math.abs(state.temperatureByThrottling()) / (state.temperature() + 273.15));
        slope = Double.isNaN(known) ? 0 : known;
        nextLookUp = atPressure
                * (1 - (change < 1 ? Math.min(FARTHEST_THROTTLING, LARGEST_CHANGE / change) : FRESH_PROPERTIES));
    }

    private boolean fail(String reason) {
        failure = reason;
        return false;
    }

    private static double square(double x) {
        return x * x;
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

    /** The drop across the element of that index. */
    public double dropAcross(int index) {
        return elementDrops[index];
    }

    /** The drop at a change of bore just before the element of that index. */
    public double dropBefore(int index) {
        return boreChangeDrops[index];
    }

    /** ρv² at the outlet, in Pa. */
    public double outletMomentumFlux() {
        return outletFlux * outletFlux * volume;
    }
}
