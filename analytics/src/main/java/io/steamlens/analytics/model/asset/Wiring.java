package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.alert.Wording;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.uncertainty.Circuit;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Connects one asset to the plant. Formulas and actions run at each step in the order in which they were added. */
public final class Wiring {
    private final String asset;
    private final AssetKind kind;
    private final AlertRules rules;
    private final @Nullable Settings fit;
    private final Surroundings plant;
    private final Circuit circuit;
    private final List<Output> outputs = new ArrayList<>();
    private final List<Alarm> alarms = new ArrayList<>();
    private final List<Comparison> comparisons = new ArrayList<>();

    /** One source serves all of its comparisons, so that the results of an asset with many stay small. */
    private @Nullable Input fitError;

    private final List<Loss> losses = new ArrayList<>();
    private final Set<String> received = new HashSet<>();

    public Wiring(String asset, AssetKind kind, AlertRules rules, @Nullable Settings fit, Surroundings plant) {
        this.asset = asset;
        this.kind = kind;
        this.rules = rules;
        this.fit = fit;
        this.plant = plant;
        circuit = new Circuit(asset);
    }

    public Surroundings plant() {
        return plant;
    }

    /** The asset's part of the calibration file. */
    public Optional<Settings> fit() {
        return Optional.ofNullable(fit);
    }

    /** The signal under the key, or an input that is not {@link Input#given given}. */
    public Input input(Settings settings, Key<SignalText> key) {
        return settings.find(key).map(this::input).orElseGet(this::none);
    }

    public Input input(SignalText text) {
        return circuit.input(plant.signal(text));
    }

    public Input input(Signal signal) {
        return circuit.input(signal);
    }

    /** As {@link #input}, for an asset with too many inputs to follow each one's error. No result may be taken from it. */
    public Input detached(Settings settings, Key<SignalText> key) {
        return settings.find(key).map(this::detached).orElseGet(this::none);
    }

    public Input detached(SignalText text) {
        return circuit.detached(plant.signal(text));
    }

    /** Stands for an input that this asset does not have. */
    public Input none() {
        return circuit.absent("nothing", NUMBER);
    }

    /**
     * A model's own error: zero, with an uncertainty of one, to be scaled to size by its sensitivity. Totals are saved under
     * its name, so keep that from one release to the next.
     */
    public Input modelError(String name) {
        return circuit.modelError(name);
    }

    /** A result for an action to set. */
    public Result result(ResultType type) {
        return result(type, type.name());
    }

    /** A result that repeats a working value, if it is on offer. */
    public void offer(boolean offered, ResultType type, Input value) {
        if (offered) {
            Result result = result(type);
            then(() -> result.set(value.value()).from(value, 1));
        }
    }

    /** A result under a name that the user chose. */
    public Result result(ResultType type, String field) {
        return result(type, field, type.dimension());
    }

    /** A result whose dimension follows from the inputs. */
    public Result result(ResultType type, Dimension dimension) {
        return result(type, type.name(), dimension);
    }

    private Result result(ResultType type, String field, Dimension dimension) {
        if (!kind.results().contains(type)) {
            throw new IllegalArgumentException(kind.name() + " does not declare the result " + type.name());
        }
        Result result = circuit.result(asset + "." + field, dimension);
        outputs.add(new Output(asset, kind.name(), field, type, plant.units().baseSymbol(dimension), result.signal()));
        return result;
    }

    public Result result(ResultType type, DoubleSupplier formula) {
        return circuit.define(result(type), formula);
    }

    /** A working value for an action to set. It is not stored or shown. */
    public Result working(Dimension dimension) {
        return circuit.result(asset, dimension);
    }

    public Result working(Dimension dimension, DoubleSupplier formula) {
        return circuit.define(working(dimension), formula);
    }

    /** A working value that messages can name. */
    public Result working(String name, Dimension dimension, DoubleSupplier formula) {
        return circuit.define(circuit.result(name, dimension), formula);
    }

