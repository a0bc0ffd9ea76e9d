package io.steamlens.analytics.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every kind must do, present and future. The reference is the same engine, undisturbed or with its inputs moved. */
class KindContractTest {
    private static final String SCENARIOS = "io.steamlens.analytics.kinds.Scenarios#all";

    /** Steps before, in and after each scenario's fault. */
    private static final int[] LOOKED_AT = {60, 125, 190};

    /** Test statistics and costs have thresholds in them, and say nothing of their own uncertainty. */
    private static final String NO_UNCERTAINTY = ".*\\.(disagreement|\\w*cost)";

    private record Value(double value, double uncertainty, String reason) {}

    private static Map<String, Value> results(Bench bench) {
        return bench.engine.outputs().stream()
                .collect(Collectors.toMap(
                        Output::name,
                        output -> new Value(
                                output.signal().value(),
                                output.signal().uncertainty(),
                                output.signal().reason())));
    }

    /** Solvers stop at a tolerance, so where they start from shows in the last digits. */
    private static void assertSame(Bench found, Bench expected, int step) {
        Map<String, Value> results = results(found);
        assertThat(results.keySet()).isEqualTo(results(expected).keySet());
        results(expected).forEach((name, wanted) -> {
            Value got = results.get(name);
            double digits = 1e-6 * Math.abs(wanted.value) + 1e-3 * wanted.uncertainty + 1e-9;
            if (got.reason.isEmpty() != wanted.reason.isEmpty()
                    || Math.abs(got.value - wanted.value) > digits
                    || Math.abs(got.uncertainty - wanted.uncertainty) > digits) {
                throw new AssertionError(name + " at step " + step + " is " + got + ", not " + wanted);
            }
        });
    }

    @Test
    void everyKindHasAScenario() {
        assertThat(Scenarios.all().stream()
                        .flatMap(scenario -> Plants.of(scenario.plant()).assets().stream())
                        .map(asset -> asset.kind().name()))
                .containsAll(AssetKinds.ALL.stream().map(AssetKind::name).toList());
    }

