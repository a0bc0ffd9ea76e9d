package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.average.Averaging;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.replay.ResultChoice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which results a replay writes, and how often. */
final class ResultOptions {
    private static final String NONE = "none";

    @Option(names = "--uncertainty", description = "Give each result's 95 %% uncertainty too, in a column after it.")
    boolean uncertainty;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            description = "Write time-weighted means over periods this long, like 1h, up to 1d.")
    @Nullable
    String every;

    @Option(
            names = "--results",
            paramLabel = "NAME",
            split = ",",
            description = "Write only these, like '*.drop_excess', or none. * stands for anything.")
    List<String> names = new ArrayList<>();

    boolean narrows() {
        return every != null || !names.isEmpty();
    }

    /** Empty if none are to be written. */
    Optional<ResultChoice> choice(Plant plant, Calibration calibration) {
        long period = period(plant);
        if (names.equals(List.of(NONE))) {
            return Optional.empty();
        }
        List<String> known = names.isEmpty()
                ? List.of()
                : new Engine(plant, calibration)
                        .outputs().stream().map(Output::name).toList();
        for (String name : names) {
            if (known.stream().noneMatch(Averaging.fits(name.strip()))) {
                throw new BadInputException("--results: no result is named '" + name + "'. "
                        + (known.stream().anyMatch(Averaging.fits(name + ".*"))
                                ? "For all of that asset's, write '" + name + ".*'."
                                : Spelling.advice(name, known)));
            }
        }
        return Optional.of(new ResultChoice(
                names.stream()
                        .map(name -> Averaging.fits(name.strip()))
                        .reduce(Predicate::or)
                        .orElse(name -> true),
                uncertainty,
                period));
    }

    private long period(Plant plant) {
        String text = every;
        if (text == null) {
            return 0;
        }
        long millis = Math.round(1000
                * Subcommand.option(
                        "--every", () -> Quantity.parse(text, Dimension.TIME).base()));
        if (millis < plant.step() || millis > Duration.ofDays(1).toMillis()) {
            throw new BadInputException(
                    "--every: must be from the plant's step of " + Figures.duration(plant.step() / 1000.0)
                            + " to a day. For longer periods, use average --plant with --by.");
        }
        return millis;
    }
}
