package io.steamlens.analytics.engine;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Tells when an asset is in a ramp that is too fast for a steady model: its pipes are then filling, or warming up and
 * making condensate. All of its pressures, temperatures or flows must move the same way, which a fault seldom makes them do.
 * The figures are our own choices, well beyond what a plant does in following its load.
 */
final class Ramp implements Stateful {
    static final String REASON = "it is starting, stopping or ramping too fast for a steady model";

    /** A reading's movement is its distance from a copy of itself that lags by so many milliseconds. */
    private static final double LAG = 600_000;

    private static final double SHARE_OF_PRESSURE = 0.1;
    private static final double KELVIN = 25;
    private static final double SHARE_OF_FLOW = 0.5;

    /** After standing for an hour, mains take up to three to warm, in which steam goes in and some users take none. */
    private static final long COLD = 3_600_000;

    private static final long WARMING = 3 * COLD;

    /** A flow under this share of the highest seen is none. */
    private static final double NO_FLOW = 0.02;

    private final long step;
    private double highestFlow;
    private long stoodFor;
    private long warmingLeft;
    private final Signal[][] groups;
    private final double[][] lagging;
    private final double remaining;
    private boolean fast;

    /** The step is in milliseconds. */
    Ramp(List<Signal> inputs, long step) {
        groups = Stream.of(List.of(PRESSURE), List.of(TEMPERATURE), List.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW))
                .map(dimensions -> inputs.stream()
                        .filter(input -> dimensions.contains(input.dimension()))
                        .toArray(Signal[]::new))
                .toArray(Signal[][]::new);
        lagging = Arrays.stream(groups)
                .map(group -> DoubleStream.generate(() -> Double.NaN)
                        .limit(group.length)
                        .toArray())
                .toArray(double[][]::new);
        this.step = step;
        remaining = Math.exp(-step / LAG);
    }

    void update() {
        boolean pressures = moves(groups[0], lagging[0], SHARE_OF_PRESSURE, 0);
        boolean temperatures = moves(groups[1], lagging[1], 0, KELVIN);
        boolean flows = moves(groups[2], lagging[2], SHARE_OF_FLOW, 0);
        boolean warming = warmsUp(groups[2]);
        fast = pressures || temperatures || flows || warming;
    }

    private boolean warmsUp(Signal[] flows) {
        int standing = 0;
        int running = 0;
        for (Signal flow : flows) {
            double size = Math.abs(flow.value());
            highestFlow = size > highestFlow ? size : highestFlow;
            standing += size <= Math.max(flow.uncertainty(), NO_FLOW * highestFlow) ? 1 : 0;
            running += size > Math.max(flow.uncertainty(), NO_FLOW * highestFlow) ? 1 : 0;
        }
        warmingLeft = running > 0 && standing == 0
                ? 0
                : running > 0 && stoodFor >= COLD ? WARMING : Math.max(0, warmingLeft - step);
        stoodFor = running > 0 ? 0 : stoodFor + (standing > 0 ? step : 0);
        return running > 0 && warmingLeft > 0;
    }

    private boolean moves(Signal[] signals, double[] copies, double share, double amount) {
        int known = 0;
        int moving = 0;
        for (int index = 0; index < signals.length; index++) {
            double value = signals[index].value();
            double movement = Double.isNaN(copies[index]) ? 0 : remaining * (value - copies[index]);
            copies[index] = value - movement;
            known += Double.isNaN(value) ? 0 : 1;
            if (Math.abs(movement) > amount + share * Math.max(Math.abs(value), Math.abs(copies[index]))) {
                moving += movement > 0 ? 1 : -1;
            }
        }
        return known > 0 && Math.abs(moving) == known;
    }

    boolean fast() {
        return fast;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        highestFlow = state.field("highestFlow", highestFlow);
        stoodFor = state.field("stoodFor", stoodFor);
        warmingLeft = state.field("warmingLeft", warmingLeft);
        for (int group = 0; group < groups.length; group++) {
            for (int index = 0; index < groups[group].length; index++) {
                lagging[group][index] = state.field(index + " " + groups[group][index].name(), lagging[group][index]);
            }
        }
    }
}
