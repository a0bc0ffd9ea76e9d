package io.steamlens.ingest.file;

import static io.steamlens.analytics.units.Dimension.PRESSURE;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A plant's tags, found in a file whatever their letter case and spacing, and converted to the tags' units. */
public final class PlantSignals implements Signals {
    private final Plant plant;
    private final Map<String, Integer> slots = new HashMap<>();

    public PlantSignals(Plant plant) {
        this.plant = plant;
        List<String> names = names();
        for (int slot = 0; slot < names.size(); slot++) {
            slots.merge(loosely(names.get(slot)), slot, (one, other) -> -1);
        }
        for (int slot = 0; slot < names.size(); slot++) {
            slots.put(exactly(names.get(slot)), slot);
        }
        plant.renamed().forEach((former, name) -> slots.put(exactly(former), slotOf(name)));
    }

    private static String exactly(String name) {
        return "=" + name;
    }

    static String loosely(String name) {
        return "~"
                + Normalizer.normalize(name, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\s", "")
                        .replaceAll("[‐-—]", "-");
    }

    /** Our own exports put an apostrophe before a name that a spreadsheet would take for a formula. */
    private int slotOf(String name) {
        if (name.startsWith("'") && !slots.containsKey(exactly(name))) {
            return slotOf(name.substring(1));
        }
        return slots.getOrDefault(exactly(name), slots.getOrDefault(loosely(name), -1));
    }

    @Override
    public boolean expects(String heading) {
        return slotOf(heading) >= 0 || slotOf(Heading.of(heading).name()) >= 0;
    }

    @Override
    public Heading split(String heading) {
        return slotOf(heading) >= 0 ? new Heading(heading, "") : Heading.of(heading);
    }

    @Override
    public Optional<Binding> bind(Heading heading) {
        int slot = slotOf(heading.name());
        if (slot < 0) {
            return Optional.empty();
        }
        Tag tag = plant.tags().get(slot);
        boolean raw = tag.scaling().appliesTo(heading.unit(), tag.unit());
        return Optional.of(new Binding(
                slot,
                raw
                        ? tag.scaling()::apply
                        : conversion(heading.name(), heading.unit(), tag.unit(), plant.constantAtmosphere()),
                tag.scaling(),
                tag.scaling().changesNumbers() && !raw));
    }

    /** A file's plain "bar" is taken as the tag's own barg or bara. On any other scale it has to say which. */
    static DoubleUnaryOperator conversion(String name, String written, Unit wanted, double atmosphere) {
        if (written.isEmpty()
                || written.equals("-")
                || written.equals(wanted.written())
                || (wanted.symbol().equals("1") && !Heading.isUnit(written))
                || (wanted.dimension() == PRESSURE && Units.meanings(written).contains(Units.difference(wanted)))) {
            return DoubleUnaryOperator.identity();
        }
        try {
            Unit unit = Units.of(written, wanted.dimension());
            return unit.equals(wanted) ? DoubleUnaryOperator.identity() : Tag.convert(unit, wanted, atmosphere);
        } catch (BadTextException e) {
            throw new BadTextException("the file gives %s in '%s', which cannot be converted to %s: %s"
                    .formatted(name, written, wanted.symbol(), e.getMessage()));
        }
    }

    @Override
    public String unit(int slot) {
        return plant.tags().get(slot).unit().written();
    }

    @Override
    public boolean fixed() {
        return true;
    }

    @Override
    public List<String> names() {
        return plant.tags().stream().map(Tag::name).toList();
    }

    @Override
    public long hold(int slot) {
        return plant.tags().get(slot).staleAfter();
    }
}
