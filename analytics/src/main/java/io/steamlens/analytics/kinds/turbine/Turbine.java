package io.steamlens.analytics.kinds.turbine;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Follows the steam through a turbine's sections: P = η_generator·Σ m·(h_in − h_out). It gives whichever of P and m is not measured. */
final class Turbine implements Asset {
    /** Our own choice of the 95 % limit of the generator's efficiency, with the glands' leakage. */
    private static final double GENERATOR_ACCURACY = 0.015;

    private final Wiring wiring;
    private final Input meter;
    private final Input measured;
    private final Input generator;
    private final List<Section> sections = new ArrayList<>();
    private final List<Input> works = new ArrayList<>();
    private final List<Input> efficiencies = new ArrayList<>();
    private final Input flow;
    private final Input power;
    private final Performance performance;
    private final double price;

    /** For a what-if: the flow, the power and the power's reading of the plant as it is. */
    private double keptFlow = Double.NaN;

    private double keptPower = Double.NaN;
    private double keptReading = Double.NaN;

    Turbine(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        meter = wiring.input(settings, TurbineKind.FLOW);
        measured = wiring.input(settings, TurbineKind.MEASURED_POWER);
        if (!meter.given() && !measured.given()) {
            settings.mistake("has nothing to give its load. Add steam_flow or power.");
        }
        Input error = wiring.modelError("generator");
        double stated = settings.get(TurbineKind.GENERATOR);
        generator = wiring.working(RATIO, () -> stated * (1 + GENERATOR_ACCURACY * error.value()));
        Input inletPressure = wiring.input(settings, TurbineKind.INLET_PRESSURE);
        Input inlet = new FluidPoint(
                        wiring, Aqueous.STEAM, inletPressure, wiring.input(settings, TurbineKind.INLET_TEMPERATURE))
                .enthalpy();
        Input exhaust = expand(ends(settings), inletPressure, inlet);
        int last = sections.size() - 1;

        flow = wiring.result(TurbineKind.STEAM_FLOW, () -> meter.given() ? meter.value() : flowFromPower());
        Input outletFlow = wiring.result(TurbineKind.OUTLET_FLOW, () -> flow.value() - bledBefore(last));
        Input shaft = wiring.working(
                POWER,
                () -> idle()
                        ? 0
                        : outletFlow.nominal() < -outletFlow.uncertainty()
                                ? wiring.fail("more is extracted than enters: check the meters")
                                : steamPower(flow.value(), sections.size()));
        power = wiring.result(TurbineKind.GENERATED, () -> generator.value() * shaft.value());
        Input idealPower = wiring.working(POWER, () -> {
            double sum = 0;
            for (Section section : sections) {
                sum += (section.bled.given() ? section.bled : outletFlow).value()
                        * (inlet.value() - section.isentropic(inletPressure.value(), inlet.value()));
            }
            return sum;
        });
        wiring.result(TurbineKind.OVERALL, () -> whileRunning(shaft.value() / idealPower.value()));
        describeExhaust(sections.get(last).pressure, exhaust);

        Prices prices = wiring.plant().prices();
        price = settings.get(TurbineKind.CONDENSING) ? prices.electricity() : prices.netOfFuel();
        performance = new Performance(wiring, flow, this::stopped);
        for (int index = 0; index <= last; index++) {
            describeSection(index);
        }
        performance.watch(generator, price);
        if (meter.given() && measured.given()) {
            watchPower(sections.get(last));
        }
    }

    private List<Section.End> ends(Settings settings) {
        List<Section.End> ends = new ArrayList<>();
        settings.find(TurbineKind.EXTRACTIONS).orElse(Map.of()).forEach((name, keys) -> {
            if (name.equals(TurbineKind.LAST_SECTION)) {
                keys.mistake("has the name of the last section. Give it another.");
            } else if (!keys.has(TurbineKind.BLED_TEMPERATURE) && !keys.has(TurbineKind.EFFICIENCY)) {
                keys.mistake("has nothing to give the steam's state. Add temperature or efficiency.");
            } else {
                ends.add(new Section.End(
                        name,
                        wiring.input(keys, TurbineKind.BLED_PRESSURE),
                        wiring.input(keys, TurbineKind.BLED_TEMPERATURE),
                        wiring.input(keys, TurbineKind.EFFICIENCY),
                        wiring.input(keys, TurbineKind.BLED_FLOW)));
            }
        });
        if (!settings.has(TurbineKind.OUTLET_TEMPERATURE)
                && !settings.has(TurbineKind.EFFICIENCY)
                && !(meter.given() && measured.given())) {
            settings.mistake(
                    "has nothing to give the exhaust's state. Add outlet_temperature or efficiency, or both steam_flow and power.");
        }
        ends.add(new Section.End(
                TurbineKind.LAST_SECTION,
                wiring.input(settings, TurbineKind.OUTLET_PRESSURE),
                wiring.input(settings, TurbineKind.OUTLET_TEMPERATURE),
                wiring.input(settings, TurbineKind.EFFICIENCY),
                wiring.none()));
        return ends;
    }

