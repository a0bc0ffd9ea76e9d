package io.steamlens.ingest.file;

import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Whatever signals the files have, each in the unit in which it first comes. */
public final class FileSignals implements Signals {
    private final Map<String, Integer> slots = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final long hold;

    /** A sample holds for at most so many milliseconds. */
    public FileSignals(long hold) {
        this.hold = hold;
    }

    @Override
    public long hold(int slot) {
        return hold;
    }

    @Override
    public boolean fixed() {
        return false;
    }

    @Override
    public void forget() {
        slots.clear();
        names.clear();
        units.clear();
    }

    @Override
    public Heading split(String heading) {
        return Heading.ofUnknown(heading);
    }

    @Override
    public boolean expects(String heading) {
        return false;
    }

    @Override
    public Optional<Binding> bind(Heading heading) {
        String written = heading.unit();
        int slot = slots.computeIfAbsent(PlantSignals.loosely(heading.name()), unused -> {
            names.add(heading.name());
            units.add("");
            return names.size() - 1;
        });
        String known = units.get(slot);
        if (known.isEmpty()) {
            units.set(slot, written);
        } else if (!written.isEmpty() && !written.equals(known)) {
            if (!Heading.isUnit(known)) {
                throw new BadTextException(
                        "%s is given in '%s' and in '%s', and the first is not a known unit. Export it in one unit."
                                .formatted(heading.name(), known, written));
            }
            return Optional.of(
                    new Binding(slot, PlantSignals.conversion(heading.name(), written, Units.of(known), Double.NaN)));
        }
        return Optional.of(new Binding(slot, DoubleUnaryOperator.identity()));
    }

    @Override
    public String unit(int slot) {
        return units.get(slot);
    }

    @Override
    public List<String> names() {
        return List.copyOf(names);
    }

    public List<Measure> measures() {
        return IntStream.range(0, names.size())
                .mapToObj(slot -> Measure.of(slot, names.get(slot), units.get(slot)))
                .toList();
    }
}
