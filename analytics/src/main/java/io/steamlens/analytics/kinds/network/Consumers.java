package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Watches what a network's users need. Each condition is one alert that lists the nodes. */
final class Consumers {
    private final Solver solver;
    private final Gauges gauges;
    private final Result[] temperatures;
    private final Wiring wiring;
    private final int[] pressed;
    private final Input[] minimums;
    private final int[] banded;
    private final Band[] bands;

    Consumers(List<Settings> nodes, Solver solver, Gauges gauges, Result[] temperatures, Wiring wiring) {
        this.solver = solver;
        this.gauges = gauges;
        this.temperatures = temperatures;
        this.wiring = wiring;
        pressed = IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).has(NetworkKind.MINIMUM))
                .toArray();
        minimums = Arrays.stream(pressed)
                .mapToObj(node -> wiring.detached(nodes.get(node), NetworkKind.MINIMUM))
                .toArray(Input[]::new);
        banded = IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).has(NetworkKind.BAND))
                .toArray();
        bands = Arrays.stream(banded)
                .mapToObj(node -> nodes.get(node).get(NetworkKind.BAND))
                .toArray(Band[]::new);
    }

    void watch() {
        watch(
                NetworkKind.LOW_PRESSURE,
                pressed.length,
                this::pressure,
                index -> Finding.of(
                        "%s has %s and needs %s",
                        solver.net.nodes.get(pressed[index]), gauges.pressureAt(pressed[index]), minimums[index]),
                "Raise the supply pressure, or lower the demand or the losses on the way.");
        watch(
                NetworkKind.OFF_BAND,
                banded.length,
                this::temperature,
                index -> Finding.of(
                        "%s gets %s and needs %s to %s",
                        solver.net.nodes.get(banded[index]),
                        temperatures[banded[index]],
                        Amount.of(bands[index].low(), TEMPERATURE),
                        Amount.of(bands[index].high(), TEMPERATURE)),
                "Check the spray water, and which source feeds it.");
    }

    private Verdict pressure(int index) {
        Input pressure = gauges.pressureAt(pressed[index]);
        return Verdict.above(minimums[index].value() - pressure.value(), 0, -pressure.uncertainty());
    }

    private Verdict temperature(int index) {
        Result temperature = temperatures[banded[index]];
        return Verdict.above(
                        Math.max(bands[index].low() - temperature.value(), temperature.value() - bands[index].high()),
                        temperature.uncertainty(),
                        0)
                .when(solver.mixing.throughput[banded[index]] > Mixing.TRICKLE);
    }

    private void watch(
            ConditionType type, int count, IntFunction<Verdict> judge, IntFunction<Finding> describe, String advice) {
        if (count > 0) {
            wiring.condition(
                    type,
                    () -> Verdict.worstOf(count, judge),
                    () -> Finding.of("%s. %s", Verdict.listAbnormal(count, judge, describe), advice));
        }
    }
}