    /** Wires each section in turn, and gives the exhaust's enthalpy. */
    private Input expand(List<Section.End> ends, Input inletPressure, Input inlet) {
        Input pressure = inletPressure;
        Input enthalpy = inlet;
        for (Section.End end : ends) {
            int index = sections.size();
            Section section = new Section(end, pressure, enthalpy, wiring);
            sections.add(section);
            Input work = section.work(
                    end.bled().given() || !meter.given() || !measured.given()
                            ? wiring.none()
                            : wiring.working(
                                    SPECIFIC_ENERGY,
                                    () -> meter.nominal() - bledBefore(index) > meter.uncertainty()
                                            ? (measured.value() / generator.value() - steamPower(meter.value(), index))
                                                    / (meter.value() - bledBefore(index))
                                            : wiring.fail("too little steam reaches the exhaust")));
            works.add(work);
            pressure = section.pressure;
            enthalpy = wiring.working(SPECIFIC_ENERGY, () -> section.inlet.value() - work.value());
        }
        return enthalpy;
    }

    private double bledBefore(int section) {
        double sum = 0;
        for (int index = 0; index < section; index++) {
            sum += sections.get(index).bled.value();
        }
        return sum;
    }

    /** What the steam gives up in the first so many sections. */
    private double steamPower(double inletFlow, int count) {
        double sum = 0;
        for (int index = 0; index < count; index++) {
            sum += (inletFlow - bledBefore(index)) * works.get(index).value();
        }
        return sum;
    }

    /** The power is linear in the flow. */
    private double flowFromPower() {
        if (measured.nominal() == keptReading) {
            return keptFlow;
        }
        if (idle()) {
            return 0;
        }
        double atNoFlow = steamPower(0, sections.size());
        return (measured.value() / generator.value() - atNoFlow) / (steamPower(1, sections.size()) - atNoFlow);
    }

    private boolean idle() {
        Input load = meter.given() ? meter : measured;
        return load.nominal() <= load.uncertainty();
    }

    private double whileRunning(double value) {
        return idle() ? wiring.fail("the turbine is stopped") : value;
    }

    private void describeExhaust(Input pressure, Input enthalpy) {
        Water water = new Water();
        BooleanSupplier found = () -> water.atEnthalpy(pressure.value(), enthalpy.value());
        wiring.result(
                TurbineKind.EXHAUST_TEMPERATURE,
                () -> whileRunning(found.getAsBoolean() ? water.temperature() : Double.NaN));
        wiring.result(TurbineKind.DRYNESS, () -> whileRunning(found.getAsBoolean() ? water.dryness() : Double.NaN));
    }

    private void describeSection(int index) {
        Section section = sections.get(index);
        Input work = works.get(index);
        Input through = wiring.working(MASS_FLOW, () -> flow.value() - bledBefore(index));
        Result efficiency = wiring.working(RATIO, () -> whileRunning(work.value() / section.ideal.value()));
        Result given = wiring.working(POWER, () -> idle() ? 0 : through.value() * work.value());
        efficiencies.add(efficiency);
        if (sections.size() > 1) {
            Result shownEfficiency =
                    wiring.result(TurbineKind.SECTION_EFFICIENCY, TurbineKind.SECTION_EFFICIENCY.of(section.name));
            Result shownPower = wiring.result(TurbineKind.SECTION_POWER, TurbineKind.SECTION_POWER.of(section.name));
            wiring.then(() -> {
                shownEfficiency.set(efficiency.value()).from(efficiency, 1);
                shownPower.set(given.value()).from(given, 1);
            });
        }
        boolean byPower = !section.bled.given() && meter.given() && measured.given();
        if (byPower || section.temperature.given()) {
            performance.add(
                    section.name,
                    given,
                    wiring.working(POWER, () -> through.value() * section.ideal.value()),
                    efficiency,
                    () -> through.value() > through.uncertainty() && (byPower || section.superheated()));
        }
    }

    private void watchPower(Section exhaust) {
        Input excess = wiring.result(
                TurbineKind.EXCESS,
                () -> !exhaust.superheated()
                        ? wiring.fail("the exhaust's state comes from the power, which leaves nothing to check that by")
                        : measured.nominal() == keptReading && Math.abs(power.nominal() / keptPower - 1) > 1e-6
                                ? wiring.fail("the measured power is that of the plant as it is")
                                : measured.value() - power.value());
        double tolerance = wiring.tolerance(TurbineKind.MISMATCH);
        wiring.condition(
                TurbineKind.MISMATCH,
                () -> Verdict.beyond(
                                Math.abs(excess.value()),
                                excess.uncertainty() + tolerance * Math.max(measured.value(), power.value()))
                        .when(!stopped() || measured.value() > measured.uncertainty()),
                () -> Finding.of(
                        "The terminals give %s where the steam gives %s. Check the flow meters, the thermometers and generator_efficiency.",
                        measured, power));
    }

    @Override
    public void keepFrom(Asset present) {
        if (present instanceof Turbine other && other.sections.size() == sections.size() && !other.stopped()) {
            for (int index = 0; index < sections.size(); index++) {
                sections.get(index).keep(other.efficiencies.get(index).value(), other.sections.get(index));
            }
            keptFlow = other.flow.value();
            keptPower = other.power.value();
            keptReading = other.measured.look();
        }
    }

    @Override
    public double runningCost() {
        return -3600 * price * power.value();
    }

    @Override
    public Set<String> againstGauges() {
        return Set.of(
                TurbineKind.EXCESS.name(),
                TurbineKind.MISMATCH.name(),
                TurbineKind.POWER_LOST.name(),
                TurbineKind.LOW_EFFICIENCY.name(),
                Prices.COST.name(),
                LossType.AVOIDABLE.name());
    }

    @Override
    public boolean stopped() {
        return idle();
    }

    @Override
    public String blindSpot(String missingInput) {
        return !power.available() ? power.reason() : performance.blindSpot(missingInput);
    }

    @Override
    public boolean costMayBeAnInstrument() {
        return performance.mayBeAnInstrument();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return performance.calibrator();
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
