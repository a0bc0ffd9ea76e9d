package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What all pumps share: three heads side by side, power, suction and starts. Each result appears if its inputs exist. */
final class Pump implements Asset {

    /** The demand is smoothed over this many milliseconds, since a tank evens out what is briefer. */
    private static final double DEMAND_AVERAGING = 600_000;

    final Input head;
    final Input headRequired;

    /** The first of the measured, the curve's and the required head that the pump has. */
    final Input headMade;

    final Input meanDemand;
    final Input inputPower;
    final Input efficiency;
    final Input wasted;
    final Input cost;
    final Input npshAvailable;
    final Input startRate;
    final Running running;

    private final Wiring wiring;
    private final Instruments pump;
    private final Machine machine;
    final Input flow;
    private final Accumulator recentDemand;
    private @Nullable DutySummary summary;

    Pump(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        pump = new Instruments(settings, wiring);
        machine = settings.get(PumpKind.TYPE) == PumpKind.Type.CENTRIFUGAL
                ? new Centrifugal(settings, pump)
                : new Displacement(settings, pump);
        flow = machine.flow();
        wiring.offer(true, PumpKind.PUMP_FLOW, flow);
        head = pump.hasHead()
                ? wiring.result(PumpKind.HEAD, () -> pump.head(pump.flowMatters() ? flow.value() : 0))
                : wiring.none();
        headRequired = pump.destination != null
                ? wiring.result(PumpKind.HEAD_REQUIRED, () -> pump.headRequired(flow.value()))
                : wiring.none();
        Input curve = machine.headCurve();
        headMade = head.given() ? head : curve.given() ? curve : headRequired;
        running = new Running(pump, machine, head, settings.get(PumpKind.SETTLING));
        wiring.then(running::update);
        recentDemand = new Accumulator("recentDemand", pump.demand);
        meanDemand = pump.demand.given() ? smoothedDemand() : wiring.none();

        Input hydraulic = whileRunning(
                headMade.given(),
                PumpKind.HYDRAULIC_POWER,
                () -> headMade.nominal() < -headMade.uncertainty()
                        ? wiring.fail("the head is negative: check that the suction and the discharge are not swapped")
                        : flow.nominal() < -flow.uncertainty()
                                ? wiring.fail("the flow is negative: check the meter and the check valve")
                                : pump.weight.value() * flow.value() * headMade.value());
        Input measured = !pump.power.given() || !headMade.given()
                ? wiring.none()
                : wiring.result(
                        PumpKind.EFFICIENCY,
                        () -> running.stopped()
                                ? wiring.fail("the pump is stopped")
                                : hydraulic.nominal() - hydraulic.uncertainty()
                                                > (pump.power.nominal() + pump.power.uncertainty())
                                                        * pump.motorEfficiency
                                        ? wiring.fail(
                                                "the liquid gains more power than the shaft gives: check the flow, the pressures and the power")
                                        : hydraulic.value() / (pump.power.value() * pump.motorEfficiency));
        efficiency = settings.find(PumpKind.PUMP_EFFICIENCY)
                .<Input>map(fixed -> wiring.working(RATIO, () -> fixed))
                .orElse(machine.efficiency().given() ? machine.efficiency() : measured);
        inputPower = pump.power.given()
                ? wiring.result(PumpKind.INPUT_POWER, pump.power::value)
                : whileRunning(
                        hydraulic.given() && efficiency.given(),
                        PumpKind.INPUT_POWER,
                        () -> atShaft(hydraulic.value() + spilt()) / pump.motorEfficiency);
        whileRunning(
                headRequired.given() && efficiency.given(),
                PumpKind.POWER_REQUIRED,
                () -> atShaft(pump.weight.value() * flow.value() * headRequired.value()));
        wasted = whileRunning(
                efficiency.given() && (head.given() || curve.given() || machine instanceof Displacement),
                PumpKind.POWER_WASTED,
                this::wastedPower);
        double price = wasted.given() ? wiring.plant().prices().electricity() : Double.NaN;
        cost = wiring.cost(wasted, price);
        wiring.loss(PumpKind.WASTE, price, () -> price * wasted.value()).unless(this::costMayBeAnInstrument);

        npshAvailable = pump.hasInlet() && pump.hasVapourPressure()
                ? wiring.result(
                        PumpKind.NPSH_AVAILABLE,
                        () -> pump.inletHead(pump.flowMatters() ? flow.value() : 0) - pump.vapourHead())
                : wiring.none();
        startRate = wiring.result(PumpKind.START_RATE, running::startRate);
        noteWhatIsNotUsed(settings);
        new PumpAlerts(this, pump, machine).watch(settings);
        wiring.then(() -> {
            if (summary != null) {
                summary.observe();
            }
        });
    }

    /** The greater of two figures, where NaN is no figure. */
    static double worse(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : Math.max(one, other);
    }

    /** A power that is zero while the pump stands. */
    private Input whileRunning(boolean offered, ResultType type, DoubleSupplier formula) {
        return offered ? wiring.result(type, () -> running.stopped() ? 0 : formula.getAsDouble()) : wiring.none();
    }

    private double atShaft(double hydraulic) {
        return efficiency.nominal() > 0.05
                ? hydraulic / efficiency.value()
                : wiring.fail("the efficiency is too near zero to divide by");
    }

    private double spilt() {
        return machine instanceof Displacement && !meanDemand.given() ? machine.hydraulicLoss(this) : 0;
    }

