package io.steamlens.analytics.study.average;

import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.formula.Expression;
import io.steamlens.analytics.formula.Scope;
import io.steamlens.analytics.formula.Term;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A condition in the language of formulas. A bare number that a signal is compared with is in the unit in which people see it. */
final class TimeFilter implements Scope {
    /** One comparison needs no backticks around an odd name. */
    private static final Pattern SIMPLE = Pattern.compile("([^`<>=]+?)\\s*(<=|>=|!=|==?|<|>)\\s*([^<>=]+)");

    /** One signal's samples in time order, and how far they have been gone through. */
    private static final class Samples {

        final long hold;
        long[] times = new long[16];
        double[] values = new double[16];
        int size;
        int next;
        double present = Double.NaN;

        Samples(long hold) {
            this.hold = hold;
        }

        void add(long time, double value) {
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            times[size] = time;
            values[size++] = value;
        }

        /** Gives the next time at which its value changes or lapses. */
        long moveTo(long time) {
            while (next < size && times[next] <= time) {
                next++;
            }
            long lapses = next == 0 ? Long.MIN_VALUE : times[next - 1] + hold;
            present = time < lapses ? values[next - 1] : Double.NaN;
            return Math.min(next < size ? times[next] : Long.MAX_VALUE, time < lapses ? lapses : Long.MAX_VALUE);
        }
    }

    private final SignalHistory signals;
    private final Map<Integer, Samples> used = new HashMap<>();

    private TimeFilter(SignalHistory signals) {
        this.signals = signals;
    }

    /** The spells in which it holds. It goes through the history once, or twice if its signals are not known yet. */
    static Gate gate(String text, SignalHistory signals, History history) {
        if (signals.site().isEmpty()) {
            history.play((slot, time, value) -> {});
        }
        TimeFilter filter = new TimeFilter(signals);
        Matcher simple = SIMPLE.matcher(text.strip());
        String formula = simple.matches() && filter.find(simple.group(1)).isPresent()
                ? "`" + simple.group(1) + "` " + simple.group(2) + " " + filter.closedUp(simple.group(3))
                : text;
        return filter.spells(
                new Expression(formula).compile(filter, List.of(NUMBER)).term(), history);
    }

    /** A lone limit may have spaces in its unit, as in "9 bar g". */
    private String closedUp(String limit) {
        String[] parts = limit.split("\\s+", 2);
        return parts.length == 2
                        && Quantity.looksLikeOne(parts[0])
                        && !Units.meanings(parts[1]).isEmpty()
                ? parts[0] + " " + Units.of(parts[1]).symbol()
                : limit;
    }

    private Gate spells(Term condition, History history) {
        Samples[] bySlot = new Samples[signals.measures().size()];
        used.forEach((slot, samples) -> bySlot[slot] = samples);
        history.play((slot, time, value) -> {
            if (bySlot[slot] != null) {
                bySlot[slot].add(time, value);
            }
        });
        Samples[] all = used.values().toArray(Samples[]::new);
        Gate gate = new Gate();
        for (long time = 0; time < Long.MAX_VALUE; ) {
            long until = Long.MAX_VALUE;
            for (Samples samples : all) {
                until = Math.min(until, samples.moveTo(time));
            }
            gate.take(time, Math.abs(condition.get(Term.Reading.LOOK)) > 0, until - time);
            time = until;
        }
        return gate;
    }

    private Optional<Measure> find(String name) {
        return signals.measures().stream()
                .filter(measure -> measure.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private Measure measure(String name) {
        return find(name)
                .orElseThrow(() -> new BadTextException("there is no signal '" + name + "'. "
                        + Spelling.advice(
                                name,
                                signals.measures().stream().map(Measure::name).toList())));
    }

    /** One that is not known is taken for a plain number. */
    private static Unit unit(String symbol, Measure measure) {
        return Units.meanings(symbol).stream()
                .filter(unit -> unit.dimension() == measure.dimension())
                .findFirst()
                .orElse(measure.dimension().base());
    }

    @Override
    public Variable variable(String name) {
        Measure measure = measure(name);
        Samples samples = used.computeIfAbsent(measure.slot(), slot -> new Samples(signals.hold(slot)));
        Unit unit = measure.derived() ? measure.dimension().base() : unit(measure.unit(), measure);
        double datum = unit.gauge() ? air() : 0;
        return new Variable(reading -> unit.toBase(samples.present) + datum, measure.dimension());
    }

    @Override
    public Optional<Unit> usualUnit(String name) {
        Measure measure = measure(name);
        return Optional.of(unit(measure.shownUnit(), measure));
    }

    @Override
    public Map<String, Fluid> fluids() {
        return signals.site().map(Plant::fluids).orElse(FluidKeys.BUILT_IN);
    }

    private double air() {
        return signals.site()
                .map(Plant::constantAtmosphere)
                .filter(Double::isFinite)
                .orElse(Units.ATMOSPHERE);
    }

    @Override
    public Term atmosphere() {
        double air = air();
        return reading -> air;
    }
}