    /** A result if the asset has what it takes, and otherwise a working value that no one need set. */
    public Result resultIf(boolean offered, ResultType type) {
        return offered ? result(type) : working(type.dimension());
    }

    public Result resultIf(boolean offered, ResultType type, DoubleSupplier formula) {
        return offered ? result(type, formula) : working(type.dimension());
    }

    /** For a formula to return when it has no answer. */
    public double fail(String reason) {
        return circuit.fail(reason);
    }

    public void then(Runnable action) {
        circuit.then(action);
    }

    /** Sets a measurement against its model from here on in each step. The engine saves its state, and weighs it against others. */
    public Comparison compare(Pairing pairing, Optional<Correction> correction) {
        fitError = fitError == null ? modelError("calibration") : fitError;
        Comparison comparison = new Comparison(pairing, correction, fitError, plant.step());
        comparisons.add(comparison);
        then(() -> comparison.update(plant.now()));
        return comparison;
    }

    /** Calibrates a comparison that the condition judges. The load is what to name the range of the fit by. */
    public Optional<Calibrator> calibrator(
            Comparison comparison, Input load, CorrectionCalibrator.Subject subject, ConditionType condition) {
        return Optional.of(new CorrectionCalibrator(
                new Recording(comparison, load), subject, settingsOf(condition), plant.step(), plant.units()));
    }

    /** The condition with the user's settings in place of its defaults. */
    public ConditionType settingsOf(ConditionType type) {
        return rules.apply(type);
    }

    /** The condition's tolerance, as the user has set it or by default. */
    public double tolerance(ConditionType type) {
        return rules.apply(type).tolerance();
    }

    /** The {@link Prices#COST} of a loss at a price per base unit. It is only offered if there is a price. */
    public Result cost(Input loss, double price) {
        return resultIf(!Double.isNaN(price), Prices.COST, () -> 3600 * price * Math.max(0, loss.value()));
    }

    /** Enters a loss in the site's list. The formula gives its cost per second, and is not used if the price is NaN. */
    public Loss loss(LossType type, double price, DoubleSupplier formula) {
        if (Double.isNaN(price)) {
            Result nothing = working(COST_RATE);
            return new Loss(type, nothing, nothing, nothing);
        }
        Loss loss = new Loss(
                type,
                working(COST_RATE, () -> 3600 * Math.max(0, formula.getAsDouble())),
                result(type.result()),
                modelError(type.result().name()));
        then(() -> loss.list(1, true));
        losses.add(loss);
        return loss;
    }

    /** As {@link #input}, for a flow that enters this asset, which then answers for any {@link Loss} that it carries. */
    public Input receive(Settings settings, Key<SignalText> key) {
        settings.find(key).ifPresent(flow -> received.add(flow.place().path()));
        return input(settings, key);
    }

    /** Has the condition judged after each step's calculations, in the order added, unless the user has switched it off. */
    public Alarm condition(ConditionType type, Supplier<Verdict> judge, Supplier<Finding> findings) {
        if (!kind.conditions().contains(type)) {
            throw new IllegalArgumentException(kind.name() + " does not declare the condition " + type.name());
        }
        Alarm alarm = new Alarm(
                asset,
                rules.apply(type),
                new Wording(plant.units(), plant.calendar().zone()),
                judge,
                findings);
        if (rules.enabled(type)) {
            alarms.add(alarm);
        }
        return alarm;
    }

    /** Builds the asset and ends the wiring. Its results come in the order of their declaration. */
    public WiredAsset build(Settings settings) {
        Asset built = kind.builder().apply(settings, this);
        circuit.close();
        outputs.sort(Comparator.comparingInt(output -> kind.results().indexOf(output.type())));
        return new WiredAsset(
                asset,
                kind,
                built,
                circuit,
                List.copyOf(outputs),
                List.copyOf(alarms),
                List.copyOf(comparisons),
                List.copyOf(losses),
                Set.copyOf(received));
    }
}
