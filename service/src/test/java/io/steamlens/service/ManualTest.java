package io.steamlens.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern CITATION = Pattern.compile("(?<!\\w)\\[(python3-\\w+|\\p{Lu}[\\p{L}\\d ,.-]{5,})]");

    @Test
    void theGeneratedPagesAreCurrent() throws IOException {
        Generated.assertCurrent("docs/reference.md", Reference.keysAndResults());
        Generated.assertCurrent("docs/units.md", Reference.units());
    }

    /** A citation is a source's key in square brackets, in a comment. */
    @Test
    void everyCitationIsInTheBibliographyAndEverySourceIsCited() throws IOException {
        Set<String> cited = new TreeSet<>();
        for (String folder :
                List.of("analytics/src", "ingest/src", "dashboards/src", "service/src", "benchmarks/src", "examples")) {
            try (Stream<Path> files = Files.walk(Path.of("..", folder))) {
                for (Path file : files.filter(path -> path.toString().matches("(?!.*node_modules).*\\.(java|yaml)"))
                        .toList()) {
                    String comments = Files.readString(file)
                            .lines()
                            .map(String::strip)
                            .filter(line -> line.matches("(/\\*|\\*|//|#).*"))
                            .map(line -> line.replaceFirst("^[/*#]+ ?", ""))
                            .collect(Collectors.joining(" "));
                    CITATION.matcher(comments).results().forEach(match -> cited.add(match.group(1)));
                }
            }
        }
        assertThat(cited)
                .containsExactlyInAnyOrderElementsOf(Files.readString(Path.of("..", "docs", "sources.md"))
                        .lines()
                        .filter(line -> line.startsWith("| ") && !line.startsWith("| Key "))
                        .map(line -> line.substring(2, line.indexOf(" |", 2)))
                        .toList());
    }
}
