package io.steamlens.analytics.kinds.meter;

import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_VOLUME;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Count;
import io.steamlens.analytics.model.asset.Surroundings;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.meter.Totaliser;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The flow and the total from a totaliser. The flow is the mean over a window that runs from one change of the reading to a
 * later one, and is long enough to hold many of the counter's steps.
 */
final class CounterMeter implements Asset {
    /** Our own choices: a window ends once it holds so many steps of the counter, or is so many seconds long. */
    private static final double ENOUGH_STEPS = 20;

    private static final double LONG_ENOUGH = 900;

    /** A counter that has stood for so many of its usual intervals has stopped. */
    private static final double OVERDUE = 2.5;

    private static final String TOO_SOON = "the counter has not yet moved enough to show a flow";

    private final Surroundings plant;
    private final Input reading;
    private final Input steps;
    private final Totaliser totaliser;
    private final Result flow;
    private final Result total;
    private final Result countedRate;
    private final Result countedSeconds;
    private final Accumulator sum;

    /** What was counted at this step, and over how many seconds. */
    private double amount;

    private double seconds;

    /** The least that the reading has been seen to move by, or two of its moves to differ by. */
    private double resolution = Double.POSITIVE_INFINITY;

    private double lastMove = Double.NaN;
    private double lastInterval = Double.NaN;
    private double stillFor;

    /** NaN until a move starts a window. */
    private double windowSeconds = Double.NaN;

    private double windowAmount;
    private double rate = Double.NaN;
    private double doubt;

    CounterMeter(Settings settings, Wiring wiring) {
        plant = wiring.plant();
        reading = wiring.input(settings, MeterKind.READING);
        Map<Dimension, Dimension> rates =
                Map.of(MASS, MASS_FLOW, VOLUME, VOLUME_FLOW, NORMAL_VOLUME, NORMAL_FLOW, ENERGY, POWER);
        if (!rates.containsKey(reading.dimension())) {
            settings.mistake(
                    MeterKind.READING,
                    "is a flow already. A counter reads an amount, in a unit such as t, m3, Nm3 or MWh.");
        }
        Optional<Quantity> dial = settings.find(MeterKind.ROLLOVER);
        if (dial.isPresent() && dial.get().unit().dimension() != reading.dimension()) {
            settings.mistake(MeterKind.ROLLOVER, Units.mismatch(dial.get().unit(), List.of(reading.dimension())));
        }
        totaliser = new Totaliser(dial.map(Quantity::base).orElse(Double.NaN), this::take);
        steps = wiring.modelError("steps");
        Dimension dimension = rates.getOrDefault(reading.dimension(), MASS_FLOW);
        flow = wiring.result(MeterKind.FLOW, dimension);
        total = wiring.result(MeterKind.TOTAL, reading.dimension());
        countedRate = wiring.working(dimension);
        countedSeconds = wiring.working(TIME);
        sum = new Accumulator("total", countedRate);
        wiring.then(this::update);
    }

    private void update() {
        amount = seconds = 0;
        totaliser.accept(plant.now(), reading.value());
        withTheMetersError(countedRate, amount / seconds);
        countedSeconds.set(seconds);
        sum.add(seconds);
        sum.into(total, 1);
        if (!reading.available()) {
            windowSeconds = rate = Double.NaN;
            flow.set(Double.NaN).needs(reading);
        } else if (stillFor > (Double.isNaN(lastInterval) ? 4 * LONG_ENOUGH : OVERDUE * lastInterval)) {
            windowSeconds = rate = Double.NaN;
            flow.set(0).from(steps, Double.isNaN(lastMove) ? 0 : resolution / stillFor);
        } else if (Double.isNaN(rate)) {
            flow.unavailable(TOO_SOON);
        } else {
            withTheMetersError(flow, rate).from(steps, doubt);
        }
    }

    /** A meter that counts a share too much gives a flow that is too high by that share. */
    private Result withTheMetersError(Result result, double value) {
        return result.set(value).from(reading, reading.value() > 0 ? value / reading.value() : 0);
    }

    private void take(long from, long to, double increase) {
        double span = (to - from) / 1000.0;
        if (Double.isNaN(increase)) {
            windowSeconds = Double.NaN;
            return;
        }
        amount += increase;
        seconds += span;
        stillFor += span;
        windowSeconds += span;
        if (increase > 0) {
            move(increase, span);
        }
    }

    private void move(double increase, double span) {
        double difference = Math.abs(increase - lastMove);
        resolution = Math.min(resolution, difference > 1e-6 * increase ? Math.min(difference, increase) : increase);
        windowAmount += increase;
        if (windowAmount >= ENOUGH_STEPS * resolution || windowSeconds >= LONG_ENOUGH || Double.isNaN(windowSeconds)) {
            if (!Double.isNaN(windowSeconds)) {
                double mean = windowAmount / windowSeconds;
                // Where the counter moves less often than it is read, the moment of each move is known to within one
                // reading.
                double coarseness =
                        mean * Math.min(resolution / windowAmount, stillFor > span ? span / windowSeconds : 1);
                doubt = Math.hypot(coarseness, Double.isNaN(rate) ? 0 : mean - rate);
                rate = mean;
            }
            windowSeconds = windowAmount = 0;
        }
        lastMove = increase;
        lastInterval = stillFor;
        stillFor = 0;
    }

    @Override
    public Map<String, Count> counts() {
        return Map.of(flow.name(), new Count(countedRate.signal(), countedSeconds.signal()));
    }

    @Override
    public Map<String, DoubleConsumer> settable() {
        return Map.of(total.name(), sum::setSum);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.lasting();
        state.part("total " + reading.dimension(), sum);
        // Another tag's readings would look like one huge increase.
        state.part("counter " + reading.dimension() + " " + reading.name(), counter -> {
            totaliser.carry((name, value) -> counter.field(name, value.doubleValue()));
            resolution = counter.field("resolution", resolution);
            lastMove = counter.field("lastMove", lastMove);
            lastInterval = counter.field("lastInterval", lastInterval);
            stillFor = counter.field("stillFor", stillFor);
            windowSeconds = counter.field("windowSeconds", windowSeconds);
            windowAmount = counter.field("windowAmount", windowAmount);
            rate = counter.field("rate", rate);
            doubt = counter.field("doubt", doubt);
        });
    }
}
