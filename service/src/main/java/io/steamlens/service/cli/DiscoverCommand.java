package io.steamlens.service.cli;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.discovery.Discovery;
import io.steamlens.analytics.study.discovery.Proposal;
import io.steamlens.analytics.study.discovery.Survey;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.plantfile.CalibrationEdits;
import io.steamlens.service.plantfile.CalibrationFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.plantfile.ProposalsText;
import io.steamlens.service.plantfile.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "discover",
        description =
                "Finds lines, pumps, balances and redundant gauges in an export, and writes a calibrated plant file.")
final class DiscoverCommand extends Subcommand {
    /** So that a large plant fits in memory, the fits take only so many steps in all, but each at least the second number. */
    private static final long MOST_FITTED = 1_200_000;

    private static final long FEWEST_FITTED = 2000;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Historian exports of a period in which the plant was mostly sound.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--plant",
            paramLabel = "TAGS",
            description = "A plant file with tags and no assets, for exports that have no units.")
    @Nullable
    Path tagsPath;

    @Option(
            names = "--out",
            paramLabel = "PLANT",
            description = "The file to write, which must be new. Default: plant.yaml.")
    Path out = Path.of("plant.yaml");

    @Option(names = "--format", paramLabel = "FORMAT", description = "text or json.")
    CalcCommand.Format format = CalcCommand.Format.TEXT;

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Mixin
    FileOptions reading = new FileOptions();

    private final Map<String, Calibrator.Outcome> outcomes = new HashMap<>();

    @Override
    public void run() {
        Path calibrationPath = CalibrationEdits.besides(out);
        Stream.of(out, calibrationPath).filter(Files::exists).findFirst().ifPresent(taken -> {
            throw new BadInputException(
                    taken + ": exists, and discover overwrites nothing. Name a new file with --out.");
        });
        String tags = tagsText();
        PlantFile bare = PlantFile.parse(tagsPath == null ? out : tagsPath, tags);
        if (!bare.plant().assets().isEmpty() || bare.calibrationPath().isPresent()) {
            throw new BadInputException(
                    tagsPath
                            + ": already has assets or a calibration. Give a copy without them, and take over what you want of the result.");
        }
        long from = period.from(reading.zone(bare.plant().zone()));
        long to = period.to(reading.zone(bare.plant().zone()));
        Exports exports = reading.open(files, bare.plant(), bare.fileSettings(), terminal);
        Survey survey = exports.inTimeOrder(history -> Survey.of(bare.plant(), bare.descriptions(), history, from, to));
        if (tagsPath != null) {
            exports.summary().forEach(terminal.err()::println);
        }
        refuseWhatCanShowNothing(bare.plant(), survey);

        List<Proposal> found = Discovery.propose(survey, bare.plant());
        Plant plant = PlantFile.parse(out, tags + ProposalsText.of(found, proposal -> List.of()))
                .plant();
        long stride = 1 + survey.steps() / Math.max(FEWEST_FITTED, MOST_FITTED / (1 + found.size()));
        List<Calibrating.AssetFit> fits = exports.inTimeOrder(
                history -> Calibrating.run(plant, history, from, to, time -> time / plant.step() % stride != 0));
        fits.forEach(fit -> outcomes.put(fit.asset().name(), fit.outcome()));
        List<Proposal> kept = found.stream()
                .filter(proposal -> !(outcomes.get(proposal.name()) instanceof Calibrator.Refused))
                .toList();
        List<String> remarks = remarks(found, Discovery.leftOver(survey, kept), plant);

        List<Calibrating.AssetFit> fitted = fits.stream()
                .filter(fit -> fit.outcome() instanceof Calibrator.Fitted)
                .toList();
        if (!fitted.isEmpty()) {
            AtomicWrite.text(
                    calibrationPath,
                    CalibrationFile.text(
                            plant,
                            fitted,
                            Math.max(from, exports.extent().getMin()),
                            Math.min(to, exports.extent().getMax())));
        }
        AtomicWrite.text(
                out,
                tags
                        + (fitted.isEmpty()
                                ? ""
                                : "\ncalibration: "
                                        + CalibrationFile.scalar(String.valueOf(calibrationPath.getFileName())) + "\n")
                        + "\n" + ProposalsText.of(kept, proposal -> evidence(proposal, plant))
                        + remarks.stream().map(remark -> "\n# " + remark + "\n").collect(Collectors.joining()));
        if (format == CalcCommand.Format.JSON) {
            printJson(kept, Discovery.leftOver(survey, kept), plant);
        } else {
            printText(kept, remarks, plant);
        }
    }

    private String tagsText() {
        if (tagsPath != null) {
            return Yaml.text(tagsPath).stripTrailing() + "\n";
        }
        StartingPlant start = new StartingPlant(files, reading, out, terminal);
        return start.text("discover", start.tagLines(TagLine::guessingGauge));
    }

    private void refuseWhatCanShowNothing(Plant plant, Survey survey) {
        if (plant.tags().stream()
                .noneMatch(
                        tag -> List.of(PRESSURE, MASS_FLOW).contains(tag.unit().dimension()))) {
            throw new BadInputException(
                    files.get(0)
                            + ": no signal is known to be a pressure or a mass flow. Run steamlens init, give the tags their units, and name that file with --plant.");
        }
        if (survey.isTooShort()) {
            throw new BadInputException(files.get(0) + ": has only " + Terminal.count(survey.steps(), "step")
                    + " with readings in this period. Export some days in which the load changes.");
        }
    }

    private List<String> evidence(Proposal proposal, Plant plant) {
        List<Finding> ofTheFit =
                outcomes.get(proposal.name()) instanceof Calibrator.Fitted fitted ? fitted.findings() : List.of();
        return Stream.concat(
                        proposal.evidence().stream(),
                        ofTheFit.stream().filter(finding -> finding.template().matches("Caution.*|.* finds .*")))
                .map(finding -> Terminal.plain(finding.word(plant.units())))
                .toList();
    }

    private List<String> remarks(List<Proposal> found, List<String> leftOver, Plant plant) {
        List<String> remarks = new ArrayList<>();
        for (Proposal proposal : found) {
            if (outcomes.get(proposal.name()) instanceof Calibrator.Refused refused) {
                remarks.add("Left out: " + proposal.name() + " looks like a " + proposal.kind() + ", but "
                        + refused.reason().word(plant.units()));
            }
        }
        if (!leftOver.isEmpty()) {
            remarks.add("Pressures that were left over: " + String.join(", ", leftOver) + ".");
        }
        return remarks.stream().map(Terminal::plain).toList();
    }

    private void printText(List<Proposal> kept, List<String> remarks, Plant plant) {
        for (Proposal proposal : kept) {
            terminal.out().println(proposal.name() + " (" + proposal.kind() + ")");
            evidence(proposal, plant).forEach(sentence -> terminal.out().println("  " + sentence));
        }
        remarks.forEach(terminal.out()::println);
        terminal.out()
                .println(
                        kept.isEmpty()
                                ? "Nothing was found. That takes two gauges with a metered flow between them, and a load that changes. "
                                        + out + " has the tags."
                                : "Wrote %s with %s. They are proposals: check them against the P&ID. Next: steamlens replay %s %s --out study"
                                        .formatted(out, Terminal.count(kept.size(), "asset"), out, files.get(0)));
    }

    private void printJson(List<Proposal> kept, List<String> leftOver, Plant plant) {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode json = mapper.createObjectNode();
        ArrayNode assets = json.putArray("assets");
        for (Proposal proposal : kept) {
            ObjectNode one = assets.addObject().put("name", proposal.name()).put("kind", proposal.kind());
            one.setAll(mapper.<ObjectNode>valueToTree(proposal.keys()));
            evidence(proposal, plant).forEach(one.putArray("evidence")::add);
        }
        leftOver.forEach(json.putArray("left_over")::add);
        terminal.out().println(json.toPrettyString());
    }
}
