package io.steamlens.service;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.physics.pipe.Fitting;
import io.steamlens.analytics.physics.pipe.Material;
import io.steamlens.analytics.physics.pipe.NominalSize;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import io.steamlens.service.output.notify.ReceiverKeys;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.ServiceKeys;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the manual's tables from the declarations, so that the two cannot differ. */
final class Reference {
    private static final String GENERATED = "<!-- Generated from the code's declarations by: mvn test -Dupdate -->\n";

    private final StringBuilder text = new StringBuilder();

    static String keysAndResults() {
        Reference page = new Reference();
        page.text
                .append("# Reference: keys, results and conditions\n")
                .append(GENERATED)
                .append(
                        "\nA *signal* is a constant with a unit, a tag, or `ASSET.RESULT`. Results are listed in the units of files and InfluxDB.\n");
        page.heading("## The plant");
        page.keys(ServiceKeys.withThePlant());
        page.heading("## Alert settings");
        page.keys(AlertRules.KEYS);
        page.heading("## A path's items");
        page.keys(PathKeys.SHAPE.keys());
        ServiceKeys.SOURCE_KINDS.forEach(
                (kind, shape) -> page.heading("## Source `" + kind + "`").keys(shape.keys()));
        ServiceKeys.OUTPUT_KINDS.forEach(
                (kind, shape) -> page.heading("## Output `" + kind + "`").keys(shape.keys()));
        ReceiverKeys.KINDS.forEach(
                (kind, shape) -> page.heading("## Receiver `" + kind + "`").keys(shape.keys()));
        page.heading("## `fleet.yaml`").keys(FleetFile.KEYS);
        page.heading("## Conditions of tags and sources").conditions(TagConditions.ALL);
        page.heading("## Conditions of the service").conditions(ServiceConditions.ALL);
        AssetKinds.ALL.forEach(page::kind);
        page.heading("## Fittings, materials and sizes");
        page.table(
                "Fitting | K",
                Arrays.stream(Fitting.values())
                        .map(fitting -> "`" + Values.word(fitting) + "` | " + Figures.of(fitting.coefficient(), 3)));
        page.table(
                "Material | Roughness, mm",
                Arrays.stream(Material.values())
                        .map(material ->
                                "`" + Values.word(material) + "` | " + Figures.of(1000 * material.roughness(), 3)));
        page.table(
                "Size | Bore with the usual EN wall, mm",
                Arrays.stream(NominalSize.values())
                        .map(size -> "`" + size + "` | " + Figures.of(1000 * size.bore(), 5)));
        return page.text.toString();
    }

    static String units() {
        Reference page = new Reference();
        page.text.append("# Units\n").append(GENERATED).append("""

                Letter case, spaces, brackets, raised digits and degree signs do not matter: `m³/h`, `M3/hr` and `m3/h` are one unit, and so
                are `degF` and `°F`. A pressure level says gauge or absolute; plain `bar` is a difference. A `t` is 1000 kg and a `gal` is the
                US gallon. The factors are those of NIST Special Publication 811.

                - `Nm3` is at 0 °C, `Sm3` at 15 °C and `scf` at 60 °F, all at 1.01325 bara.
                - Before a US unit, M is a thousand and MM a million: `Mlb/h`, `MSCFH`, `MMscfd`. `TPD` and `tph` are metric tonnes.
                - A unit that is not listed is carried as it is, and never converted. A tag gives it in braces: `unit: "{NTU}"`.
                """);
        page.table(
                "Quantity | In results | Units",
                Arrays.stream(Dimension.values())
                        .map(dimension -> dimension.noun().replaceFirst("an? ", "") + " | "
                                + dimension.base().symbol() + " | "
                                + String.join(", ", Units.symbols(List.of(dimension)))));
        return page.text.toString();
    }

    private void kind(AssetKind kind) {
        heading("## Asset `" + kind.name() + "`").keys(kind.keys());
        table(
                "Result | Unit | Meaning",
                kind.results().stream()
                        .map(result -> "`" + result.name() + "` | "
                                + (result.ofInputs()
                                        ? "by its inputs"
                                        : result.dimension().base().symbol()) + " | " + result.description()));
        conditions(kind.allConditions());
        table(
                "Calibration key | Meaning",
                kind.fitKeys().stream().map(key -> "`" + key.name() + "` | " + key.description()));
    }

    private void conditions(List<ConditionType> conditions) {
        table(
                "Condition | Severity | Delay | Tolerance | Raised when",
                conditions.stream()
                        .map(condition -> String.join(
                                " | ",
                                "`" + condition.name() + "`",
                                Values.word(condition.severity()),
                                Figures.duration((double) condition.delay().toSeconds()),
                                Double.isNaN(condition.tolerance()) ? "" : Figures.percent(condition.tolerance()),
                                condition.description())));
    }

    private Reference heading(String heading) {
        text.append('\n').append(heading).append('\n');
        return this;
    }

    private void keys(List<Key<?>> keys) {
        table("Key | Value | Default | Meaning", rows("", keys));
    }

    /** Groups that have a table of their own are not repeated. */
    private static Stream<String> rows(String prefix, List<Key<?>> keys) {
        return keys.stream()
                .flatMap(key -> Stream.concat(
                        Stream.of(String.join(
                                " | ",
                                "`" + prefix + key.name() + "`",
                                key.shape().describe().replaceFirst("one of .{120,}", "see the tables below"),
                                key.required() ? "required" : key.fallback() == null ? "" : "`" + key.fallback() + "`",
                                key.description())),
                        List.of("alerts", "sources", "outputs", "notify", "influxdb")
                                                .contains(key.name())
                                        || key.shape().keys().equals(PathKeys.SHAPE.keys())
                                ? Stream.empty()
                                : rows(prefix + key.name() + ".", key.shape().keys())));
    }

    private void table(String headings, Stream<String> rows) {
        String body = rows.map(row -> "| " + row + " |\n").collect(Collectors.joining());
        if (!body.isEmpty()) {
            text.append("\n| ")
                    .append(headings)
                    .append(" |\n|")
                    .append(headings.replaceAll("[^|]+", "---"))
                    .append("|\n")
                    .append(body);
        }
    }
}
