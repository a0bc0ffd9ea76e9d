package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Makes one name of the parts that tell a series apart, such as a boiler and a quantity. */
final class Names {
    private Names() {}

    /** With full stops between the parts, unless the plant has a tag that joins them in another way. */
    static String joined(Signals signals, String... parts) {
        List<String> given =
                Arrays.stream(parts).filter(part -> !part.isEmpty()).toList();
        return Stream.of(".", " ", "_", "-", "/", ":")
                .map(between -> String.join(between, given))
                .filter(signals::expects)
                .findFirst()
                .orElse(String.join(".", given));
    }
}
