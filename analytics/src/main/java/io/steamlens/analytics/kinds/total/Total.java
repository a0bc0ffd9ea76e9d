package io.steamlens.analytics.kinds.total;

import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Count;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Surroundings;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Dimension;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds a flow up by the day and for good. Gaps add nothing, and show in the coverage. */
final class Total implements Asset {
    static final String FIRST_DAY = "no day has ended yet";
    private static final long NOT_STARTED = Long.MIN_VALUE;
    private static final int MOST_DAYS_LISTED = 62;

    private final Surroundings plant;

    /** For a totaliser's flow: the seconds up to this step over which it is the mean. */
    private final Input counted;

    private final List<Counter> counters = new ArrayList<>();
    private final List<Table.Column> columns = new ArrayList<>();
    private final Result coverageToday;
    private final Result coverageYesterday;
    private final Result coverageTotal;
    private long first = NOT_STARTED;
    private long last;
    private long dayStart;
    private long dayEnd;
    private long yesterdayLength;

    /** For each day: the sums, the seconds covered and the seconds in all. */
    private @Nullable Map<LocalDate, double[]> days;

    Total(Settings settings, Wiring wiring) {
        plant = wiring.plant();
        Optional<Count> count = plant.count(settings.get(TotalKind.FLOW));
        counted = count.map(found -> wiring.input(found.seconds())).orElseGet(wiring::none);
        Input flow = count.map(found -> wiring.input(found.rate()))
                .filter(rate -> rate.dimension() != POWER)
                .orElseGet(() -> wiring.input(settings, TotalKind.FLOW));
        Input mass = flow.dimension() == MASS_FLOW ? flow : wiring.none();
        Input volume = flow.dimension() == MASS_FLOW ? wiring.none() : flow;
        if (settings.has(TotalKind.FLUID)) {
            Fluid fluid = plant.fluid(settings.get(TotalKind.FLUID));
            if (!settings.has(TotalKind.AT_TEMPERATURE)
                    && (fluid == Aqueous.WATER || (fluid instanceof Gas && flow.dimension() == VOLUME_FLOW))) {
                settings.note("has no temperature, so the density is that at 20 °C. Add temperature.");
            }
            FluidPoint.checkFlow(settings, TotalKind.FLOW, flow, fluid);
            if (!settings.has(TotalKind.AT_PRESSURE)
                    && (fluid == Aqueous.STEAM || (fluid instanceof Gas && flow.dimension() == VOLUME_FLOW))) {
                settings.mistake(
                        TotalKind.FLUID, "needs a pressure for its density. Add pressure, or leave out fluid.");
            }
            FluidPoint point = new FluidPoint(
                    wiring,
                    fluid,
                    wiring.input(settings, TotalKind.AT_PRESSURE),
                    wiring.input(settings, TotalKind.AT_TEMPERATURE));
            Input byMass = point.byMass(flow);
            mass = byMass;
            volume = fluid instanceof Gas
                    ? wiring.working(NORMAL_FLOW, () -> byMass.value() / fluid.normalDensity())
                    : point.byVolume(flow);
        }
        if (!settings.has(TotalKind.FLUID)
                && (settings.has(TotalKind.AT_PRESSURE) || settings.has(TotalKind.AT_TEMPERATURE))) {
            settings.note("has no fluid, so pressure and temperature are not used. Add fluid.");
        }
        if (mass.given()) {
            counters.add(new Counter(
                    "mass",
                    mass,
                    wiring.result(TotalKind.MASS_TODAY),
                    wiring.result(TotalKind.MASS_YESTERDAY),
                    wiring.result(TotalKind.MASS_TOTAL)));
            columns.add(new Table.Column("mass", MASS));
        }
        if (volume.dimension() == NORMAL_FLOW) {
            counters.add(new Counter(
                    "volume",
                    volume,
                    wiring.result(TotalKind.NORMAL_TODAY),
                    wiring.result(TotalKind.NORMAL_YESTERDAY),
                    wiring.result(TotalKind.NORMAL_TOTAL)));
            columns.add(new Table.Column("normal_volume", Dimension.NORMAL_VOLUME));
        } else if (volume.given()) {
            counters.add(new Counter(
                    "volume",
                    volume,
                    wiring.result(TotalKind.VOLUME_TODAY),
                    wiring.result(TotalKind.VOLUME_YESTERDAY),
                    wiring.result(TotalKind.VOLUME_TOTAL)));
            columns.add(new Table.Column("volume", VOLUME));
        }
        columns.add(new Table.Column("coverage", RATIO));
        coverageToday = wiring.result(TotalKind.COVERAGE_TODAY);
        coverageYesterday = wiring.result(TotalKind.COVERAGE_YESTERDAY);
        coverageTotal = wiring.result(TotalKind.COVERAGE_TOTAL);
        wiring.then(this::count);
    }

