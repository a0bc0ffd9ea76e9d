package io.steamlens.analytics.study.discovery;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes assets for a plant of which only the tags are known, and words the evidence for each. */
public final class Discovery {
    private final List<TagHistory> flows;
    private final List<Proposal> proposals = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    private Discovery(Survey survey, Plant plant) {
        flows = survey.usable(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW);
        plant.tags().forEach(tag -> names.add(tag.name()));
    }

    public static List<Proposal> propose(Survey survey, Plant plant) {
        Discovery found = new Discovery(survey, plant);
        List<TagHistory> gauges = new ArrayList<>(survey.usable(PRESSURE));
        List<List<TagHistory>> redundant = RedundantGauges.among(gauges, found.flows);
        redundant.forEach(group -> gauges.removeAll(group.subList(1, group.size())));
        List<Link> links = Chains.of(found.flows, gauges);
        Fluids fluids = new Fluids(links, survey.usable(TEMPERATURE));
        links.forEach(link -> found.addLink(link, fluids.of(link)));
        survey.usable(PRESSURE_DIFFERENCE).forEach(drop -> found.addDifferential(drop, gauges, fluids));
        Balances.among(survey.usable(MASS_FLOW)).forEach(found::addBalance);
        redundant.forEach(found::addRedundant);
        return found.proposals;
    }

    /** The pressures that none of these uses. */
    public static List<String> leftOver(Survey survey, List<Proposal> proposals) {
        Set<String> used =
                proposals.stream().flatMap(proposal -> proposal.tags().stream()).collect(Collectors.toSet());
        return survey.all(PRESSURE, PRESSURE_DIFFERENCE).stream()
                .map(gauge -> gauge.name)
                .filter(name -> !used.contains(name))
                .toList();
    }

    private void add(
            String name, String kind, Map<String, Object> keys, List<Finding> evidence, Stream<TagHistory> tags) {
        String plain = name.replaceAll("[^\\p{L}\\d_-]+", "-");
        String unique = plain;
        for (int copy = 2; !names.add(unique); copy++) {
            unique = plain + "-" + copy;
        }
        proposals.add(new Proposal(
                unique, kind, keys, evidence, tags.map(tag -> tag.name).toList()));
    }

    private static Map<String, Object> keys(Fluids.Choice fluid, TagHistory flow, String thermometerKey) {
        Map<String, Object> keys = new LinkedHashMap<>(Map.of("fluid", fluid.fluid()));
        keys.put("flow", flow.name);
        fluid.thermometer().ifPresent(thermometer -> keys.put(thermometerKey, thermometer.name));
        return keys;
    }

    private static Finding describe(Fluids.Choice fluid) {
        return Finding.of(
                "It is taken to be %s, %s.%s",
                fluid.fluid(),
                fluid.reason(),
                fluid.thermometer()
                        .map(one -> Finding.of(" %s is taken for its thermometer by its loop number.", one.name))
                        .orElse(Finding.of(" Add its thermometer, if it has one.")));
    }

    private static Finding describe(Law law, TagHistory flow, String subject) {
        return Finding.of(
                "The square of %s explains %s of the changes in its %s, which would be %s at no flow.",
                flow.name,
                Figures.wholePercent(law.explained()),
                subject,
                Amount.of(subject.equals("rise") ? -law.offset() : law.offset(), PRESSURE_DIFFERENCE, 2));
    }

    private void addLink(Link link, Fluids.Choice fluid) {
        Map<String, Object> keys = keys(fluid, link.flow(), link.pump() ? "temperature" : "inlet_temperature");
        keys.put(link.pump() ? "suction_pressure" : "inlet_pressure", link.inlet().name);
        keys.put(link.pump() ? "discharge_pressure" : "outlet_pressure", link.outlet().name);
        add(
                (link.pump() ? "pump-" : "") + link.inlet().name + "-to-" + link.outlet().name,
                link.pump() ? "pump" : "line",
                keys,
                List.of(
                        describe(
                                fluid.fluid().equals("water") ? link.liquid() : link.gas(),
                                link.flow(),
                                link.pump() ? "rise" : "drop"),
                        link.joined()
                                ? Finding.of(
                                        "%s also follows what %s does apart from that flow.",
                                        link.outlet().name, link.inlet().name)
                                : Finding.of(
                                        "Check this one: %s is too steady to show that the two are joined, and another steady gauge might do as well.",
                                        link.inlet().name),
                        describe(fluid)),
                Stream.of(link.inlet(), link.outlet()));
    }