    @ParameterizedTest
    @MethodSource(SCENARIOS)
    void aRestartAtAnyStepChangesNoLaterOutput(Scenario scenario) {
        Plant plant = Plants.of(scenario.plant());
        for (Calibration calibration :
                List.of(Calibration.NONE, Calibrating.asCalibration(Bench.fit(scenario.plant(), 75, scenario::at)))) {
            Bench undisturbed = new Bench(plant, calibration);
            Bench restarted = new Bench(plant, calibration);
            for (int step = 0; step < Scenario.STEPS; step++) {
                undisturbed.raised.clear();
                restarted = restarted.restarted(calibration).next(scenario.at(step));
                assertSame(restarted, undisturbed.next(scenario.at(step)), step);
                assertThat(restarted.engine.activeAlerts()).isEqualTo(undisturbed.engine.activeAlerts());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SCENARIOS)
    void askingWhatWasFoundChangesNothing(Scenario scenario) {
        Bench bench = Bench.of(scenario.plant());
        Set<String> asked = new HashSet<>();
        for (int step = 0; step < Scenario.STEPS; step++) {
            bench.next(scenario.at(step));
            byte[] before = Checkpoint.save(bench.engine);
            for (WiredAsset asset : bench.engine.assets()) {
                asset.alarms().stream()
                        .filter(alarm -> bench.raised.contains(alarm.alert(0)) && !asked.contains(alarm.condition()))
                        .forEach(alarm -> {
                            assertThat(alarm.findings()).isEqualTo(alarm.findings());
                            asked.add(alarm.condition());
                        });
            }
            assertThat(Checkpoint.save(bench.engine)).isEqualTo(before);
        }
        assertThat(asked).containsAll(scenario.alerts());
        assertThat(bench.raised)
                .allSatisfy(alert -> assertThat(alert.message()).doesNotContain("[", "NaN", "unknown", "%s"));
    }

    /** Each tag in turn reads a twentieth of its accuracy high, and then low, for the whole history. */
    @ParameterizedTest
    @MethodSource(SCENARIOS)
    void theStatedUncertaintyAgreesWithMovingEachInput(Scenario scenario) {
        Plant plant = Plants.of(scenario.plant());
        List<String> wrong = new ArrayList<>();
        int compared = 0;
        for (int steps : LOOKED_AT) {
            Bench stated = new Bench(plant, Calibration.NONE).run(steps, scenario::at);
            List<Map<String, Double>> effects = IntStream.range(0, plant.tags().size())
                    .mapToObj(slot -> effectOf(slot, plant, scenario, steps))
                    .toList();
            for (Output output : stated.engine.outputs()) {
                double all = Math.sqrt(effects.stream()
                        .mapToDouble(effect -> Math.pow(effect.get(output.name()), 2))
                        .sum());
                for (int slot = 0;
                        slot < effects.size()
                                && output.signal().available()
                                && !output.name().matches(NO_UNCERTAINTY);
                        slot++) {
                    double moved = effects.get(slot).get(output.name());
                    double said = output.signal().error(plant.tags().get(slot).errorSource());
                    compared += moved == 0 ? 0 : 1;
                    if (!(Math.abs(said - moved)
                            <= 0.1 * all
                                    + 0.02 * output.signal().uncertainty()
                                    + 1e-6 * Math.abs(output.signal().value())
                                    + 1e-9)) {
                        wrong.add("%s at step %d: %s moves it by %.4g, not %.4g"
                                .formatted(
                                        output.name(),
                                        steps,
                                        plant.tags().get(slot).name(),
                                        moved,
                                        said));
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(compared).isGreaterThan(5);
    }

    private static Map<String, Double> effectOf(int slot, Plant plant, Scenario scenario, int steps) {
        List<Map<String, Value>> runs = Stream.of(0.05, -0.05)
                .map(share -> results(new Bench(plant, Calibration.NONE).run(steps, step -> {
                    double[] values = scenario.at(step);
                    values[slot] += share * plant.tags().get(slot).accuracy().at(values[slot]);
                    return values;
                })))
                .toList();
        return runs.get(0).keySet().stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> 10 * (runs.get(0).get(name).value - runs.get(1).get(name).value)));
    }

    @ParameterizedTest
    @MethodSource(SCENARIOS)
    void theOrderOfThePlantFileChangesNothing(Scenario scenario) {
        Plant written = Plants.of(scenario.plant());
        for (long seed = 0; seed < 3; seed++) {
            Plant shuffled = Plants.shuffled(scenario.plant(), new Random(seed));
            Bench expected = new Bench(written, Calibration.NONE);
            Bench found = new Bench(shuffled, Calibration.NONE);
            for (int step = 0; step < Scenario.STEPS; step++) {
                double[] values = scenario.at(step);
                found.next(shuffled.tags().stream()
                        .mapToDouble(tag -> values[written.slotOf(tag.name())])
                        .toArray());
                assertSame(found, expected.next(values), step);
                assertThat(found.active()).containsExactlyInAnyOrderElementsOf(expected.active());
            }
        }
    }

    /** A result rests on a tag if moving the tag moves it. One that does not must be just what it would have been. */
    @ParameterizedTest
    @MethodSource(SCENARIOS)
    void anInputThatIsUnavailableGivesAReasonAndNeverANumber(Scenario scenario) {
        Plant plant = Plants.of(scenario.plant());
        int steps = LOOKED_AT[0];
        Map<String, Value> sound = results(new Bench(plant, Calibration.NONE).run(steps, scenario::at));
        List<String> wrong = new ArrayList<>();
        for (int slot = 0; slot < plant.tags().size(); slot++) {
            String tag = plant.tags().get(slot).name();
            Map<String, Double> effects = effectOf(slot, plant, scenario, steps);
            double[] values = scenario.at(steps - 1);
            values[slot] = Double.NaN;
            Bench bench = new Bench(plant, Calibration.NONE)
                    .run(steps - 1, scenario::at)
                    .next(values);
            results(bench).forEach((name, got) -> {
                Value wanted = sound.get(name);
                boolean right;
                if (!got.reason.isEmpty()) {
                    right = Double.isNaN(got.value)
                            && (got.reason.contains(tag + " has a bad status") || got.reason.equals(wanted.reason));
                } else if (name.matches(scenario.carryOn())) {
                    right = Double.isFinite(got.value + got.uncertainty);
                } else {
                    right = effects.get(name) == 0 && got.value == wanted.value;
                }
                if (!right) {
                    wrong.add("without " + tag + ", " + name + " is " + got);
                }
            });
        }
        assertThat(wrong).isEmpty();
    }
}
