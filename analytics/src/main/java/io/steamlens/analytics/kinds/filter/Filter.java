package io.steamlens.analytics.kinds.filter;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.FilterDrop;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Quantity;
import java.util.function.ToDoubleFunction;

/** Corrects a filter's drop to its rating, and follows how fast that grows. */
final class Filter implements Asset {
    /** Under this share of the rated flow, the drop is too small to scale up. */
    private static final double LEAST_FLOW = 0.2;

    private final Input corrected;
    private final Input share;
    private final Growth growth;

    Filter(Settings settings, Wiring wiring) {
        growth = new Growth(wiring.plant().step() / 1000.0);
        Fluid fluid = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        if (fluid.expands()) {
            settings.mistake(FluidKeys.FLUID, "must be a liquid. Model a steam or gas strainer as a line with its K.");
        }
        double clean = settings.get(FilterKind.CLEAN_DROP);
        double change = settings.get(FilterKind.CHANGE_DROP);
        if (change <= clean) {
            settings.mistake(FilterKind.CHANGE_DROP, "must be greater than clean_drop. Check both.");
        }
        FluidPoint liquid =
                new FluidPoint(wiring, fluid, wiring.none(), wiring.input(settings, FilterKind.LIQUID_TEMPERATURE));
        Input reading = wiring.input(settings, FilterKind.FLOW);
        Input flow = liquid.byVolume(reading);
        Input drop = drop(settings, wiring);
        boolean viscous = settings.has(FilterKind.RATED_TEMPERATURE);
        if (viscous && !fluid.followsTemperature()) {
            settings.note(
                    "has a liquid with one viscosity, so rated_temperature is not used. Give the viscosity at two temperatures.");
        } else if (viscous && !settings.has(FilterKind.LIQUID_TEMPERATURE)) {
            settings.note(
                    "has no temperature, so its drop is corrected as if the liquid were at 20 °C. Add temperature.");
        }
        FluidState atRating = fluid.newState();
        atRating.at(50e5, settings.number(FilterKind.RATED_TEMPERATURE));
        double ratedViscosity = atRating.viscosity();
        ToDoubleFunction<Quantity> byVolume = rated -> rated.base()
                / (rated.unit().dimension() == MASS_FLOW ? liquid.state().density() : 1);
        Quantity ratedFlow = settings.get(FilterKind.RATED_FLOW);
        double exponent = settings.get(FilterKind.EXPONENT);

        share = wiring.working(RATIO, () -> flow.value() / byVolume.applyAsDouble(ratedFlow));
        corrected = wiring.result(
                FilterKind.CORRECTED,
                () -> share.nominal() < LEAST_FLOW
                        ? wiring.fail("the flow is under a fifth of the rated one")
                        : drop.nominal() < -drop.uncertainty() - clean / 2
                                ? wiring.fail("the drop is negative: check that the two sides are not swapped")
                                : FilterDrop.atRating(
                                        drop.value(),
                                        share.value(),
                                        viscous ? liquid.state().viscosity() / ratedViscosity : 1,
                                        exponent));
        Input loading = wiring.result(FilterKind.LOADING, () -> (corrected.value() - clean) / (change - clean));
        wiring.then(this::followGrowth);
        Input growthError = wiring.modelError("growth");
        wiring.result(
                FilterKind.TIME_LEFT,
                () -> corrected.nominal() >= change
                        ? 0
                        : Double.isNaN(growth.rate())
                                ? wiring.fail("it needs more history since the drop last jumped")
                                : growth.rate() <= growth.uncertainty()
                                        ? wiring.fail("the drop is not growing measurably")
                                        : Math.log(change / corrected.value())
                                                / (growth.rate() + growth.uncertainty() * growthError.value()));

        wiring.condition(
                FilterKind.CHANGE_DUE,
                () -> Verdict.above(Math.max(corrected.value(), drop.value()), change, (clean + change) / 2),
                () -> Finding.of(
                        "The drop is %s, or %s at the rated flow, and the limit is %s. From %s when clean, that is %s of the way. Change or clean the element.",
                        drop,
                        corrected,
                        Amount.of(change, PRESSURE_DIFFERENCE),
                        Amount.of(clean, PRESSURE_DIFFERENCE),
                        loading));
        Quantity capacity = settings.find(FilterKind.CAPACITY).orElse(ratedFlow);
        Input load = wiring.working(RATIO, () -> flow.value() / byVolume.applyAsDouble(capacity));
        double over = wiring.tolerance(FilterKind.OVER_CAPACITY);
        wiring.condition(
                FilterKind.OVER_CAPACITY,
                () -> Verdict.beyond(load.value() - 1, load.uncertainty() + over),
                () -> Finding.of(
                        "%s passes a filter made for %s. It will clog early and may let dirt through. Throttle the flow, or open a second filter.",
                        reading, Amount.of(reading.value() / load.value(), reading.dimension())));
        double under = wiring.tolerance(FilterKind.LOW_DROP);
        wiring.condition(
                FilterKind.LOW_DROP,
                () -> Verdict.beyond(clean - corrected.value(), corrected.uncertainty() + under * clean),
                () -> Finding.of(
                        "The drop would be %s at the rated flow, where a clean element gives %s. Look for a torn or missing element, or an open bypass.",
                        corrected, Amount.of(clean, PRESSURE_DIFFERENCE)));
    }

    private static Input drop(Settings settings, Wiring wiring) {
        settings.atMostOne(FilterKind.MEASURED_DROP, FilterKind.OUTLET);
        if (!settings.has(FilterKind.MEASURED_DROP)
                && !(settings.has(FilterKind.INLET) && settings.has(FilterKind.OUTLET))) {
            settings.mistake("has nothing to give its drop. Add measured_drop, or inlet_pressure and outlet_pressure.");
        }
        Input across = wiring.input(settings, FilterKind.MEASURED_DROP);
        Input inlet = wiring.input(settings, FilterKind.INLET);
        Input outlet = wiring.input(settings, FilterKind.OUTLET);
        return wiring.result(FilterKind.DROP, () -> across.given() ? across.value() : inlet.value() - outlet.value());
    }

    /** Only running time counts. */
    private void followGrowth() {
        if (corrected.value() > 0) {
            growth.observe(corrected.value());
        } else if (!(share.value() < LEAST_FLOW)) {
            growth.miss();
        }
    }

    /** Our own choice: a twentieth of the rated flow is a meter's zero error. */
    @Override
    public boolean stopped() {
        return share.value() < LEAST_FLOW / 4;
    }

    @Override
    public String blindSpot(String missingInput) {
        return corrected.reason();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        growth.checkpoint(state);
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