    /** Its readings cannot say where it stands, so it takes a gauge with the flow's loop number, or one near its own. */
    private void addDifferential(TagHistory drop, List<TagHistory> gauges, Fluids fluids) {
        record Fit(TagHistory flow, Law law) {}
        flows.stream()
                .flatMap(flow ->
                        Law.fit(flow.running(), row -> flow.values[row] * flow.values[row], row -> drop.values[row])
                                .filter(law -> law.loss() > 2 * Math.abs(law.offset()))
                                .map(law -> new Fit(flow, law))
                                .stream())
                .min(Comparator.comparingDouble(fit -> fit.law.scatter()))
                .ifPresent(fit -> Stream.concat(
                                gauges.stream().filter(gauge -> gauge.hints.sameLoop(fit.flow.hints)),
                                gauges.stream().filter(gauge -> gauge.hints.nearLoop(drop.hints)))
                        .filter(gauge -> gauge.usual > 2 * drop.usual)
                        .findFirst()
                        .ifPresent(gauge -> {
                            Fluids.Choice fluid = fluids.of(fit.flow, gauge);
                            Map<String, Object> keys = keys(fluid, fit.flow, "inlet_temperature");
                            keys.put("inlet_pressure", gauge.name);
                            keys.put("measured_drop", drop.name);
                            add(
                                    "across-" + drop.name,
                                    "line",
                                    keys,
                                    List.of(
                                            describe(fit.law, fit.flow, "drop"),
                                            Finding.of(
                                                    "Check this one: %s is taken for its pressure by its loop number alone.",
                                                    gauge.name),
                                            describe(fluid)),
                                    Stream.of(drop, gauge));
                        }));
    }

    private void addBalance(Balances.Node node) {
        Map<String, Object> streams = new LinkedHashMap<>();
        for (String end : List.of("to", "from")) {
            for (TagHistory flow : end.equals("to") ? node.in() : node.out()) {
                streams.put(
                        (end.equals("to") ? "in-" : "out-") + (streams.size() + 1),
                        new TreeMap<>(Map.of(end, "node", "flow", flow.name)));
            }
        }
        Function<List<TagHistory>, String> sum =
                side -> side.stream().map(flow -> flow.name).collect(Collectors.joining(" + "));
        add(
                "balance-" + node.in().get(0).name,
                "balance",
                Map.of("streams", streams),
                List.of(
                        Finding.of(
                                "%s equals %s, but for a standing gap of %s and a scatter of ±%s.",
                                sum.apply(node.in()),
                                sum.apply(node.out()),
                                Amount.of(node.gap(), MASS_FLOW, 2),
                                Amount.of(2 * node.scatter(), MASS_FLOW, 2)),
                        Finding.of(
                                "The readings cannot say which side is the way in. Check that, and that none of these tags is worked out from the others.")),
                Stream.empty());
    }

    private void addRedundant(List<TagHistory> group) {
        add(
                "gauges-" + group.get(0).name,
                "redundant",
                Map.of("signals", group.stream().map(gauge -> gauge.name).toList()),
                List.of(
                        Finding.of(
                                "They agree within their accuracies and move together, and no flow explains what they differ by."),
                        Finding.of(
                                "It finds one that strays by about %s or more.",
                                Amount.of(
                                        Math.hypot(group.get(0).accuracy, group.get(1).accuracy),
                                        PRESSURE_DIFFERENCE,
                                        1))),
                group.stream());
    }
}