    private double wastedPower() {
        double throttled = headRequired.given()
                ? pump.weight.value() * flow.value() * Math.max(0, headMade.value() - headRequired.value())
                : 0;
        return atShaft(throttled + machine.hydraulicLoss(this)) / pump.motorEfficiency;
    }

    private Input smoothedDemand() {
        Result mean = wiring.working(VOLUME_FLOW);
        double fading = Math.exp(-wiring.plant().step() / DEMAND_AVERAGING);
        wiring.then(() -> {
            recentDemand.fade(fading);
            recentDemand.add(1);
            recentDemand.into(mean, 1 / recentDemand.weight());
            mean.needs(pump.demand);
        });
        return mean;
    }

    @Override
    public Set<String> againstGauges() {
        return Set.of(PumpKind.WORN.name(), PumpKind.LOW_DELIVERY.name());
    }

    @Override
    public double runningCost() {
        return 3600 * wiring.plant().prices().electricity() * inputPower.value();
    }

    @Override
    public List<Diagram> diagrams() {
        double speed = running.stopped() || !pump.speed.available() ? 1 : pump.speed.value();
        double widest = 1.5 * worse(flow.value(), machine.designFlow());
        List<Diagram.Trace> traces = new ArrayList<>();
        if (machine instanceof Centrifugal centrifugal) {
            traces.add(centrifugal.deratedTrace(speed));
        }
        if (headRequired.available() && widest > 0) {
            traces.add(Diagram.Trace.of("system", 0, widest, pump::headRequired));
        }
        traces.add(new Diagram.Trace(
                pointLabel(),
                true,
                running.stopped() ? List.of() : List.of(new Diagram.Point(flow.value(), headMade.value(), ""))));
        return List.of(new Diagram(
                "Curve and operating point",
                new Table.Column("flow", VOLUME_FLOW),
                new Table.Column("head", LENGTH),
                traces));
    }

    @Override
    public List<Diagram> diagramsOverTime() {
        if (!(machine instanceof Centrifugal centrifugal) || !(pump.hasSpeed || centrifugal.derating.applies)) {
            return diagrams();
        }
        double speed = pump.speed.value();
        return List.of(new Diagram(
                "Curve and operating points at rated speed",
                new Table.Column("flow", VOLUME_FLOW),
                new Table.Column("head", LENGTH),
                List.of(
                        centrifugal.trace(1),
                        new Diagram.Trace(
                                pointLabel(),
                                true,
                                running.steady()
                                        ? List.of(new Diagram.Point(
                                                centrifugal.reducedFlow.value(),
                                                headMade.value()
                                                        / (speed * speed)
                                                        / centrifugal.derating.head(centrifugal.reducedFlow.value()),
                                                ""))
                                        : List.of()))));
    }

    @Override
    public List<Diagram.Point> backdrop() {
        return machine instanceof Centrifugal centrifugal ? centrifugal.trace(1).points() : List.of();
    }

    private String pointLabel() {
        return head.given() ? "operating point" : "operating point, head not measured";
    }

    @Override
    public boolean stopped() {
        return running.stopped();
    }

    @Override
    public String blindSpot(String missingInput) {
        return !missingInput.isEmpty()
                ? missingInput
                : !flow.available()
                        ? flow.reason()
                        : machine.comparison().isPresent()
                                ? machine.comparison().orElseThrow().blindSpot()
                                : "";
    }

    /** Wear is priced from the same readings that an instrument's error would move. */
    @Override
    public boolean costMayBeAnInstrument() {
        return machine.comparison().filter(Comparison::mayBeAnInstrument).isPresent();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return machine.calibrator();
    }

    @Override
    public void startSummary() {
        summary = new DutySummary(this, pump, flow);
    }

    @Override
    public List<Table> summarise() {
        return requireNonNull(summary).tables();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("running", running);
        state.part("recentDemand", recentDemand);
        state.part("machine", machine);
    }

    private void noteWhatIsNotUsed(Settings settings) {
        if (pump.hasInlet() && !npshAvailable.given()) {
            settings.note("has a liquid with no vapour_pressure, so its NPSH is not checked. Add that under fluids.");
        }
        if (settings.has(PumpKind.MOTOR_RATING) && !inputPower.given()) {
            settings.note(
                    "has nothing to give its power, so motor_rating is not checked. Add power, or an efficiency and a head.");
        }
        if (settings.has(PumpKind.MEASURED_POWER) && !settings.has(PumpKind.MOTOR_EFFICIENCY)) {
            settings.note(
                    "has no motor_efficiency, so all of its power is taken to reach the shaft. Add it, like motor_efficiency: 92 %.");
        }
        List<Key<?>> ofTheOtherType = machine instanceof Centrifugal
                ? List.of(PumpKind.MAXIMUM_DISCHARGE, PumpKind.SPILL_BACK)
                : List.of(PumpKind.THROTTLED, PumpKind.PREFERRED);
        ofTheOtherType.stream()
                .filter(settings::has)
                .forEach(key -> settings.note(
                        "has " + key.name() + ", which this type of pump does not use. Remove it, or check its type."));
    }

    @Override
    public Optional<Axes> evidenceAxes() {
        return machine instanceof Centrifugal centrifugal
                ? Optional.of(new Axes(
                        "flow at rated speed",
                        centrifugal.reducedFlow,
                        "head at rated speed",
                        centrifugal.measuredHead))
                : Optional.empty();
    }
}
