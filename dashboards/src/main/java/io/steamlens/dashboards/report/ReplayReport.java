package io.steamlens.dashboards.report;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Coverage;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.LossAccount;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.study.average.Averager;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Method;
import io.steamlens.analytics.study.average.Track;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.LossTable;
import io.steamlens.dashboards.text.TextTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Listens to a replay, and writes its report: the findings first, then each asset, the flows, and the data. */
public final class ReplayReport implements SampleSink {
    private final Plant plant;
    private final List<PartObserver> parts;
    private final AssetSection[] sections;
    private final Map<String, AssetSection> byName;
    private final Averager averager;
    private final Screen[] screens;
    private final List<Measure> measures;

    /** Where each source's, tag's and asset's condition stands in the whole plant. */
    private final Map<List<String>, Integer> places = new HashMap<>();

    /** It must hear the plant's samples, and each part's {@link #listener} that part's steps. The whole is not stepped. */
    public ReplayReport(Engine whole, List<Engine> ofParts) {
        plant = whole.plant();
        screens = Screen.allOf(plant);
        int tags = plant.tags().size();
        Set<String> unmetered = whole.assets().stream()
                .flatMap(ReplayReport::unmetered)
                .map(Output::name)
                .collect(Collectors.toSet());
        measures = Measure.allOf(whole).stream()
                .filter(measure -> !measure.derived() || unmetered.contains(measure.name()))
                .toList();
        averager = new Averager(
                Method.by(Grouping.DAY, plant.calendar(), true),
                slot -> slot < tags ? plant.tags().get(slot).staleAfter() : plant.step());
        Map<String, Track> tracks = measures.stream()
                .filter(Measure::derived)
                .collect(Collectors.toMap(Measure::name, measure -> averager.track(measure.slot())));
        parts = ofParts.stream().map(engine -> new PartObserver(engine, tracks)).toList();
        byName = parts.stream()
                .flatMap(part -> Arrays.stream(part.sections))
                .collect(Collectors.toMap(AssetSection::name, section -> section));
        sections =
                plant.assets().stream().map(asset -> byName.get(asset.name())).toArray(AssetSection[]::new);
        whole.alarms().forEach(alarm -> places.put(List.of(alarm.asset(), alarm.condition()), places.size()));
    }

    public Engine.Listener listener(int part) {
        return parts.get(part);
    }

    /** The flows that a kind draws with their uncertainty are those that it exists to work out. */
    private static Stream<Output> unmetered(WiredAsset asset) {
        return asset.outputs().stream()
                .filter(output -> output.dimension() == Dimension.MASS_FLOW
                        && asset.trends().stream()
                                .anyMatch(chart ->
                                        chart.results().get(0).equals(output.type()) && chart.hasBand(output.type())));
    }

    @Override
    public void accept(int slot, long time, double value) {
        averager.accept(slot, time, screens[slot].apply(value));
    }

    /** Every alert so far, in the order raised. The parts that share a source each have its alerts. */
    public AlertLoad load() {
        return new AlertLoad(
                parts.stream()
                        .flatMap(PartObserver::alerts)
                        .distinct()
                        .sorted(Comparator.comparingLong(Alert::raised)
                                .thenComparingInt(alert -> places.getOrDefault(alert.key(), 0)))
                        .toList(),
                parts.get(0).first,
                parts.get(0).last,
                this::timeActive);
    }

    private long timeActive(Alert alert) {
        return parts.stream().mapToLong(part -> part.timeActive(alert)).max().orElseThrow();
    }

    /** For how much of its running time each asset was judged, and why not for the rest. The least judged come first. */
    public TextTable coverage() {
        return new TextTable(
                "How much of their running time the assets were judged",
                List.of("asset", "judged", "otherwise, mostly because"),
                3,
                Arrays.stream(sections)
                        .filter(section -> section.coverage().isPresent())
                        .sorted(Comparator.comparingDouble(
                                section -> section.coverage().orElseThrow().share()))
                        .map(section -> {
                            Coverage coverage = section.coverage().orElseThrow();
                            return List.of(
                                    section.name(),
                                    coverage.runningMillis() == 0
                                            ? "never ran"
                                            : Figures.wholePercent(coverage.share()),
                                    coverage.reasons().stream()
                                            .limit(2)
                                            .map(reason -> reason.text() + " (" + Figures.percent(reason.share()) + ")")
                                            .collect(Collectors.joining("; ")));
                        })
                        .toList());
    }

    public long steps() {
        return parts.get(0).steps;
    }

