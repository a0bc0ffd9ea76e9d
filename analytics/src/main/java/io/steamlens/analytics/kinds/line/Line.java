package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Quantity;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line's model, corrected by calibration and compared with its instruments. */
final class Line implements Asset {
    /** Under both of these, in Pa, nothing moves that a pressure gauge could see. */
    private static final double CREEPING_VELOCITY_HEAD = 5;

    private static final double CREEPING_LOSS = 5000;

    /** A tenth of the usual flow, where flow meters stop being trustworthy, makes this share of the usual loss. */
    private static final double TURNED_DOWN = 0.01;

    private static final String UNCALIBRATED = "it has no path, and has not been calibrated";

    private final Wiring wiring;
    private final LineModel model;
    final @Nullable DrawnLine drawn;
    private final @Nullable Correction correction;
    private final @Nullable Quantity stoppedBelow;
    private final Input outletPressure;
    private final Input dropReading;
    private final @Nullable Comparison comparison;
    private final Result ratio;
    private final Result calibration;
    final Result predicted;
    private final Result outletPredicted;
    final Result measured;
    final Result excess;
    private final @Nullable LossAlerts alerts;
    private final @Nullable LineHeat heat;
    private boolean stopped;

    Line(Settings settings, Wiring wiring) {
        settings.atMostOne(LineKind.OUTLET_PRESSURE, LineKind.MEASURED_DROP);
        this.wiring = wiring;
        drawn = settings.has(LineKind.PATH) ? new DrawnLine(settings, wiring) : null;
        model = drawn != null ? drawn : new UndrawnLine(settings, wiring);
        correction = wiring.fit().map(LineKind.FIT::read).orElse(null);
        stoppedBelow = settings.find(LineKind.STOPPED_BELOW).orElse(null);
        outletPressure = wiring.input(settings, LineKind.OUTLET_PRESSURE);
        dropReading = wiring.input(settings, LineKind.MEASURED_DROP);
        if (outletPressure.given() && outletPressure.name().equals(model.inletPressure.name())) {
            settings.mistake(
                    LineKind.OUTLET_PRESSURE,
                    "is the same as inlet_pressure, so no drop could show. Name the gauge at the outlet, or leave it out.");
        }

        calibration = wiring.resultIf(drawn != null, LineKind.DROP_CALIBRATION);
        predicted = wiring.result(LineKind.DROP_PREDICTED);
        outletPredicted = wiring.result(LineKind.OUTLET_PREDICTED);
        measured = wiring.resultIf(instrumented(), LineKind.DROP_MEASURED);
        excess = wiring.resultIf(instrumented(), LineKind.DROP_EXCESS);
        ratio = wiring.resultIf(instrumented(), LineKind.RESISTANCE_RATIO);
        wiring.then(this::measure);
        if (model instanceof UndrawnLine undrawn) {
            undrawn.follow(measured, wiring);
        }
        wiring.then(() -> stopped = isStopped());
        comparison = !instrumented()
                ? null
                : wiring.compare(
                        new Pairing(
                                "",
                                Combination.of(measured).minus(model.elevation).minus(model.acceleration),
                                Combination.of(model.friction).plus(model.fittings),
                                drawn == null ? Double.NaN : 1,
                                Pairing.Basis.SCALED_MODEL,
                                () -> 0,
                                wiring.none(),
                                () -> !stopped),
                        Optional.ofNullable(correction));
        wiring.then(this::predict);
        alerts = comparison == null ? null : new LossAlerts(this, model, comparison, wiring);
        FlowAlerts.wire(settings, this, model, wiring);
        HeatGain.wire(model, instrumented() ? measured : predicted, wiring);
        heat = drawn == null ? null : new LineHeat(settings, this, drawn, wiring);
    }

    /** The names of the instruments that measure the drop. */
    String gauges() {
        return dropReading.given() ? dropReading.name() : model.inletPressure.name() + " and " + outletPressure.name();
    }

    String outletGauge() {
        return dropReading.given() ? dropReading.name() : outletPressure.name();
    }

    private boolean instrumented() {
        return outletPressure.given() || dropReading.given();
    }

    private void predict() {
        double asDrawn = model.loss() + model.elevation.value() + model.acceleration.value();
        if (comparison == null || correction == null) {
            calibration.set(0).needs(model.friction);
            predicted
                    .set(asDrawn)
                    .from(model.friction, 1)
                    .from(model.fittings, 1)
                    .from(model.elevation, 1)
                    .from(model.acceleration, 1);
        } else {
            comparison.expectedInto(calibration.set(comparison.expected() - model.loss()), 1);
            predicted.set(asDrawn + calibration.value()).from(calibration, 1);
        }
        if (drawn == null && correction == null) {
            predicted.unavailable(UNCALIBRATED);
        } else if (predicted.value() >= model.inletPressure.value()) {
            predicted.unavailable(PathFlow.CHOKED);
        }
        outletPredicted
                .set(model.inletPressure.value() - predicted.value())
                .from(model.inletPressure, 1)
                .from(predicted, -1);
        if (comparison != null) {
            compare(comparison);
        }
    }

