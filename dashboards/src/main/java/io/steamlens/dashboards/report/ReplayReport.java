package io.steamlens.dashboards.report;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.study.average.Averager;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Method;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Listens to a replay, and writes its report: the findings first, then each asset, the flows, and the data. */
public final class ReplayReport implements Engine.Listener, SampleSink {
    private static final int DETAIL_SAMPLES = 100;

    private final Engine engine;
    private final Plant plant;
    private final AssetSection[] sections;
    private final List<Alert> cleared = new ArrayList<>();
    private final Averager averager;
    private final List<Measure> measures;
    private final int[] slots;
    private final Signal[] averaged;
    private long first;
    private long last;
    private long steps;

    /** It must hear the samples as well as the steps. */
    public ReplayReport(Engine engine) {
        this.engine = engine;
        plant = engine.plant();
        sections = engine.assets().stream()
                .map(asset -> new AssetSection(asset, plant.step()))
                .toArray(AssetSection[]::new);
        engine.assets().forEach(asset -> asset.asset().startSummary());
        int tags = plant.tags().size();
        List<Output> outputs = engine.outputs();
        measures = Measure.allOf(engine).stream()
                .filter(measure -> !measure.derived()
                        || measure.dimension() == Dimension.COST_RATE
                        || isUnmetered(outputs.get(measure.slot() - tags)))
                .toList();
        slots = measures.stream()
                .filter(Measure::derived)
                .mapToInt(Measure::slot)
                .toArray();
        averaged = Arrays.stream(slots)
                .mapToObj(slot -> outputs.get(slot - tags).signal())
                .toArray(Signal[]::new);
        averager = new Averager(
                Method.by(Grouping.DAY, plant.zone(), true),
                slot -> slot < tags ? plant.tags().get(slot).staleAfter() : plant.step());
    }

    /** The flows that a kind draws with their uncertainty are those that it exists to work out. */
    private boolean isUnmetered(Output output) {
        return output.dimension() == Dimension.MASS_FLOW
                && engine.assets().stream()
                        .anyMatch(asset -> asset.name().equals(output.asset())
                                && asset.trends().stream()
                                        .anyMatch(
                                                chart -> chart.results().get(0).equals(output.type())
                                                        && chart.hasBand(output.type())));
    }

    @Override
    public void accept(int slot, long time, double value) {
        averager.accept(slot, time, value);
    }

    @Override
    public void step(long time) {
        first = steps == 0 ? time : first;
        last = time;
        long stride = Math.max(1, Long.highestOneBit(steps / DETAIL_SAMPLES));
        for (AssetSection section : sections) {
            section.observe(time);
            if (steps % stride == 0) {
                section.sampleDetails(stride);
            }
        }
        for (int index = 0; index < slots.length; index++) {
            averager.accept(slots[index], time, averaged[index].value());
        }
        steps++;
    }

    @Override
    public void alert(Alert alert) {
        if (!alert.active()) {
            cleared.add(alert);
        }
    }

    /** Every alert so far, in the order raised. */
    public AlertLoad load() {
        return new AlertLoad(
                Stream.concat(cleared.stream(), engine.activeAlerts().stream())
                        .sorted(Comparator.comparingLong(Alert::raised))
                        .toList(),
                first,
                last);
    }

    public long steps() {
        return steps;
    }

    /** Ends the listening. The lines say what was found in the files. */
    public String html(boolean calibrated, List<String> aboutTheData) {
        Html html = Page.start(
                plant.name(),
                "%s to %s (%s). %s"
                        .formatted(
                                TextTable.time(first, plant.zone()),
                                TextTable.time(last, plant.zone()),
                                Figures.zone(plant.zone()),
                                calibrated
                                        ? "The models are calibrated to the plant."
                                        : "The models are not calibrated, so only large deviations show."));
        AlertLoad load = load();
        FlowSections flows = new FlowSections(html, averager.finish(measures, first, Math.max(last, first + 1)));
        Map<Boolean, List<Alert>> aboutData = load.alerts().stream()
                .filter(alert -> alert.withdrawnFor().isEmpty())
                .collect(Collectors.partitioningBy(alert ->
                        TagConditions.ALL.stream().anyMatch(type -> type.name().equals(alert.condition()))));
        html.add("<h2>Findings</h2>\n");
        writeFindings(html, requireNonNull(aboutData.get(false)));
        if (requireNonNull(aboutData.get(false)).isEmpty()) {
            html.add("<div class=\"finding info\"><p><b>Nothing abnormal was found in the plant.</b></p></div>\n");
        }
        flows.caveat();
        flows.costs();
        html.add(sections.length == 0 ? "" : "<h2>Assets</h2>\n");
        for (AssetSection section : sections) {
            section.write(
                    html,
                    plant,
                    load.alerts().stream()
                            .filter(alert -> alert.asset().equals(section.name()))
                            .map(alert -> new Plot.Spell((double) alert.raised(), (double)
                                    alert.cleared().orElse(last)))
                            .toList());
        }
        flows.totals();
        flows.typicalOperation();
        flows.dataQuality(aboutTheData);
        writeFindings(html, requireNonNull(aboutData.get(true)));
        if (!load.alerts().isEmpty()) {
            html.add("<h2>The load on operators</h2>\n<p>{}</p>", load.summary())
                    .table(TextTable.of(load));
        }
        return html.toString();
    }

    private void writeFindings(Html html, List<Alert> alerts) {
        alerts.stream()
                .collect(Collectors.groupingBy(alert -> alert.key(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.<List<Alert>, Severity>comparing(
                                spells -> spells.get(0).severity())
                        .thenComparingDouble(this::cost)
                        .thenComparingLong(this::duration)
                        .reversed())
                .forEach(spells -> {
                    Alert earliest = spells.get(0);
                    html.add(
                            "<div class=\"finding {}\"><p><b>{}: {}</b> ({}){}</p><p>{}</p><p class=quiet>{} {}, active for {}{}.</p></div>\n",
                            Values.word(earliest.severity()),
                            earliest.asset(),
                            earliest.condition().replace('-', ' '),
                            Values.word(earliest.severity()),
                            cost(spells) > 0
                                    ? ", about " + plant.units().show(cost(spells), Dimension.MONEY, 2)
                                            + " while active"
                                    : "",
                            earliest.message(),
                            spells.size() == 1 ? "Raised at" : "Raised " + spells.size() + " times from",
                            TextTable.time(earliest.raised(), plant.zone()),
                            Figures.duration(duration(spells) / 1000.0),
                            spells.get(spells.size() - 1).active() ? " and still active at the end" : "");
                });
    }

    private double cost(List<Alert> spells) {
        return Arrays.stream(sections)
                .filter(section -> section.name().equals(spells.get(0).asset()))
                .mapToDouble(section -> section.costDuring(spells.get(0).condition()))
                .sum();
    }

    private long duration(List<Alert> spells) {
        return spells.stream()
                .mapToLong(alert -> alert.cleared().orElse(last) - alert.raised())
                .sum();
    }
}