    private void count() {
        double elapsed = (plant.now() - last) / 1000.0;
        last = plant.now();
        if (first == NOT_STARTED) {
            first = last;
            startDay(last);
        }
        for (int index = 0; index < counters.size(); index++) {
            counters.get(index).book(elapsed, plant.step() / 1000.0);
        }
        while (last >= dayEnd) {
            noteDay(dayEnd);
            counters.forEach(Counter::closeDay);
            yesterdayLength = dayEnd - dayStart;
            startDay(dayEnd);
        }
        double today = Double.POSITIVE_INFINITY;
        double yesterday = today;
        double ever = today;
        for (int index = 0; index < counters.size(); index++) {
            Counter counter = counters.get(index);
            if (counted.given()) {
                counter.bookPast(counted.value(), (last - dayStart) / 1000.0, yesterdayLength / 1000.0);
            } else {
                counter.hold(plant.step() / 1000.0);
            }
            counter.publish(yesterdayLength > 0);
            today = Math.min(today, counter.today.weight());
            yesterday = Math.min(yesterday, counter.yesterday.weight());
            ever = Math.min(ever, counter.ever.weight());
        }
        coverageToday.set(share(today, last - dayStart));
        coverageTotal.set(share(ever, last - first));
        coverageYesterday.set(share(yesterday, yesterdayLength));
        if (yesterdayLength == 0) {
            coverageYesterday.unavailable(FIRST_DAY);
        }
    }

    private static double share(double seconds, long millis) {
        return millis == 0 ? 1 : Math.min(1, 1000 * seconds / millis);
    }

    private void startDay(long time) {
        LocalDate day = plant.calendar().dayOf(time);
        dayStart = plant.calendar().startOf(day);
        dayEnd = plant.calendar().startOf(day.plusDays(1));
    }

    private void noteDay(long end) {
        if (days != null && end > dayStart) {
            days.put(
                    plant.calendar().dayOf(dayStart),
                    DoubleStream.concat(
                                    counters.stream().mapToDouble(counter -> counter.today.sum()),
                                    DoubleStream.of(
                                            counters.stream()
                                                    .mapToDouble(counter -> counter.today.weight())
                                                    .min()
                                                    .orElse(0),
                                            (dayEnd - dayStart) / 1000.0))
                            .toArray());
        }
    }

    @Override
    public void startSummary() {
        days = new TreeMap<>();
    }

    @Override
    public List<Table> summarise() {
        noteDay(last);
        Map<LocalDate, double[]> all = requireNonNull(days);
        boolean daily = all.size() <= MOST_DAYS_LISTED;
        Map<String, double[]> periods = new LinkedHashMap<>();
        all.forEach((day, sums) -> periods.merge(
                daily ? day.toString() : YearMonth.from(day).toString(),
                sums,
                (one, other) -> IntStream.range(0, one.length)
                        .mapToDouble(index -> one[index] + other[index])
                        .toArray()));
        List<Table.Row> rows = new ArrayList<>();
        periods.forEach((period, sums) -> {
            double[] figures = Arrays.copyOf(sums, columns.size());
            figures[figures.length - 1] /= sums[figures.length];
            rows.add(Table.Row.of(period, figures));
        });
        return List.of(new Table("totals", "Totals", daily ? "day" : "month", columns, rows));
    }

    /** The sums of a quantity that the asset did not count before start from zero. */
    @Override
    public void checkpoint(Checkpoint state) {
        state.lasting();
        first = state.field("first", first);
        last = state.field("last", last);
        dayStart = state.field("dayStart", dayStart);
        dayEnd = state.field("dayEnd", dayEnd);
        yesterdayLength = state.field("yesterdayLength", yesterdayLength);
        for (int index = 0; index < counters.size(); index++) {
            state.part(columns.get(index).name(), counters.get(index));
        }
    }

    @Override
    public Map<String, DoubleConsumer> settable() {
        return counters.stream().collect(Collectors.toMap(Counter::runningTotal, counter -> counter.ever::setSum));
    }
}
