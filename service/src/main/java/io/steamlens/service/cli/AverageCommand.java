package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.average.Averager;
import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Averaging;
import io.steamlens.analytics.study.average.Counters;
import io.steamlens.analytics.study.average.Gate;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Method;
import io.steamlens.analytics.study.average.Modes;
import io.steamlens.analytics.study.average.SignalHistory;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.dashboards.report.AverageReport;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.FileSignals;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.history.PlainFiles;
import io.steamlens.service.history.PlantFiles;
import io.steamlens.service.history.Stored;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.plantfile.PointFile;
import io.steamlens.service.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "average",
        description = "Gives time-weighted means and totals of historian exports, or of a plant's store.")
final class AverageCommand extends Subcommand {
    private static final long USUAL_GAP = Duration.ofDays(1).toMillis();

    enum Format {
        TEXT,
        CSV,
        JSON
    }

    @Parameters(
            paramLabel = "FILE",
            description = "Historian exports, or - for standard input. With none, the store of --plant.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--plant", paramLabel = "PLANT", description = "Also average its results.")
    @Nullable
    Path plantPath;

    @Option(names = "--calibration", paramLabel = "FILE", description = "In place of the plant file's own.")
    @Nullable
    Path calibration;

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Option(names = "--by", paramLabel = "PERIOD", description = "hour, shift, day, week, month or year.")
    Grouping by = Grouping.ALL;

    @Mixin
    CalendarOptions days = new CalendarOptions();

    @Option(
            names = "--counter",
            paramLabel = "NAME",
            description = "A totaliser: its total is its increase. * stands for anything.")
    List<String> counters = new ArrayList<>();

    @Option(
            names = "--rollover",
            paramLabel = "NUMBER",
            description = "Where the totalisers roll over to zero. Default: inferred.")
    double rollover = Double.NaN;

    @Option(
            names = "--max-gap",
            paramLabel = "TIME",
            description = "The longest that a sample holds, like '1 h'. Default: the plant's stale_after, or 1 d.")
    @Nullable
    String maxGap;

    @Option(names = "--linear", description = "Draw a line from sample to sample, rather than hold each.")
    boolean linear;

    @Option(
            names = "--while",
            paramLabel = "CONDITION",
            description = "Only while this holds, like 'FT-201 > 2 t/h and not RUN-2'.")
    List<String> conditions = new ArrayList<>();

    @Option(names = "--signal", paramLabel = "NAME", description = "Only this signal. * stands for anything.")
    List<String> wanted = new ArrayList<>();

    @Option(names = "--typical", description = "Also give percentiles and the commonest operating modes.")
    boolean typical;

    @Option(names = "--save-point", paramLabel = "FILE", description = "Save the means as an operating point for calc.")
    @Nullable
    Path point;

