package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.combustion.Analysis;
import io.steamlens.analytics.uncertainty.Input;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** A boiler's efficiency by the loss method: one less the heat that its flue gas takes, from the air's temperature up to its own. */
final class StackLoss {
    /** In °C. Under the first the gas may condense, and over the second its heat capacities do not hold. */
    private static final double COOLEST = 60;

    private static final double HOTTEST = 600;

    /** Over this share of oxygen, the gas is all but air. */
    private static final double PURGING = 0.17;

    /** Our own choice of the share by which the fuel's make-up and the air's moisture may move the loss, at 95 %. */
    private static final double ACCURACY = 0.03;

    /** Our own choices of what a well-run boiler with an economiser reaches, and of too much air: for gas and oil, and for solids. */
    private record Practice(double excessAir, double flueTemperature, double tooMuchAir) {}

    private static final Practice FLUID = new Practice(0.15, 130, 0.5);
    private static final Practice SOLID = new Practice(0.4, 160, 1);

    final Input efficiency;

    /** What it would be with the best excess air and flue temperature, or with its own where they are better. */
    final Input attainable;

    private final List<Fuel> fuels;
    private final Input air;
    private final Input error;

    StackLoss(Settings settings, List<Fuel> fuels, BooleanSupplier stopped, Wiring wiring) {

        this.fuels = fuels;
        Input oxygen = wiring.input(settings, BoilerKind.FLUE_OXYGEN);
        Input flue = wiring.input(settings, BoilerKind.FLUE_TEMPERATURE);
        air = wiring.input(settings, BoilerKind.AIR_TEMPERATURE);
        error = wiring.modelError("flue gas");
        boolean wet = settings.get(BoilerKind.OXYGEN_BASIS) == BoilerKind.Basis.WET;
        ToDoubleFunction<Fuel> flueGas = fuel -> analysis(fuel).flueGas(wet);
        Input excess = wiring.result(BoilerKind.EXCESS_AIR, () -> {
            double needed = Fuel.sum(fuels, fuel -> analysis(fuel).air());
            if (stopped.getAsBoolean() || !(needed > 0) || oxygen.nominal() > PURGING) {
                return wiring.fail("the boiler is not firing");
            }
            return oxygen.nominal() <= 0
                    ? wiring.fail("the flue gas has no oxygen, so the fuel may not all burn")
                    : oxygen.value() * Fuel.sum(fuels, flueGas) / (Analysis.OXYGEN_IN_AIR - oxygen.value()) / needed;
        });
        efficiency = wiring.result(
                BoilerKind.COMBUSTION,
                () -> flue.nominal() < Math.max(COOLEST, air.nominal()) || flue.nominal() > HOTTEST
                        ? wiring.fail(
                                "the flue gas is colder than the air or outside 60 to 600 °C, where it may condense or the method does not hold")
                        : at(excess.value(), flue.value()));

        Practice practice = fuels.stream().anyMatch(Fuel::solid) ? SOLID : FLUID;
        double leastAir = settings.find(BoilerKind.BEST_EXCESS_AIR).orElse(practice.excessAir);
        double coolest = settings.find(BoilerKind.BEST_FLUE_TEMPERATURE).orElse(practice.flueTemperature);
        attainable =
                wiring.working(RATIO, () -> at(Math.min(leastAir, excess.value()), Math.min(coolest, flue.value())));

        Input limit = wiring.input(settings, BoilerKind.MAXIMUM_EXCESS_AIR);
        DoubleSupplier most = () -> limit.given() ? limit.value() : practice.tooMuchAir;
        wiring.condition(
                BoilerKind.TOO_MUCH_AIR,
                () -> Verdict.above(excess.value() - most.getAsDouble(), excess.uncertainty(), 0),
                () -> Finding.of(
                        "The flue gas has %s of oxygen, which is %s of excess air where %s is the most expected. Trim the air, and look for leaks into the flue. Check the analyser, and the CO, before you take air away.",
                        oxygen, excess, Amount.of(most.getAsDouble(), RATIO)));
    }

    private static Analysis analysis(Fuel fuel) {
        return fuel.analysis().orElseThrow();
    }

    private double at(double excessAir, double flue) {
        double from = air.value();
        double lost = 0;
        for (int index = 0; index < fuels.size(); index++) {
            Analysis shares = analysis(fuels.get(index));
            lost += fuels.get(index).weight()
                    * (shares.flueHeat(from, flue) + excessAir * shares.air() * Analysis.airHeat(from, flue));
        }
        return 1
                - lost
                        * (1 + ACCURACY * error.value())
                        / Fuel.sum(fuels, fuel -> fuel.net().value());
    }
}