    private void measure() {
        if (dropReading.given()) {
            measured.set(dropReading.value()).from(dropReading, 1);
        } else if (outletPressure.given()) {
            measured.set(model.inletPressure.value() - outletPressure.value())
                    .from(model.inletPressure, 1)
                    .from(outletPressure, -1);
        }
    }

    private void compare(Comparison compared) {
        compared.residualInto(excess.set(compared.residual()), 1).needs(predicted);
        if (drawn == null && correction == null) {
            excess.unavailable(UNCALIBRATED);
        }
        double share = excess.value() / loss();
        ratio.set(1 + share).from(excess, 1 / loss());
        if (stopped && excess.available()) {
            ratio.unavailable("the line is stopped");
        } else if (correction == null) {
            ratio.from(model.friction, -share / loss()).from(model.fittings, -share / loss());
        }
    }

    /** The calibrated loss to friction and fittings. */
    double loss() {
        return (correction == null ? 1 : correction.factor()) * model.loss();
    }

    @Override
    public boolean stopped() {
        return stopped;
    }

    private boolean isStopped() {
        double flow = Math.abs(model.massFlow.value());
        if (flow <= model.massFlow.uncertainty()) {
            return true;
        }
        if (stoppedBelow != null) {
            return flow
                    < stoppedBelow.base()
                            * (stoppedBelow.unit().dimension() == VOLUME_FLOW ? model.density.value() : 1);
        }
        return (drawn != null && drawn.velocityHead() < CREEPING_VELOCITY_HEAD && Math.abs(loss()) < CREEPING_LOSS)
                || (correction != null
                        && Math.abs(model.loss())
                                < TURNED_DOWN * Math.abs(correction.reach().centre()));
    }

    @Override
    public boolean looksStopped() {
        return stopped && excess.available();
    }

    @Override
    public Set<String> againstGauges() {
        return Set.of(
                LineKind.DROP_EXCESS.name(),
                LineKind.RESISTANCE_RATIO.name(),
                LineKind.RISING.name(),
                Prices.COST.name(),
                LossType.AVOIDABLE.name(),
                LineKind.HIGH_LOSS.name(),
                LineKind.LOW_LOSS.name(),
                LineKind.HIGH_HEAT_LOSS.name());
    }

    @Override
    public double runningCost() {
        double pumping =
                3600 * wiring.plant().prices().electricity() * loss() * model.massFlow.value() / model.density.value();
        return drawn == null && correction == null
                ? Double.NaN
                : heat == null || Double.isNaN(heat.cost())
                        ? pumping
                        : heat.cost() + (Double.isNaN(wiring.plant().prices().electricity()) ? 0 : pumping);
    }

    @Override
    public List<Diagram> diagrams() {
        if (drawn == null || !predicted.available()) {
            return List.of();
        }
        List<Diagram.Point> profile = drawn.profile(predicted.value());
        double length = profile.get(profile.size() - 1).x();
        return List.of(new Diagram(
                "Pressure along the line",
                new Table.Column("distance", LENGTH),
                new Table.Column("pressure", PRESSURE),
                List.of(
                        new Diagram.Trace("predicted", false, profile),
                        new Diagram.Trace(
                                "measured",
                                true,
                                List.of(
                                        profile.get(0),
                                        new Diagram.Point(
                                                length, model.inletPressure.value() - measured.value(), ""))))));
    }

    @Override
    public List<Table> explain() {
        if (drawn == null || !predicted.available()) {
            return List.of();
        }
        List<Table.Row> drops = drawn.dropByElement();
        if (correction != null) {
            drops.add(Table.Row.of("calibration", calibration.value()));
        }
        double all =
                drops.stream().mapToDouble(row -> Math.abs(row.values().get(0))).sum();
        List<Table.Row> rows = drops.stream()
                .sorted(Comparator.comparingDouble(row -> -row.values().get(0)))
                .map(row -> Table.Row.of(
                        row.label(), row.values().get(0), row.values().get(0) / all))
                .toList();
        return List.of(new Table(
                "elements",
                "Where the pressure goes",
                "element",
                List.of(new Table.Column("drop", PRESSURE_DIFFERENCE), new Table.Column("share", RATIO)),
                rows));
    }

    @Override
    public String blindSpot(String missingInput) {
        return !predicted.available() ? predicted.reason() : comparison == null ? missingInput : comparison.blindSpot();
    }

    @Override
    public boolean costMayBeAnInstrument() {
        return comparison != null && comparison.mayBeAnInstrument();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return Optional.ofNullable(comparison)
                .map(compared -> new LineCalibrator(
                        new Recording(compared, model.flow), compared, drawn, new Observations(5), wiring));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        if (alerts != null) {
            state.part("loss", alerts);
        }
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }

    @Override
    public Optional<Axes> evidenceAxes() {
        return Optional.of(new Axes("flow", model.massFlow, "pressure drop", measured));
    }
}
