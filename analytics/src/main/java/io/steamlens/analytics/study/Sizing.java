package io.steamlens.analytics.study;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.NominalSize;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A flow to be carried, and what each nominal size would make of it.
 *
 * @param temperature NaN if none is given
 * @param flashedFrom the pressure before the trap if this is flashing condensate, and otherwise NaN
 * @param fittings the sum of their loss coefficients
 */
public record Sizing(
        Fluid fluid,
        Quantity flow,
        double pressure,
        double temperature,
        double flashedFrom,
        double length,
        double roughness,
        double fittings) {
    /** The drop is infinite if the pipe cannot pass the flow. */
    public record Trial(NominalSize size, double velocity, double drop) {}

    /** The smallest size within the limits, with the one below it and the two above. */
    public record Choice(Trial chosen, List<Trial> nearby) {}

    /** Empty if even the largest size is over a limit. */
    public Optional<Choice> choose(double fastest, double largestDrop) {
        List<Trial> trials = trials();
        return IntStream.range(0, trials.size())
                .filter(index -> trials.get(index).velocity() <= fastest
                        && trials.get(index).drop() <= largestDrop)
                .mapToObj(index -> new Choice(
                        trials.get(index), trials.subList(Math.max(0, index - 1), Math.min(trials.size(), index + 3))))
                .findFirst();
    }

    /** A velocity alone is a fit rule only for a pipe that loses little of its pressure: a tenth, by our own choice. */
    public boolean losesMuch(Trial trial) {
        return !(trial.drop() <= pressure / 10);
    }

    /** In m/s, as lines are usually sized. */
    public double usualVelocity() {
        if (fluid == Aqueous.STEAM && !flashes()) {
            return temperature > Saturation.temperature(pressure) + 10 ? 35 : 25;
        }
        return flashes() ? 15 : fluid.expands() ? 20 : 2.5;
    }

    private boolean flashes() {
        return flashedFrom > pressure;
    }

    /** Every size, smallest first. Flashing condensate is taken as an even mixture, nearly all of whose volume is steam. */
    private List<Trial> trials() {
        Fluid carried = flashes() ? Aqueous.STEAM : fluid;
        FluidState state = carried.newState();
        Water condensate = new Water();
        condensate.saturatedWater(flashedFrom);
        return Arrays.stream(NominalSize.values())
                .map(size -> {
                    if (!(flashes()
                            ? state.moveTo(pressure, condensate.enthalpy())
                            : state.at(pressure, temperature))) {
                        throw new BadTextException(state.outOfRange() + ". Check --pressure and --temperature.");
                    }
                    double mass = flow.base()
                            * switch (flow.unit().dimension()) {
                                case VOLUME_FLOW -> flashes() ? condensate.density() : state.density();
                                case NORMAL_FLOW -> fluid.normalDensity();
                                default -> 1;
                            };
                    Element pipe = Element.pipe("", size.bore(), length, roughness, 0);
                    double velocity = mass / (state.density() * pipe.area());
                    PathFlow path =
                            new PathFlow(List.of(pipe, pipe.fitting("", fittings)), Friction.COLEBROOK, carried);
                    return new Trial(
                            size,
                            velocity,
                            path.follow(state, mass, pressure, 0) ? path.drop() : Double.POSITIVE_INFINITY);
                })
                .toList();
    }
}
