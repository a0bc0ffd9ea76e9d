package io.steamlens.service.plantfile;

import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import java.time.Instant;
import java.util.List;

/** Writes fits as a small YAML file that an engineer can read. */
public final class CalibrationFile {
    private CalibrationFile() {}

    /** The period is that of the data fitted. Assets that were refused appear as comments. */
    public static String text(Plant plant, List<Calibrating.AssetFit> findings, long from, long to) {
        StringBuilder text =
                new StringBuilder("# Written by steamlens calibrate. docs/calibration.md explains the keys.\n");
        line(text, "", Calibration.VERSION.name(), String.valueOf(Calibration.FORMAT));
        line(text, "", Calibration.PLANT.name(), plant.name());
        line(text, "", Calibration.FROM.name(), Instant.ofEpochMilli(from).toString());
        line(text, "", Calibration.TO.name(), Instant.ofEpochMilli(to).toString());
        text.append(Calibration.ASSETS).append(":\n");
        for (Calibrating.AssetFit finding : findings) {
            if (finding.outcome() instanceof Calibrator.Fitted fitted) {
                text.append(block(plant, finding.asset(), fitted));
            } else if (finding.outcome() instanceof Calibrator.Refused refused) {
                text.append("  # ")
                        .append(finding.asset().name())
                        .append(" is not fitted: ")
                        .append(refused.reason().word(plant.units()))
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** One asset's lines. */
    static String block(Plant plant, AssetSpec asset, Calibrator.Fitted fitted) {
        StringBuilder text = new StringBuilder("  " + scalar(asset.name()) + ":\n");
        fitted.findings()
                .forEach(sentence -> text.append("    # ")
                        .append(sentence.word(plant.units()))
                        .append('\n'));
        line(text, "    ", Calibration.BASIS.name(), asset.basis());
        entries(text, "    ", fitted.entries());
        return text.toString();
    }

    private static void entries(StringBuilder text, String indent, Calibrator.Entries entries) {
        entries.values().forEach((key, value) -> line(text, indent, scalar(key), value));
        entries.groups().forEach((key, group) -> {
            text.append(indent).append(scalar(key)).append(":\n");
            entries(text, indent + "  ", group);
        });
    }

    private static void line(StringBuilder text, String indent, String key, String value) {
        text.append(indent).append(key).append(": ").append(scalar(value)).append('\n');
    }

    /** Text as YAML, in quotes unless it is safe without. */
    public static String scalar(String text) {
        return text.matches("(-?[\\p{L}\\d°])([\\p{L}\\d°%./()_ -]|:\\d)*") && !text.endsWith(" ")
                ? text
                : "'" + text.replace("'", "''") + "'";
    }
}
