package io.steamlens.service.plantfile;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.file.AtomicWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes one asset's fit in a plant's calibration file, and keeps a log beside it by which each change can be undone. */
public final class CalibrationEdits {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    /**
     * A line of the log.
     *
     * @param before the asset's lines in the file before it, and then after it; empty for none
     */
    public record Edit(long time, String who, String asset, boolean undoes, String before, String after) {}

    /** A fitted period, in milliseconds since the epoch. */
    public record Period(long from, long to) {}

    private final PlantFile file;
    private final Path path;
    private final Path log;

    public CalibrationEdits(PlantFile file) {
        this.file = file;
        path = Optional.ofNullable(file.givenCalibration())
                .or(file::calibrationPath)
                .orElse(besides(file.path()));
        log = Path.of(path + ".log");
    }

    /** Where a plant file's calibration goes unless it names one. */
    public static Path besides(Path plant) {
        return plant.resolveSibling(
                String.valueOf(plant.getFileName()).replaceFirst("(\\.ya?ml)?$", "-calibration.yaml"));
    }

    private boolean inUse() {
        return file.givenCalibration() != null || file.calibrationPath().isPresent();
    }

    /** The period that the asset's present fit was made on, if the file says. */
    public Optional<Period> periodOf(String asset, Calibration calibration) {
        Settings fit = calibration.fits().get(asset);
        if (fit == null) {
            return Optional.empty();
        }
        if (fit.has(Calibration.FITTED_FROM) && fit.has(Calibration.FITTED_TO)) {
            return Optional.of(new Period(fit.get(Calibration.FITTED_FROM), fit.get(Calibration.FITTED_TO)));
        }
        Matcher ends = Pattern.compile("(?m)^from: (\\S+)\\s+to: (\\S+)").matcher(inUse() ? Yaml.text(path) : "");
        try {
            return ends.find()
                    ? Optional.of(new Period(
                            Instant.parse(ends.group(1)).toEpochMilli(),
                            Instant.parse(ends.group(2)).toEpochMilli()))
                    : Optional.empty();
        } catch (DateTimeException editedByHand) {
            return Optional.empty();
        }
    }

    /** Oldest first. */
    public List<Edit> of(String asset) {
        try {
            List<Edit> edits = new ArrayList<>();
            for (String line : Files.exists(log) ? Files.readAllLines(log) : List.<String>of()) {
                edits.add(MAPPER.readValue(line, Edit.class));
            }
            return edits.stream().filter(edit -> edit.asset.equals(asset)).toList();
        } catch (IOException e) {
            throw BadInputException.of(log, "read", e);
        }
    }

    /** The last change that has not been undone. */
    public Optional<Edit> undoable(String asset) {
        Deque<Edit> standing = new ArrayDeque<>();
        of(asset).forEach(edit -> {
            if (edit.undoes) {
                standing.poll();
            } else {
                standing.push(edit);
            }
        });
        return Optional.ofNullable(standing.peek());
    }

    /** The last argument puts the files into effect. If it throws, they are put back. */
    public void apply(AssetSpec asset, Calibrator.Fitted fitted, Period period, String who, Runnable reload) {
        String block = CalibrationFile.block(file.plant(), asset, fitted)
                + "    %s: %s\n    %s: %s\n"
                        .formatted(
                                Calibration.FITTED_FROM.name(),
                                Instant.ofEpochMilli(period.from),
                                Calibration.FITTED_TO.name(),
                                Instant.ofEpochMilli(period.to));
        replace(asset.name(), block, Optional.empty(), who, reload);
    }

    public void undo(String asset, String who, Runnable reload) {
        Edit last = undoable(asset)
                .orElseThrow(() -> new BadInputException(asset + " has no calibration from the page to undo."));
        replace(asset, last.before, Optional.of(last.after), who, reload);
    }

    private void replace(String asset, String block, Optional<String> undone, String who, Runnable reload) {
        if (!inUse() && Files.exists(path)) {
            throw new BadInputException(path
                    + ": exists, but the plant file does not name it. Name it under calibration, or move it away.");
        }
        String plantText = Yaml.text(file.path());
        String old = inUse()
                ? Yaml.text(path)
                : "version: 1\nplant: " + CalibrationFile.scalar(file.plant().name()) + "\nassets:\n";
        Matcher own = Pattern.compile("(?m)^  " + Pattern.quote(CalibrationFile.scalar(asset)) + ":\n(?:   .*\n)*+")
                .matcher(old.replace("\r", "").stripTrailing() + "\n");
        String before = own.find() ? own.group() : "";
        if (undone.filter(applied -> !applied.equals(before)).isPresent()) {
            throw new BadInputException(path + ": the fit of " + asset
                    + " has been changed since, so it is left as it is. " + log + " has the earlier one.");
        }
        String rest = own.replaceFirst("").replaceFirst("(?m)^version:.*", "version: " + Calibration.FORMAT);
        boolean empty = block.isEmpty()
                && !Pattern.compile("(?m)^  [^ #]").matcher(rest).find();
        Matcher assets = Pattern.compile("(?m)^assets:(?: \\{})?\n").matcher(rest);
        if (!assets.find()) {
            throw new BadInputException(
                    path + ": is not laid out as calibrate writes it. Use that command, or start a new file.");
        }
        AtomicWrite.text(
                path, assets.replaceFirst(Matcher.quoteReplacement(empty ? "assets: {}\n" : "assets:\n" + block)));
        try {
            if (!inUse()) {
                AtomicWrite.text(
                        file.path(),
                        plantText.stripTrailing() + "\n\ncalibration: "
                                + CalibrationFile.scalar(String.valueOf(path.getFileName())) + "\n");
            }
            reload.run();
        } catch (RuntimeException refused) {
            restore(plantText, old);
            throw refused;
        }
        record(new Edit(System.currentTimeMillis(), who, asset, undone.isPresent(), before, block));
    }

    private void restore(String plantText, String calibrationText) {
        if (inUse()) {
            AtomicWrite.text(path, calibrationText);
            return;
        }
        try {
            Files.delete(path);
        } catch (IOException e) {
            throw BadInputException.of(path, "removed", e);
        }
        if (!Yaml.text(file.path()).equals(plantText)) {
            AtomicWrite.text(file.path(), plantText);
        }
    }

    private void record(Edit edit) {
        try {
            Files.writeString(
                    log, MAPPER.writeValueAsString(edit) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw BadInputException.of(log, "written", e);
        }
    }
}
