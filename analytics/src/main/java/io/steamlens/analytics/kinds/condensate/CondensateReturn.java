package io.steamlens.analytics.kinds.condensate;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.function.DoubleSupplier;

/** Compares the smoothed return with the smoothed supply, over the steps at which both are known. */
final class CondensateReturn implements Asset {
    /** Our own choice of the share that a well-kept system returns, with no steam injected. */
    private static final double ATTAINABLE = 0.85;

    private final Accumulator supplied;
    private final Accumulator returned;

    CondensateReturn(Settings settings, Wiring wiring) {
        Input steamFlow = wiring.input(settings, ReturnKind.STEAM_FLOW);
        FluidPoint condensate = new FluidPoint(
                wiring, Aqueous.WATER, wiring.none(), wiring.input(settings, ReturnKind.RETURN_TEMPERATURE));
        Input returnFlow = condensate.byMass(wiring.input(settings, ReturnKind.RETURN_FLOW));
        Input hot = condensate.enthalpy();
        Input cold = new FluidPoint(
                        wiring, Aqueous.WATER, wiring.none(), wiring.input(settings, ReturnKind.MAKEUP_TEMPERATURE))
                .enthalpy();
        supplied = new Accumulator("supplied", steamFlow);
        returned = new Accumulator("returned", returnFlow);
        Result steam = wiring.working(MASS_FLOW);
        Result back = wiring.working(MASS_FLOW);
        double fading = Math.exp(-(double) wiring.plant().step() / settings.get(ReturnKind.AVERAGING));
        wiring.then(() -> {
            supplied.fade(fading);
            returned.fade(fading);
            if (steamFlow.available() && returnFlow.available()) {
                supplied.add(1);
                returned.add(1);
            }
            supplied.into(steam, 1 / supplied.weight());
            returned.into(back, 1 / returned.weight());
            steam.needs(steamFlow).needs(returnFlow);
            back.needs(steamFlow).needs(returnFlow);
        });

        Input ratio = wiring.result(
                ReturnKind.RETURN_RATIO,
                () -> steam.nominal() > steam.uncertainty()
                        ? back.value() / steam.value()
                        : wiring.fail("no steam is supplied"));
        Input lost = wiring.result(ReturnKind.LOST_FLOW, () -> steam.value() - back.value());
        Input heat = wiring.result(
                ReturnKind.HEAT_LOST,
                () -> lost.nominal() < -lost.uncertainty()
                        ? wiring.fail("more comes back than is supplied: check both meters, and for water leaking in")
                        : hot.nominal() < cold.nominal()
                                ? wiring.fail("the make-up water is hotter than the return: check both temperatures")
                                : lost.value() * (hot.value() - cold.value()));
        Prices prices = wiring.plant().prices();
        DoubleSupplier perSecond = () -> prices.heat() * heat.value() + prices.waterOrNothing() * lost.value();
        Input cost = wiring.resultIf(
                !Double.isNaN(prices.heat()), Prices.COST, () -> 3600 * Math.max(0, perSecond.getAsDouble()));
        double attainable = settings.find(ReturnKind.MINIMUM).orElse(ATTAINABLE);
        Input missing = wiring.working(MASS_FLOW, () -> attainable * steam.value() - back.value());
        wiring.loss(
                        ReturnKind.NOT_RETURNED,
                        prices.heat(),
                        () -> missing.nominal() > 0 ? perSecond.getAsDouble() * missing.value() / lost.value() : 0)
                .missing(missing)
                .unless(this::costMayBeAnInstrument);
        settings.find(ReturnKind.MINIMUM)
                .ifPresent(minimum -> wiring.condition(
                        ReturnKind.LOW_RETURN,
                        () -> Verdict.above(minimum - ratio.value(), ratio.uncertainty(), 0),
                        () -> Finding.of(
                                "%s of the steam comes back where at least %s is expected: %s is lost, with %s of heat. Look for open drains, leaks and an overflowing tank.%s",
                                ratio, Amount.of(minimum, RATIO), lost, heat, Finding.cost(cost))));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("supplied", supplied);
        state.part("returned", returned);
    }

    /** The loss is the difference of two meters' readings, with no third to check them. */
    @Override
    public boolean costMayBeAnInstrument() {
        return true;
    }
}
