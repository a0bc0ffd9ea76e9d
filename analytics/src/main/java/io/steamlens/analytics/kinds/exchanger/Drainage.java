package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.valve.SteamTrap;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** What becomes of a heater's condensate: its flash steam, and whether its trap can pass it. */
final class Drainage {
    /** In Pa over the air. Our own choice: with less behind a trap, its return is likely to end in an open tank. */
    private static final double NEARLY_OPEN = 50e3;

    private final Wiring wiring;
    private final Input drained;
    private final Input steamPressure;
    private final Input backPressure;
    private final BooleanSupplier heating;
    private final ExchangerKind.Drain drain;

    /** The condensate, before its trap or valve. The steam is the part of it that has condensed in this heater. */
    record Condensate(Input steam, Input flow, Input enthalpy, Input pressure) {}

    Drainage(Settings settings, Condensate condensate, BooleanSupplier heating, Wiring wiring) {
        this.wiring = wiring;
        this.heating = heating;
        drained = condensate.flow;
        steamPressure = condensate.pressure;
        backPressure = wiring.input(settings, ExchangerKind.BACK_PRESSURE);
        drain = settings.get(ExchangerKind.DRAIN);
        Boiling after = Boiling.at(backPressure, wiring);
        Input fraction = wiring.result(
                ExchangerKind.FLASH_FRACTION,
                () -> drain == ExchangerKind.Drain.PUMP ? 0 : after.flashOf(condensate.enthalpy.value()));
        Input flash = wiring.result(ExchangerKind.FLASH_FLOW, () -> drained.value() * fraction.value());
        wiring.result(ExchangerKind.CONDENSATE_FLOW, () -> drained.value() - flash.value());
        wiring.result(ExchangerKind.FLASH_HEAT, () -> flash.value() * after.latentHeat());

        double air = wiring.plant().units().atmosphere();
        Water water = new Water();
        water.saturatedWater(air);
        double inTheOpen = water.enthalpy();
        Boolean vented = settings.find(ExchangerKind.VENTED).orElse(null);
        Input lost = wiring.working(
                POWER,
                () -> (vented == null
                                ? drain == ExchangerKind.Drain.TRAP && backPressure.nominal() < air + NEARLY_OPEN
                                : vented)
                        ? drained.value() * Math.max(0, condensate.enthalpy.value() - inTheOpen)
                        : 0);
        double price = wiring.plant().prices().heat();
        wiring.cost(lost, price);
        wiring.loss(ExchangerKind.FLASH_LOSS, price, () -> price * lost.value())
                .carriedBy(condensate.steam, drained, flash);
    }

    /** Gives the alert for a stall, which only a trap can have. */
    Optional<Alarm> watch(Settings settings) {
        if (drain == ExchangerKind.Drain.TRAP) {
            return Optional.of(watchTrap(settings));
        }
        if (settings.has(ExchangerKind.TRAP_CAPACITY) || settings.has(ExchangerKind.TRAP_AT)) {
            settings.mistake(ExchangerKind.DRAIN, "is no trap, so it has no trap_capacity. Remove one of the two.");
        }
        return Optional.empty();
    }

    private Alarm watchTrap(Settings settings) {
        Input difference =
                wiring.result(ExchangerKind.TRAP_DIFFERENCE, () -> steamPressure.value() - backPressure.value());
        Alarm stall = wiring.condition(
                ExchangerKind.STALL,
                () -> Verdict.above(
                                -difference.value(),
                                -difference.uncertainty() - 1,
                                -2 * difference.uncertainty() - 2000)
                        .when(heating.getAsBoolean()),
                () -> Finding.of(
                        "The steam is at %s against a back pressure of %s, so the trap cannot drain and the shell floods. Lower the back pressure, or fit a pump trap.",
                        steamPressure, backPressure));
        settings.needs(ExchangerKind.TRAP_AT, ExchangerKind.TRAP_CAPACITY);
        if (settings.needs(ExchangerKind.TRAP_CAPACITY, ExchangerKind.TRAP_AT)) {
            SteamTrap trap =
                    new SteamTrap(settings.get(ExchangerKind.TRAP_CAPACITY), settings.get(ExchangerKind.TRAP_AT));
            Input load = wiring.result(
                    ExchangerKind.TRAP_LOAD,
                    () -> difference.value() > 0
                            ? drained.value() / trap.capacity(difference.value())
                            : wiring.fail("there is no pressure difference across the trap"));
            Function<String, Finding> message = advice -> Finding.of(
                    "The trap gets %s and can pass %s at its present %s. %s",
                    drained, Amount.of(drained.value() / load.value(), MASS_FLOW), difference, advice);
            Alarm overload = wiring.condition(
                            ExchangerKind.TRAP_OVERLOAD,
                            () -> Verdict.above(load.value(), 1, 0.9).when(heating.getAsBoolean()),
                            () -> message.apply(
                                    "Condensate is backing up. Check the back pressure, or fit a larger trap."))
                    .under(stall);
            wiring.condition(
                            ExchangerKind.TRAP_MARGIN,
                            () -> Verdict.above(load.value(), 0.5 + load.uncertainty(), 0.4)
                                    .when(heating.getAsBoolean()),
                            () -> message.apply("A trap should pass twice its load."))
                    .under(stall, overload);
        }
        return stall;
    }
}
