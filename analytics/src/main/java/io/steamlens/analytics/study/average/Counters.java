package io.steamlens.analytics.study.average;

import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.NORMAL_VOLUME;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.VOLUME;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.physics.meter.Totaliser;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A history in which the named totalisers give their mean rate per hour between readings, so that a total is their increase. */
public final class Counters implements SignalHistory {
    /** A totaliser counts through a gap of any length. */
    private static final long FOR_EVER = Long.MAX_VALUE / 4;

    private final SignalHistory signals;
    private final List<String> names;
    private final double dial;
    private final Map<Integer, Totaliser> totalisers = new TreeMap<>();

    /** In a name, * stands for anything. The dial is NaN unless the user knows where they roll over. */
    public Counters(SignalHistory signals, List<String> names, double dial) {
        this.signals = signals;
        this.names = names;
        this.dial = dial;
    }

    @Override
    public <T> T read(Function<History, T> work) {
        return signals.read(history -> work.apply(sink -> play(history, sink)));
    }

    private void play(History history, SampleSink sink) {
        totalisers.clear();
        List<Optional<Totaliser>> bySlot = new ArrayList<>();
        history.play((slot, time, value) -> {
            if (slot >= bySlot.size()) {
                signals.measures().stream()
                        .skip(bySlot.size())
                        .forEach(measure -> bySlot.add(totaliserOf(measure, sink)));
            }
            if (bySlot.get(slot).isPresent()) {
                bySlot.get(slot).get().accept(time, value);
            } else {
                sink.accept(slot, time, value);
            }
        });
        totalisers.values().forEach(Totaliser::finish);
    }

    private Optional<Totaliser> totaliserOf(Measure measure, SampleSink sink) {
        if (!isCounter(measure)) {
            return Optional.empty();
        }
        Totaliser totaliser = new Totaliser(dial, (from, to, amount) -> {
            double rate = amount * 3_600_000 / (double) (to - from);
            sink.accept(measure.slot(), from, rate);
            // Given at both ends, it stays level even where samples are joined by lines.
            sink.accept(measure.slot(), to, rate);
            sink.accept(measure.slot(), to, Double.NaN);
        });
        totalisers.put(measure.slot(), totaliser);
        return Optional.of(totaliser);
    }

    private boolean isCounter(Measure measure) {
        return names.stream().anyMatch(name -> Averaging.fits(name).test(measure.name()));
    }

    /** Throws {@link BadTextException} for a name that fits no signal, or one that is a rate already. */
    public Counters checked() {
        Averaging.matching(signals.measures().stream().map(Measure::name).toList(), names);
        for (Measure measure : signals.measures()) {
            if (isCounter(measure) && measure.isRate()) {
                throw new BadTextException(
                        "%s is in %s, which is a rate and gets its total as it is. Name only totalisers."
                                .formatted(measure.name(), measure.unit()));
            }
        }
        return this;
    }

    @Override
    public List<Measure> measures() {
        return signals.measures().stream()
                .map(measure -> isCounter(measure) ? measure.perHour() : measure)
                .toList();
    }

    @Override
    public long hold(int slot) {
        return totalisers.containsKey(slot) ? FOR_EVER : signals.hold(slot);
    }

    @Override
    public LongSummaryStatistics extent() {
        return signals.extent();
    }

    @Override
    public List<String> summary() {
        List<Measure> measures = signals.measures();
        return Stream.concat(
                        signals.summary().stream(),
                        totalisers.entrySet().stream()
                                .map(each -> story(measures.get(each.getKey()).name(), each.getValue())))
                .toList();
    }

    private String story(String name, Totaliser totaliser) {
        StringJoiner events = new StringJoiner("; ", " ", ".").setEmptyValue("");
        if (totaliser.rollOvers() > 0) {
            events.add("Roll-overs: %d, at %.0f%s"
                    .formatted(
                            totaliser.rollOvers(),
                            totaliser.dial(),
                            Double.isNaN(dial) ? " (inferred; --rollover says otherwise)" : ""));
        }
        if (totaliser.resets() > 0) {
            events.add("Resets: " + totaliser.resets()
                    + ", each of which loses what was counted since the reading before it");
        }
        if (totaliser.corrections() > 0) {
            events.add("Other falls: " + totaliser.corrections() + ", which are gaps");
        }
        if (totaliser.falseReadings() > 0) {
            events.add("Jumps that were undone: " + totaliser.falseReadings() + ", which are passed over");
        }
        return name + " is a totaliser: its total is its increase, and its mean the increase per hour." + events;
    }

    /** A word on the signals that were averaged as they are, but behave like totalisers. */
    public static Optional<String> hint(Averages averages) {
        List<String> alike = averages.entries().stream()
                .filter(entry -> !entry.measure().derived()
                        && !entry.measure().isRate()
                        && entry.track()
                                .onlyRises(
                                        switch (entry.measure().dimension()) {
                                            case MASS, VOLUME, NORMAL_VOLUME, ENERGY -> 2;
                                            case NUMBER -> 10;
                                            default -> Integer.MAX_VALUE;
                                        }))
                .map(entry -> entry.measure().name())
                .toList();
        return alike.stream()
                .findFirst()
                .map(first ->
                        "Rising like a totaliser, whose mean says nothing: %s. For the increase, add --counter '%s'."
                                .formatted(Spelling.list(alike), first));
    }

    @Override
    public Optional<Plant> site() {
        return signals.site();
    }
}
