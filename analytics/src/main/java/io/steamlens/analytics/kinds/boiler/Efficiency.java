package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What a boiler makes of its fuel: by the direct method where the fuel is metered, by the loss method where the flue gas is, or by both. */
final class Efficiency {
    /** Gross over net heat for hydrogen, the highest of any fuel: what a boiler that condensed all its flue gas could give. */
    private static final double HIGHEST = 1.18;

    private final Wiring wiring;
    private final Input steamFlow;
    private final Input duty;
    private final Input fuel;

    /** The fuel's gross heat over its net heat; not given if it is not known. */
    private final Input grossOverNet;

    private Efficiency(Input steamFlow, Input duty, Input fuel, Input grossOverNet, Wiring wiring) {
        this.wiring = wiring;
        this.steamFlow = steamFlow;
        this.duty = duty;
        this.fuel = fuel;
        this.grossOverNet = grossOverNet;
    }

    static void wire(Settings settings, Input steamFlow, Input duty, Wiring wiring) {
        List<Fuel> fuels = Fuel.allOf(settings, wiring);
        boolean metered = !fuels.isEmpty() && fuels.get(0).flow().given();
        boolean flue = hasFlueGas(settings, fuels);
        if (!metered && !settings.has(BoilerKind.FLUE_OXYGEN) && !fuels.isEmpty()) {
            settings.note("has no fuel_flow, so its fuel is not used and it has no efficiency. Add fuel_flow.");
        }
        if (!settings.has(Fuel.SEVERAL)) {
            settings.needs(BoilerKind.MINIMUM_EFFICIENCY, Fuel.ONLY_FLOW);
        }
        DoubleSupplier net = () -> Fuel.sum(fuels, one -> one.net().value());
        Input fuel = metered ? wiring.result(BoilerKind.FUEL_POWER, net) : wiring.none();
        Input grossOverNet = (metered || flue)
                        && fuels.stream().allMatch(one -> one.gross().given())
                ? wiring.working(RATIO, () -> Fuel.sum(fuels, one -> one.gross().value()) / net.getAsDouble())
                : wiring.none();
        new Efficiency(steamFlow, duty, fuel, grossOverNet, wiring).watch(settings, fuels, flue);
    }

    private void watch(Settings settings, List<Fuel> fuels, boolean flue) {
        Input direct = fuel.given() ? direct(settings) : wiring.none();
        double price = wiring.plant().prices().heat();
        if (flue) {
            byLosses(settings, new StackLoss(settings, fuels, () -> !steaming(), wiring), direct, price);
        } else if (fuel.given()) {
            settings.find(BoilerKind.MINIMUM_EFFICIENCY)
                    .ifPresent(minimum -> wiring.loss(
                                    BoilerKind.SHORTFALL,
                                    price,
                                    () -> steaming() ? price * fuel.value() * (1 - direct.value() / minimum) : 0)
                            .unless(() -> true));
        }
    }

    private static boolean hasFlueGas(Settings settings, List<Fuel> fuels) {
        Stream.of(
                        BoilerKind.FLUE_TEMPERATURE,
                        BoilerKind.AIR_TEMPERATURE,
                        BoilerKind.OXYGEN_BASIS,
                        BoilerKind.OTHER_LOSSES,
                        BoilerKind.MAXIMUM_EXCESS_AIR,
                        BoilerKind.BEST_EXCESS_AIR,
                        BoilerKind.BEST_FLUE_TEMPERATURE)
                .forEach(key -> settings.needs(key, BoilerKind.FLUE_OXYGEN));
        if (!settings.needs(BoilerKind.FLUE_OXYGEN, BoilerKind.FLUE_TEMPERATURE)) {
            return false;
        }
        boolean known = !fuels.isEmpty()
                && fuels.stream().allMatch(one -> one.analysis().isPresent());
        if (!known) {
            settings.mistake(
                    BoilerKind.FLUE_OXYGEN,
                    "needs what each fuel is made of. Name methane, propane, hydrogen or an oil as the fuel, or add its analysis.");
        }
        return known;
    }

    private boolean steaming() {
        return steamFlow.nominal() > steamFlow.uncertainty();
    }

    private double possible(double result) {
        double most = Double.isNaN(grossOverNet.look()) ? HIGHEST : grossOverNet.look();
        return duty.nominal() - duty.uncertainty() > most * (fuel.nominal() + fuel.uncertainty())
                ? wiring.fail("the steam takes more heat than the fuel has: check both meters and the heating value")
                : result;
    }

    private Input direct(Settings settings) {
        Input efficiency = wiring.result(
                BoilerKind.EFFICIENCY,
                () -> fuel.nominal() > fuel.uncertainty() && steaming()
                        ? possible(duty.value() / fuel.value())
                        : wiring.fail("the boiler is not firing, or gives no steam"));
        wiring.resultIf(
                grossOverNet.given(), BoilerKind.GROSS_EFFICIENCY, () -> efficiency.value() / grossOverNet.value());
        Input cost = wiring.cost(
                wiring.result(BoilerKind.HEAT_LOST, () -> possible(fuel.value() - duty.value())),
                wiring.plant().prices().heat());
        settings.find(BoilerKind.MINIMUM_EFFICIENCY)
                .ifPresent(minimum -> wiring.condition(
                        BoilerKind.LOW_EFFICIENCY,
                        () -> Verdict.above(minimum - efficiency.value(), efficiency.uncertainty(), 0),
                        () -> Finding.of(
                                "The efficiency is %s where at least %s is expected: %s of fuel gives %s. Check the excess air, the flue gas temperature, soot and blowdown.%s",
                                efficiency,
                                Amount.of(minimum, RATIO),
                                fuel,
                                duty,
                                Finding.cost("The whole loss", cost))));
        return efficiency;
    }

    private void byLosses(Settings settings, StackLoss stack, Input direct, double price) {
        Input others = wiring.input(settings, BoilerKind.OTHER_LOSSES);
        wiring.result(BoilerKind.GROSS_COMBUSTION, () -> stack.efficiency.value() / grossOverNet.value());
        Input indirect = wiring.result(
                BoilerKind.INDIRECT,
                () -> others.dimension() == RATIO
                        ? stack.efficiency.value() - others.value()
                        : stack.efficiency.value() * duty.value() / (duty.value() + others.value()));
        wiring.loss(
                BoilerKind.STACK,
                price,
                () -> steaming()
                        ? price
                                * duty.value()
                                / indirect.value()
                                * (1 - stack.efficiency.value() / stack.attainable.value())
                        : 0);
        if (!direct.given()) {
            return;
        }
        Input gap = wiring.working(
                RATIO,
                () -> fuel.nominal() > fuel.uncertainty()
                        ? duty.value() / fuel.value() - indirect.value()
                        : Double.NaN);
        double tolerance = wiring.tolerance(BoilerKind.MISMATCH);
        wiring.condition(
                BoilerKind.MISMATCH,
                () -> Verdict.beyond(Math.abs(gap.value()), gap.uncertainty() + tolerance),
                () -> Finding.of(
                        "The meters give an efficiency of %s, and the flue gas %s. Check the steam and fuel meters and the heating value%s",
                        Amount.of(duty.value() / fuel.value(), RATIO),
                        indirect,
                        gap.value() < 0
                                ? ", and look for blowdown, a leak or unburnt fuel that is not counted."
                                : ", and whether the steam is wet."));
    }
}
