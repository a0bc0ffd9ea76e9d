package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Assembly;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.model.plant.TagConditions;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/**
 * Evaluates a plant at multiples of its step since the epoch. A step sees each tag's latest sample at or before it, so
 * the same samples give the same results and alerts however they arrived. One instance serves one thread.
 */
public final class Engine implements Stateful {

    private static final long HOUR = Duration.ofHours(1).toMillis();

    /** Hears of each step as it closes. The engine's signals hold the step's values for the length of the call. */
    public interface Listener {
        void step(long time);

        /** An alert was raised or cleared in the step that is about to be announced. */
        default void alert(Alert alert) {}

        default Listener andThen(Listener other) {
            Listener first = this;
            return new Listener() {
                @Override
                public void step(long time) {
                    first.step(time);
                    other.step(time);
                }

                @Override
                public void alert(Alert alert) {
                    first.alert(alert);
                    other.alert(alert);
                }
            };
        }
    }

    private final Plant plant;
    private final long step;
    private final StepClock clock;
    private final Assembly assembly;
    private final Instrument[] instruments;
    private final Stage[] stages;
    private final Supervision supervision;
    private final LossWatch[] losses;
    private final LossAccount recentLosses;
    private final List<Alarm> alarms;
    private final Map<String, Stateful> parts = new LinkedHashMap<>();

    /** The saved state of totals that the plant file no longer has, in case they come back. */
    private final Map<String, Stateful> absent = new LinkedHashMap<>();

    public Engine(Plant plant, Calibration calibration) {
        this(plant, calibration, Map.of());
    }

    /** For a part of a plant, with the means to hear of the other parts' tags, by the sources that it shares with them. */
    public Engine(Plant plant, Calibration calibration, Map<String, Activity.Exchange> shared) {
        this.plant = plant;
        step = plant.step();
        clock = new StepClock(plant);
        assembly = new Assembly(plant, calibration.fits(), new Diagnostics());
        instruments = assembly.instruments().toArray(Instrument[]::new);
        stages = Stage.of(plant, assembly);
        supervision = new Supervision(plant, assembly.instruments(), stages, shared);
        alarms = supervision.alarms();
        losses = LossWatch.of(stages);
        recentLosses = newLossAccount();
        parts.put("losses", recentLosses);

        parts.put("clock", clock);

        for (WiredAsset asset : assembly.assets()) {
            parts.put("asset " + asset.kind().name() + " " + asset.name(), asset.asset());
            asset.comparisons()
                    .forEach(comparison -> parts.put(
                            "comparison " + asset.kind().name() + " " + asset.name() + "."
                                    + comparison.pairing().name(),
                            comparison));
        }
        for (Stage stage : stages) {
            if (stage.supply.hasCondition()) {
                parts.put("service " + stage.spec.name(), stage.supply);
            }
            if (stage.ramp != null) {
                parts.put("ramp " + stage.spec.name(), stage.ramp);
            }
        }
        watches().stream()
                .filter(AssetWatch::judges)
                .forEach(watch -> parts.put("coverage " + watch.asset().name(), watch));
    }

    public Plant plant() {
        return plant;
    }

    public List<WiredAsset> assets() {
        return assembly.assets();
    }

    /** One for each asset, in the same order. */
    public List<AssetWatch> watches() {
        return Arrays.stream(stages).map(stage -> stage.watch).toList();
    }

    /** Over about the last week. */
    public List<LossAccount.Entry> recentLosses() {
        return recentLosses.ranked();
    }

    /** An empty one, for a listener to add each step to. */
    public LossAccount newLossAccount() {
        return new LossAccount(losses);
    }

    private void listLosses() {
        for (LossWatch loss : losses) {
            loss.update();
        }
    }

    /** By slot. */
    public List<Instrument> instruments() {
        return List.of(instruments);
    }

    /** Every result, asset by asset. */
    public List<Output> outputs() {
        return assets().stream().flatMap(asset -> asset.outputs().stream()).toList();
    }

    /**
     * Closes the steps before the sample, then takes it. Samples should come in time order. One that comes after its
     * step has closed still counts for later steps, unless its tag has a newer one.
     */
    public void accept(int slot, long time, double value, Listener listener) {
        if (clock.isAfterNext(time)) {
            startAt(time);
            advanceTo(time - 1, listener);
        }
        instruments[slot].offer(time, value);
        clock.heard(time);
    }

    /** Makes the first step the one at or after this time, unless there has been one. */
    public void startAt(long time) {
        clock.startAt(time);
    }

    /** Closes every step up to and including this time. */
    public void advanceTo(long time, Listener listener) {
        while (clock.isDue(time)) {
            long now = clock.next();
            evaluate(now, false);
            supervision.judge(now, listener);
            listLosses();
            if (Math.floorDiv(now, HOUR) != Math.floorDiv(clock.last(), HOUR)) {
                recentLosses.fade(AssetWatch.FADING_PER_HOUR);
            }
            recentLosses.add(step);
            listener.step(clock.pass(time));
        }
    }

    /** Closes just this step, of those that {@link StepClock#play} gives. The samples go straight to the instruments. */
    public void stepAt(long time, Listener listener) {
        clock.setNext(time);
        advanceTo(time, listener);
    }

