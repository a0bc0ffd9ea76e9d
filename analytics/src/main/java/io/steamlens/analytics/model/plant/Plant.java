package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.alert.Wording;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.PlantCalendar;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plant that has been read and found valid.
 *
 * @param step milliseconds between evaluations
 * @param tags in the order written; a tag's index here is its slot
 * @param renamed the new names of renamed tags, by their earlier ones
 * @param assets each after those whose results it uses
 */
public record Plant(
        String name,
        PlantCalendar calendar,
        long step,
        SignalText atmosphere,
        Map<String, Fluid> fluids,
        List<Tag> tags,
        Map<String, String> renamed,
        List<AssetSpec> assets,
        List<String> sources,
        AlertRules rules,
        Prices prices,
        DisplayUnits units) {
    /** The source that it names, or else the plant's only one; empty if there is none. */
    public String sourceOf(Tag tag) {
        return tag.source().isEmpty() && sources.size() == 1 ? sources.get(0) : tag.source();
    }
    /** The slot of the tag of that name, or −1. */
    public int slotOf(String tag) {
        return IntStream.range(0, tags.size())
                .filter(slot -> tags.get(slot).name().equals(tag))
                .findFirst()
                .orElse(-1);
    }

    /** The atmosphere in Pa, or NaN if it is a tag. */
    public double constantAtmosphere() {
        return units.atmosphere();
    }

    /** The same plant, in which every tag's samples hold for so many milliseconds. */
    public Plant holding(long millis) {
        return new Plant(
                name,
                calendar,
                step,
                atmosphere,
                fluids,
                tags.stream()
                        .map(tag -> new Tag(
                                tag.name(),
                                tag.unit(),
                                tag.accuracy(),
                                tag.low(),
                                tag.high(),
                                millis,
                                tag.typical(),
                                tag.source(),
                                tag.address(),
                                tag.scaling(),
                                tag.rules(),
                                tag.place()))
                        .toList(),
                renamed,
                assets,
                sources,
                rules,
                prices,
                units);
    }

    /** With only these, among which must be all that they use. */
    public Plant part(List<Tag> someTags, List<AssetSpec> someAssets) {
        return new Plant(
                name,
                calendar,
                step,
                atmosphere,
                fluids,
                someTags,
                Map.of(),
                someAssets,
                sources,
                rules,
                prices,
                units);
    }

    public ZoneId zone() {
        return calendar.zone();
    }

    public Wording wording() {
        return new Wording(units, zone());
    }

    /** Just what one asset rests on, at a step of at least so many milliseconds. */
    public Plant around(String asset, long shortestStep) {
        Set<String> needed = new HashSet<>(List.of(asset, atmosphere.text()));
        Set<String> tagNames = tags.stream().map(Tag::name).collect(Collectors.toSet());
        Deque<AssetSpec> kept = new ArrayDeque<>();
        for (int index = assets.size() - 1; index >= 0; index--) {
            AssetSpec spec = assets.get(index);
            if (needed.contains(spec.name())) {
                spec.signals().stream()
                        .map(SignalText::text)
                        .forEach(signal -> needed.add(tagNames.contains(signal) ? signal : Assembly.assetOf(signal)));
                kept.addFirst(new AssetSpec(
                        spec.name(),
                        spec.kind(),
                        spec.settings(),
                        spec.signals(),
                        spec.rules(),
                        List.of(),
                        spec.basis(),
                        spec.revision()));
            }
        }
        return new Plant(
                name,
                calendar,
                Math.max(1, (shortestStep + step - 1) / step) * step,
                atmosphere,
                fluids,
                tags.stream().filter(tag -> needed.contains(tag.name())).toList(),
                Map.of(),
                List.copyOf(kept),
                sources,
                rules,
                prices,
                units);
    }
}