    /** Ends the listening. The lines say what was found in the files. */
    public String html(boolean calibrated, List<String> aboutTheData) {
        AlertLoad load = load();
        long first = load.from();
        long last = load.to();
        List<LossAccount.Entry> losses = parts.stream()
                .flatMap(part -> part.losses.ranked().stream())
                .sorted(LossAccount.RANK)
                .toList();
        Html firstPage = Page.start(
                plant.name(),
                "%s to %s (%s). %s"
                        .formatted(
                                TextTable.time(first, plant.zone()),
                                TextTable.time(last, plant.zone()),
                                Figures.zone(plant.zone()),
                                calibrated
                                        ? "The models are calibrated to the plant."
                                        : "The models are not calibrated, so only large deviations show."));
        Html html = new Html();
        html.folds = true;
        FlowSections flows = new FlowSections(html, averager.finish(measures, first, Math.max(last, first + 1)));
        Map<Boolean, List<Alert>> aboutData = load.alerts().stream()
                .filter(alert -> alert.withdrawnFor().isEmpty())
                .collect(Collectors.partitioningBy(alert -> TagConditions.ALL.stream()
                        .filter(type -> !type.equals(TagConditions.SUSPECT))
                        .anyMatch(type -> type.name().equals(alert.condition()))));
        html.chapter("Findings", true);
        writeFindings(html, requireNonNull(aboutData.get(false)));
        if (requireNonNull(aboutData.get(false)).isEmpty()) {
            html.add(
                    "<div class=\"finding info\"><p><b>Nothing abnormal was found in the plant, in the time for which it was judged.</b></p></div>\n");
        }
        flows.caveat();
        TextTable lost = LossTable.of(losses, plant.prices().currency());
        if (!lost.rows().isEmpty()) {
            html.chapter(lost.title(), true).table(lost);
            html.add(
                    "<p class=quiet>Only what could be saved is listed, and each loss once. One within its own uncertainty is left out. A year's figure takes a week of data, and a loss that no instrument's error would explain.</p>\n");
        }
        TextTable coverage = coverage();
        if (!coverage.rows().isEmpty()) {
            html.chapter("What was judged", false)
                    .add("<h4>{}</h4>", coverage.title())
                    .table(coverage);
        }
        if (sections.length > 0) {
            html.chapter("Assets", true);
        }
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
            html.chapter("The load on operators", false)
                    .add("<p>{}</p>", load.summary())
                    .table(TextTable.of(load));
        }
        Summary summary = new Summary(firstPage, plant.prices().currency());
        summary.write(
                losses,
                ranked(requireNonNull(aboutData.get(false))).map(this::headline).toList(),
                judgedShare());
        summary.contents(html.chapters());
        return firstPage.toString() + html;
    }

    private double judgedShare() {
        List<Coverage> all = Arrays.stream(sections)
                .flatMap(section -> section.coverage().stream())
                .filter(one -> one.runningMillis() > 0)
                .toList();
        return all.stream()
                        .mapToDouble(one -> one.share() * one.runningMillis())
                        .sum()
                / all.stream().mapToDouble(Coverage::runningMillis).sum();
    }

    private Summary.Item headline(List<Alert> spells) {
        Alert earliest = spells.get(0);
        return new Summary.Item(
                Values.word(earliest.severity()),
                "%s: %s, for %s%s%s."
                        .formatted(
                                earliest.asset(),
                                earliest.condition().replace('-', ' '),
                                Figures.duration(duration(spells) / 1000.0),
                                price(spells),
                                spells.get(spells.size() - 1).active() ? ", and still at the end" : ""));
    }

    /** Each condition's spells: the critical ones first, and then by what they cost. */
    private Stream<List<Alert>> ranked(List<Alert> alerts) {
        return alerts.stream()
                .collect(Collectors.groupingBy(alert -> alert.key(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.<List<Alert>, Boolean>comparing(
                                spells -> spells.get(0).severity() == Severity.CRITICAL)
                        .thenComparingDouble(
                                spells -> cost(spells, Costs::firmDuring) + cost(spells, Costs::possibleDuring))
                        .thenComparing(spells -> spells.get(0).severity())
                        .thenComparingLong(this::duration)
                        .reversed());
    }

    private void writeFindings(Html html, List<Alert> alerts) {
        ranked(alerts).forEach(spells -> {
            Alert earliest = spells.get(0);
            html.add(
                    "<div class=\"finding {}\"><p><b>{}: {}</b> ({}){}</p><p>{}</p><p class=quiet>{} {}, active for {}{}.</p></div>\n",
                    Values.word(earliest.severity()),
                    earliest.asset(),
                    earliest.condition().replace('-', ' '),
                    Values.word(earliest.severity()),
                    price(spells),
                    earliest.message(),
                    spells.size() == 1 ? "Raised at" : "Raised " + spells.size() + " times from",
                    TextTable.time(earliest.raised(), plant.zone()),
                    Figures.duration(duration(spells) / 1000.0),
                    spells.get(spells.size() - 1).active() ? " and still active at the end" : "");
        });
    }

    private String price(List<Alert> spells) {
        double firm = cost(spells, Costs::firmDuring);
        double possible = cost(spells, Costs::possibleDuring);
        return firm + possible == 0
                ? ""
                : ", about " + plant.units().show(firm > possible ? firm : firm + possible, Dimension.MONEY, 2)
                        + " while active" + (firm > possible ? "" : ", unless it is an instrument");
    }

    private double cost(List<Alert> spells, ToDoubleBiFunction<Costs, String> part) {
        return Optional.ofNullable(byName.get(spells.get(0).asset()))
                .flatMap(AssetSection::costs)
                .map(costs -> part.applyAsDouble(costs, spells.get(0).condition()))
                .orElse(0.0);
    }

    private long duration(List<Alert> spells) {
        return spells.stream().mapToLong(this::timeActive).sum();
    }
}
