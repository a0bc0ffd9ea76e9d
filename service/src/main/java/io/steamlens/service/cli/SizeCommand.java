package io.steamlens.service.cli;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.pipe.Material;
import io.steamlens.analytics.physics.pipe.NominalSize;
import io.steamlens.analytics.study.Sizing;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Units;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "size", description = "Picks the smallest DN that carries a flow within a velocity or a pressure drop.")
final class SizeCommand extends Subcommand {

    @Option(
            names = "--fluid",
            paramLabel = "NAME",
            description = "steam (the default), water, a built-in gas, or a fluid of --plant.")
    String fluid = "steam";

    @Option(names = "--plant", paramLabel = "PLANT", description = "A plant file whose fluids to use.")
    @Nullable
    Path plant;

    @Option(
            names = "--flow",
            required = true,
            paramLabel = "FLOW",
            description = "By mass, by volume or by normal volume, like '205 kg/h'.")
    String flow = "";

    @Option(
            names = "--pressure",
            required = true,
            paramLabel = "PRESSURE",
            description = "At the pipe's inlet, like '1 barg'.")
    String pressure = "";

    @Option(
            names = "--temperature",
            paramLabel = "TEMP",
            description = "Default: dry saturated for steam, otherwise 20 °C.")
    @Nullable
    String temperature;

    @Option(
            names = "--flashed-from",
            paramLabel = "PRESSURE",
            description = "For condensate after a trap: the pressure before the trap.")
    @Nullable
    String flashedFrom;

    @Option(names = "--max-velocity", paramLabel = "SPEED", description = "With no limit given, the fluid's usual one.")
    @Nullable
    String maxVelocity;

    @Option(names = "--max-drop", paramLabel = "DROP", description = "Over the length, like '0.2 bar'.")
    @Nullable
    String maxDrop;

    @Option(
            names = "--length",
            paramLabel = "LENGTH",
            description = "Which the flow must be able to pass. Without it, drops are given per 100 m.")
    @Nullable
    String length;

    @Option(names = "--roughness", paramLabel = "LENGTH", description = "Default: that of steel.")
    @Nullable
    String roughness;

    @Option(names = "--k", paramLabel = "K", description = "The sum of the fittings' loss coefficients. Default: 0.")
    String fittings = "0";

    @Override
    public void run() {
        Map<String, Fluid> fluids = plant == null
                ? FluidKeys.BUILT_IN
                : PlantFile.load(plant).plant().fluids();
        Fluid carried = fluids.get(fluid);
        if (carried == null) {
            throw new BadInputException("--fluid: there is no fluid '" + fluid + "'. "
                    + Spelling.advice(fluid, fluids.keySet()) + " Take others from a plant file with --plant.");
        }
        Quantity amount = option(
                "--flow",
                () -> Quantity.parse(
                        flow,
                        carried instanceof Gas
                                ? List.of(Dimension.MASS_FLOW, Dimension.VOLUME_FLOW, Dimension.NORMAL_FLOW)
                                : List.of(Dimension.MASS_FLOW, Dimension.VOLUME_FLOW)));
        if (amount.base() <= 0) {
            throw new BadInputException("--flow: must be greater than zero.");
        }
        double inlet = read("--pressure", pressure, Dimension.PRESSURE, Double.NaN);
        double beforeTrap = read("--flashed-from", flashedFrom, Dimension.PRESSURE, Double.NaN);
        if (flashedFrom != null && (beforeTrap <= inlet || !(carried instanceof Aqueous))) {
            throw new BadInputException(
                    "--flashed-from: condensate flashes only as its pressure falls. Give a pressure above --pressure, and no other fluid.");
        }
        Sizing sizing = new Sizing(
                carried,
                amount,
                inlet,
                read("--temperature", temperature, Dimension.TEMPERATURE, Double.NaN),
                beforeTrap,
                read("--length", length, Dimension.LENGTH, 100),
                read("--roughness", roughness, Dimension.LENGTH, Material.STEEL.roughness()),
                read("--k", fittings, Dimension.NUMBER, 0));
        DisplayUnits units = new DisplayUnits(
                List.of(Quantity.parse(pressure, Dimension.PRESSURE).unit()), Units.ATMOSPHERE, "");
        choose(
                sizing,
                read(
                        "--max-velocity",
                        maxVelocity,
                        Dimension.VELOCITY,
                        maxDrop == null ? sizing.usualVelocity() : Double.MAX_VALUE),
                read(
                        "--max-drop",
                        maxDrop,
                        Dimension.PRESSURE_DIFFERENCE,
                        length == null ? Double.POSITIVE_INFINITY : Double.MAX_VALUE),
                units);
    }

    private void choose(Sizing sizing, double fastest, double largestDrop, DisplayUnits units) {
        String limits = Stream.of(
                        fastest < Double.MAX_VALUE ? units.show(fastest, Dimension.VELOCITY) : "",
                        largestDrop < Double.MAX_VALUE
                                ? "a drop of " + units.show(largestDrop, Dimension.PRESSURE_DIFFERENCE)
                                : "")
                .filter(limit -> !limit.isEmpty())
                .collect(Collectors.joining(" and "));
        Sizing.Choice choice = option("size", () -> sizing.choose(fastest, largestDrop))
                .orElseThrow(() -> new BadInputException("Not even " + Collections.max(List.of(NominalSize.values()))
                        + " stays within " + limits + ". Allow more, or split the flow over several pipes."));
        terminal.out()
                .printf(
                        "%s is the smallest size within %s%s.%s%n%n",
                        choice.chosen().size(),
                        limits,
                        length == null || maxDrop != null ? "" : " that passes the flow over " + length,
                        maxDrop == null ? caution(sizing, choice.chosen()) : "");
        terminal.table(
                new TextTable(
                        "",
                        List.of("size", "bore", "velocity", "drop over " + requireNonNullElse(length, "100 m")),
                        1,
                        choice.nearby().stream()
                                .map(trial -> List.of(
                                        trial.size().toString(),
                                        Figures.of(1000 * trial.size().bore(), 4) + " mm",
                                        units.show(trial.velocity(), Dimension.VELOCITY),
                                        Double.isFinite(trial.drop())
                                                ? units.show(trial.drop(), Dimension.PRESSURE_DIFFERENCE)
                                                : "choked"))
                                .toList()),
                "");
    }

    private String caution(Sizing sizing, Sizing.Trial trial) {
        if (!sizing.losesMuch(trial)) {
            return "";
        }
        return length == null
                ? " That is for a short pipe: for a long one, give --length and --max-drop."
                : " It loses " + Figures.percent(trial.drop() / sizing.pressure())
                        + " of the absolute pressure: limit that with --max-drop.";
    }

    private static double read(String name, @Nullable String text, Dimension dimension, double otherwise) {
        if (text == null) {
            return otherwise;
        }
        Quantity quantity = option(name, () -> Quantity.parse(text, dimension));
        double value = quantity.base() + (quantity.unit().gauge() ? Units.ATMOSPHERE : 0);
        if (value < 0 && dimension != Dimension.TEMPERATURE) {
            throw new BadInputException(name + ": '" + text + "' cannot be under zero. Check its sign.");
        }
        return value;
    }
}