    /** Runs a history through, to the step that sees its last sample. */
    public void replay(History history, Listener listener) {
        history.play((slot, time, value) -> accept(slot, time, value, listener));
        advanceTo(clock.stepOfNewestSample(), listener);
    }

    /** Evaluates one operating point from values by slot, NaN where there is none, and judges it with no delay. */
    public List<Alert> operatingPoint(double[] values) {
        for (int slot = 0; slot < values.length; slot++) {
            if (!Double.isNaN(values[slot])) {
                instruments[slot].offer(0, values[slot]);
            }
        }
        evaluate(0, true);
        supervision.atOnce(0);
        listLosses();
        Set<Alarm> resting = Arrays.stream(stages)
                .filter(stage -> !stage.inService())
                .flatMap(Stage::alarms)
                .collect(Collectors.toSet());
        return alarms.stream()
                .filter(alarm -> !resting.contains(alarm))
                .flatMap(alarm -> alarm.judgeAtOnce(0).stream())
                .toList();
    }

    /** Hears, by the wall clock, what is wrong with a live source's connection; empty if nothing is. */
    public void reportSource(String source, String problem, long time, Listener listener) {
        supervision.report(source, problem, time, listener);
    }

    /** Those of the sources, the tags and the assets. */
    public List<Alarm> alarms() {
        return alarms;
    }

    /** The conditions that are present but follow from another alert. */
    public List<Alarm> suppressed() {
        return alarms.stream().filter(alarm -> alarm.suppressedBy().isPresent()).toList();
    }

    /** {@link Long#MIN_VALUE} before the first. */
    public long lastStep() {
        return clock.last();
    }

    /** Whether steps after the last one are being left out, since no sample has come for over a day. */
    public boolean skipping() {
        return clock.skipping();
    }

    /** Its running totals by name, each with what sets it to an amount in the base unit as of the last step. */
    public Map<String, DoubleConsumer> totals() {
        Map<String, DoubleConsumer> totals = new TreeMap<>();
        assets().forEach(asset -> totals.putAll(asset.asset().settable()));
        return totals;
    }

    /** Restores a checkpoint that holds this engine's state, following the tags that have been renamed since. */
    public void restore(byte[] saved, Stateful whole) {
        Map<String, String> units = plant.renamed().isEmpty()
                ? Map.of()
                : plant.tags().stream()
                        .collect(Collectors.toMap(Tag::name, tag -> tag.unit().symbol()));
        Map<String, String> names = new HashMap<>();
        plant.renamed().forEach((former, name) -> {
            String unit = units.get(name);
            names.put("tag " + former, "tag " + name);
            names.put("tag " + unit + " " + former, "tag " + unit + " " + name);
            names.put(former + " " + unit, name + " " + unit);
        });
        Checkpoint.restore(saved, names, whole);
    }

    /** After a restore into the past, of whose connections nothing is known. */
    public void forgetConnections() {
        alarms.stream()
                .filter(alarm -> alarm.condition().equals(TagConditions.SOURCE_LOST.name()))
                .forEach(alarm -> alarm.withdraw(alarm));
    }

    /** Takes over what another engine of the plant has heard of the connections, which no sample tells. */
    void takeConnectionsOf(Engine other) {
        for (int index = 0; index < alarms.size(); index++) {
            if (alarms.get(index).condition().equals(TagConditions.SOURCE_LOST.name())) {
                Checkpoint.restore(Checkpoint.save(other.alarms.get(index)), alarms.get(index));
            }
        }
    }

    /** Whether a sample of this time has missed its step. */
    public boolean isLate(long time) {
        return clock.isLate(time);
    }

    /** Of the alerts that were announced as active, those that it does not have. */
    public List<Alert> orphansAmong(Collection<Alert> announced) {
        Set<List<String>> standing = activeAlerts().stream().map(Alert::key).collect(Collectors.toSet());
        return announced.stream()
                .filter(alert -> !standing.contains(alert.key()))
                .toList();
    }

    public List<Alert> activeAlerts() {
        return alarms.stream()
                .filter(Alarm::active)
                .map(alarm -> alarm.alert(clock.next()))
                .toList();
    }

    /** All that the next step depends on, apart from the plant and its calibration. What is new to the plant starts afresh. */
    @Override
    public void checkpoint(Checkpoint state) {
        for (Alarm alarm : alarms) {
            if (state.restoring() || alarm.hasState()) {
                state.part("alarm " + alarm.condition() + " " + alarm.asset(), alarm);
            }
        }
        for (Instrument instrument : instruments) {
            state.part(
                    "tag " + instrument.tag().unit().symbol() + " "
                            + instrument.tag().name(),
                    instrument);
        }
        parts.forEach(state::part);
        state.part("suspects", supervision.suspects);
        if (state.restoring()) {
            supervision.restored();
            absent.putAll(state.lastingParts());
            absent.keySet().removeAll(parts.keySet());
        } else {
            absent.forEach(state::part);
        }
    }

    List<LossWatch> losses() {
        return List.of(losses);
    }

    List<Stage> stages() {
        return List.of(stages);
    }

    private void evaluate(long time, boolean atOnce) {
        assembly.updateInputs(time);
        for (Stage stage : stages) {
            stage.evaluate(time, atOnce);
        }
    }

    public long stepAtOrAfter(long time) {
        return clock.stepAtOrAfter(time);
    }
}