    @Option(
            names = "--mode",
            paramLabel = "NUMBER",
            description = "With --save-point: that mode rather than the means.")
    int mode;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write report.html there.")
    @Nullable
    Path out;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text, csv or json.")
    Format format = Format.TEXT;

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        reading.totalisers = name ->
                counters.stream().anyMatch(counter -> Averaging.fits(counter).test(name));
        String gap = maxGap;
        Optional<Long> hold = Optional.ofNullable(gap)
                .map(text -> Math.round(1000
                        * option(
                                "--max-gap",
                                () -> Quantity.parse(text, Dimension.TIME).base())));
        if (hold.filter(millis -> millis <= 0 || millis > 36_500 * USUAL_GAP).isPresent()) {
            throw new BadInputException("--max-gap: must be over zero and under a hundred years. Write it like '1 h'.");
        }
        if (plantPath != null) {
            PlantFile file = PlantFile.load(plantPath);
            ofPlant(file, hold.map(file.plant()::holding).orElse(file.plant()));
        } else if (files.isEmpty() && Terminal.isTerminal(0)) {
            throw new BadInputException("There is nothing to average. Name a file, or a plant with --plant.");
        } else {
            FileSignals signals = new FileSignals(hold.orElse(USUAL_GAP));
            Exports exports =
                    reading.open(files.isEmpty() ? List.of(FileOptions.STANDARD_INPUT) : files, signals, terminal);
            average(
                    new PlainFiles(exports, signals),
                    days.in(reading.zone(ZoneOffset.UTC), PlantCalendar.in(ZoneOffset.UTC)),
                    files.size() == 1 ? String.valueOf(files.get(0).getFileName()) : "Averages");
        }
    }

    private void ofPlant(PlantFile file, Plant plant) {
        PlantCalendar calendar = days.in(reading.zone(plant.zone()), plant.calendar());
        if (!files.isEmpty()) {
            average(
                    new PlantFiles(
                            reading.open(files, plant, file.fileSettings(), terminal),
                            plant,
                            file.calibration(calibration)),
                    calendar,
                    plant.name());
            return;
        }
        try (Store store = Store.read(file.storePath(), plant)) {
            average(
                    new Stored(
                            store.archive(),
                            new Engine(plant, file.calibration(calibration)),
                            period.from(calendar),
                            period.to(calendar)),
                    calendar,
                    plant.name());
        }
    }

    private void average(SignalHistory readings, PlantCalendar calendar, String title) {
        if (!Double.isNaN(rollover) && (counters.isEmpty() || rollover <= 0)) {
            throw new BadInputException(
                    "--rollover: is where a totaliser returns to zero. Give a number over zero, and name the totaliser with --counter.");
        }
        SignalHistory signals = counters.isEmpty() ? readings : new Counters(readings, counters, rollover);

        long from = period.from(calendar);
        long to = period.to(calendar);
        boolean sampled = typical || out != null || mode != 0;
        Method method = new Method(
                from,
                to,
                out == null || by == Grouping.HOUR || by == Grouping.SHIFT ? by : Grouping.DAY,
                calendar,
                linear,
                Gate.OPEN,
                sampled);
        Averager averager = option("--while", () -> Averaging.integrate(signals, method, conditions));
        signals.summary().forEach(terminal.err()::println);
        if (signals instanceof Counters counted) {
            option("--counter", counted::checked);
        }
        LongSummaryStatistics extent = signals.extent();
        if (!Averaging.overlaps(signals, from, to)) {
            throw new BadInputException("No time passes in the data"
                    + (period.from == null && period.to == null
                            ? ". An average needs samples at two times at least."
                            : " between --from and --to. Choose a period within the range above."));
        }
        Averages all = averager.finish(signals.measures(), extent.getMin(), extent.getMax());
        Averages chosen = chosen(all);
        Counters.hint(chosen).ifPresent(terminal.err()::println);
        present(all, chosen, title, signals.summary());
    }

    private Averages chosen(Averages all) {
        return wanted.isEmpty()
                ? all.only(measure -> format != Format.TEXT || !measure.derived() || measure.isRate())
                : option("--signal", () -> Averaging.named(all, wanted));
    }

    private void present(Averages all, Averages chosen, String title, List<String> aboutTheData) {
        String method = (linear
                        ? "Time-weighted, with straight lines between samples"
                        : "Time-weighted, with each sample held until the next")
                + (conditions.isEmpty() ? "." : ", while " + String.join(" and ", conditions) + ".");
        AverageOutput output =
                new AverageOutput(chosen, by, typical ? Optional.of(Modes.of(chosen)) : Optional.empty());
        if (point != null) {
            AtomicWrite.protect(
                    point,
                    Stream.concat(files.stream(), Stream.ofNullable(plantPath)).toList());
            AtomicWrite.text(point, pointText(all.only(measure -> !measure.derived()), chosen));
        } else if (mode != 0) {
            throw new BadInputException("--mode: says which mode to save. Add --save-point FILE.");
        }
        switch (format) {
            case TEXT -> output.print(terminal, method);
            case CSV -> output.csv(terminal.out());
            case JSON -> terminal.out().println(output.json().toPrettyString());
        }
        if (out != null) {
            AtomicWrite.text(out.resolve("report.html"), AverageReport.html(title, method, chosen, aboutTheData));
            terminal.err().println("The report is " + out.resolve("report.html") + ".");
        }
    }

    /** A mode is numbered as --typical shows it, so it is found among the same signals. */
    private String pointText(Averages readings, Averages chosen) {
        List<Modes.Mode> modes = mode == 0 ? List.of() : Modes.of(chosen);
        if (mode < 0 || mode > modes.size()) {
            throw new BadInputException(
                    "--mode: the data has " + Terminal.count(modes.size(), "mode") + ". --typical lists them.");
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (Averages.Entry entry : readings.entries()) {
            int index = chosen.entries().indexOf(entry);
            double value = mode == 0
                    ? readings.overall(entry).mean()
                    : index < 0 ? Double.NaN : modes.get(mode - 1).means().get(index);
            // A plain "bar" in a file may be the plant's barg, and a bare number is in the tag's own unit.
            boolean bare = entry.measure().dimension() == Dimension.NUMBER
                    || (plantPath == null && entry.measure().dimension() == Dimension.PRESSURE_DIFFERENCE);
            if (!Double.isNaN(value)) {
                values.put(
                        entry.measure().name(),
                        Figures.of(value, 6)
                                + (bare ? "" : " " + entry.measure().unit()));
            }
        }
        return PointFile.text(
                (mode == 0 ? "The means" : "Mode " + mode) + " from " + TextTable.time(readings.from(), readings.zone())
                        + " to " + TextTable.time(readings.to(), readings.zone()),
                values);
    }
}
