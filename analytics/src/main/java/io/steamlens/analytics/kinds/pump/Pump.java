package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Calibrator;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What all pumps share: three heads side by side, power, suction and starts. Each result appears if its inputs exist. */
final class Pump implements Asset {
    /** In m: the least margin over NPSH required, and what a pump with no figure is taken to need. */
    private static final double LEAST_MARGIN = 0.6;

    private static final double USUAL_NPSH = 2;

    /** The demand is smoothed over this many milliseconds, since a tank evens out what is briefer. */
    private static final double DEMAND_AVERAGING = 600_000;

    private static final double BATCH_SHARE = 0.6;
    private static final double FEWEST_BATCHES = 1.0 / (4 * 3600);

    final Input head;
    final Input headRequired;

    /** The first of the measured, the curve's and the required head that the pump has. */
    final Input headMade;

    final Input meanDemand;
    final Input inputPower;
    final Input efficiency;
    final Input wasted;
    final Input cost;
    final Running running;

    private final Wiring wiring;
    private final Instruments pump;
    private final Machine machine;
    private final Input flow;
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
                () -> pump.weight.value() * flow.value() * headMade.value());
        Input measured = !pump.power.given() || !headMade.given()
                ? wiring.none()
                : wiring.result(
                        PumpKind.EFFICIENCY,
                        () -> running.stopped()
                                ? wiring.fail("the pump is stopped")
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
        cost = wiring.cost(wasted, wasted.given() ? wiring.plant().prices().electricity() : Double.NaN);

        machine.watch(this, watchSuction(settings), watchStarts(settings.get(PumpKind.MOST_STARTS)));
        settings.find(PumpKind.MOTOR_RATING)
                .ifPresent(rating -> wiring.condition(
                        PumpKind.OVERLOAD,
                        () -> Verdict.above(
                                        inputPower.value() * pump.motorEfficiency - rating,
                                        inputPower.uncertainty(),
                                        -0.03 * rating)
                                .when(running.steady()),
                        () -> Finding.of(
                                "The shaft takes %s from a motor rated for %s. Check the flow, the liquid's density and viscosity, and the bearings.",
                                Amount.of(inputPower.value() * pump.motorEfficiency, POWER),
                                Amount.of(rating, POWER))));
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

    /** A liquid in a tank is never over its boiling point, whatever the thermometer says. */
    private double vapourHead() {
        double vapour = pump.fluid.vapourPressure(pump.temperature.given() ? pump.temperature.value() : Fluid.AMBIENT);
        return (pump.source == null ? vapour : Math.min(vapour, pump.source.pressure.value())) / pump.weight.value();
    }

    private Alarm watchSuction(Settings settings) {
        Input available = pump.hasInlet() && !Double.isNaN(pump.fluid.vapourPressure(Fluid.AMBIENT))
                ? wiring.result(
                        PumpKind.NPSH_AVAILABLE,
                        () -> pump.inletHead(pump.flowMatters() ? flow.value() : 0) - vapourHead())
                : wiring.none();
        Input required = machine.npshRequired();
        settings.needs(PumpKind.MINIMUM_SUCTION, PumpKind.SUCTION);
        Input minimum = wiring.input(settings, PumpKind.MINIMUM_SUCTION);
        double tolerance = wiring.tolerance(PumpKind.CAVITATION);
        DoubleSupplier wanted = () -> {
            double needed =
                    required.available() ? required.value() : USUAL_NPSH * pump.speed.value() * pump.speed.value();
            return needed + Math.max(LEAST_MARGIN, tolerance * needed);
        };
        DoubleSupplier starved =
                () -> (minimum.value() - pump.suction.value() - pump.suction.uncertainty()) / pump.weight.value();
        return wiring.condition(
                PumpKind.CAVITATION,
                () -> Verdict.above(
                                worse(wanted.getAsDouble() - available.value(), starved.getAsDouble()),
                                0,
                                -worse(2 * LEAST_MARGIN, available.uncertainty()))
                        .when(running.steady()),
                () -> starved.getAsDouble() > 0
                        ? Finding.of(
                                "The supply is at %s where the pump needs %s. Check the feeding pump, and the line and filter between them.",
                                pump.suction, minimum)
                        : Finding.of(
                                "NPSH available is %s where %s needs %s with its margin.%s Check the level, the liquid's temperature and the suction strainer.",
                                available,
                                required.available() ? "it" : "a usual pump",
                                Amount.of(wanted.getAsDouble(), LENGTH),
                                pump.source != null
                                                && vapourHead() * pump.weight.value()
                                                        > 0.97 * pump.source.pressure.value()
                                        ? " The tank is at its boiling point, so only its height feeds the pump."
                                        : ""));
    }

    private Alarm watchStarts(double mostStarts) {
        Input rate = wiring.result(PumpKind.START_RATE, running::startRate);
        DoubleSupplier batching = () -> meanDemand.available() && rate.value() > FEWEST_BATCHES
                ? BATCH_SHARE * flow.value() / Math.max(1e-9, meanDemand.value())
                : 0;
        return wiring.condition(
                PumpKind.SHORT_CYCLING,
                () -> Verdict.above(worse(rate.value() / mostStarts, batching.getAsDouble()), 1, 0.6)
                        .when(running.steady() || rate.value() > mostStarts),
                () -> Finding.of(
                        "It starts %s times an hour%s. That wears it and upsets what it feeds. Speed control or a smaller pump would run steadily.%s",
                        Figures.of(3600 * rate.value(), 2),
                        batching.getAsDouble() > 1
                                ? Finding.of(" and moves %s where %s is needed", flow, meanDemand)
                                : "",
                        Finding.cost(cost)));
    }

    @Override
    public Set<String> againstGauges() {
        return Set.of(PumpKind.WORN.name());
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
            traces.add(centrifugal.trace(speed));
        }
        if (headRequired.available() && widest > 0) {
            traces.add(Diagram.Trace.of("system", 0, widest, pump::headRequired));
        }
        traces.add(new Diagram.Trace(
                "operating point",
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
        if (!pump.hasSpeed || !(machine instanceof Centrifugal centrifugal)) {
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
                                "operating point",
                                true,
                                running.steady()
                                        ? List.of(new Diagram.Point(
                                                flow.value() / speed, headMade.value() / (speed * speed), ""))
                                        : List.of()))));
    }

    @Override
    public List<Diagram.Point> backdrop() {
        return machine instanceof Centrifugal centrifugal ? centrifugal.trace(1).points() : List.of();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return machine instanceof Centrifugal centrifugal ? centrifugal.calibrator(running) : Optional.empty();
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
    }
}
