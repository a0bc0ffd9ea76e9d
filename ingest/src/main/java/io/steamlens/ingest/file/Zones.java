package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Time zones as cells and headings name them. */
final class Zones {
    /** Minutes east of UTC. Where there are several, the zone of the plant has to settle it. */
    private static final Map<String, List<Integer>> ABBREVIATIONS = table(
            "WET 0, WEST 60, BST 60, CET 60, CEST 120, MEZ 60, MESZ 120, EET 120, EEST 180, MSK 180, SAST 120, SGT 480, HKT 480, JST 540, KST 540,"
                    + " AWST 480, ACST 570, ACDT 630, AEST 600, AEDT 660, NZST 720, NZDT 780, BRT -180, ADT -180, EST -300, EDT -240, CDT -300,"
                    + " MST -420, MDT -360, PST -480, PDT -420, AKST -540, AKDT -480, HST -600, CST -360 480, IST 330 60 120, AST -240 180");

    private static final Pattern OFFSET =
            Pattern.compile("(?i:utc|gmt)(?![a-z])(?: ?([-+−])(\\d{1,2})(?::?(\\d\\d))?)?");
    private static final Pattern REGION = Pattern.compile("[A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+)+");
    private static final Pattern CAPITALS = Pattern.compile("(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])");

    /** As Windows names them, which says Standard all year. */
    private static final Map<String, String> NAMED = Map.of(
            "Eastern",
            "America/New_York",
            "Central",
            "America/Chicago",
            "Mountain",
            "America/Denver",
            "Pacific",
            "America/Los_Angeles",
            "Central European",
            "CET",
            "Eastern European",
            "EET");

    private Zones() {}

    private static Map<String, List<Integer>> table(String text) {
        return Arrays.stream(text.split(", "))
                .map(entry -> List.of(entry.split(" ")))
                .collect(Collectors.toMap(
                        entry -> entry.get(0),
                        entry -> entry.stream().skip(1).map(Integer::valueOf).toList()));
    }

    /** Empty if it is no abbreviation, or one that stands for several zones of which the user's is none. */
    static Optional<ZoneOffset> ofAbbreviation(String word, ZoneId users) {
        List<Integer> meanings = ABBREVIATIONS.getOrDefault(word, List.of());
        return meanings.stream()
                .map(minutes -> ZoneOffset.ofTotalSeconds(60 * minutes))
                .filter(offset -> meanings.size() == 1 || uses(users, offset))
                .findFirst();
    }

    /** The abbreviation in the text that stands for several zones, if any. */
    static Optional<String> ambiguousIn(String text, ZoneId users) {
        return CAPITALS.matcher(text)
                .results()
                .map(found -> found.group())
                .filter(word -> ABBREVIATIONS.containsKey(word)
                        && ofAbbreviation(word, users).isEmpty())
                .findFirst();
    }

    private static boolean uses(ZoneId zone, ZoneOffset offset) {
        return Stream.of("2024-01-15T00:00:00Z", "2024-07-15T00:00:00Z")
                .anyMatch(time -> zone.getRules().getOffset(Instant.parse(time)).equals(offset));
    }

    static Optional<ZoneId> regionIn(String text) {
        return REGION.matcher(text)
                .results()
                .map(found -> found.group())
                .filter(name -> ZoneId.getAvailableZoneIds().contains(name))
                .findFirst()
                .map(ZoneId::of);
    }

    /** People write CET all year for clocks that change, so an abbreviation that fits the user's zone stands for that zone. */
    static Optional<ZoneId> inHeading(String heading, ZoneId users) {
        Optional<ZoneId> region = regionIn(heading)
                .or(() -> NAMED.entrySet().stream()
                        .filter(name -> heading.matches("(.*[^A-Za-z] ?|.*[Tt]ime )?(?<!(AUS|US|SA|Central) )"
                                + name.getKey() + "( Standard| Daylight| Prevailing)? Time.*"))
                        .findFirst()
                        .map(name -> ZoneId.of(name.getValue())));
        Matcher offset = OFFSET.matcher(heading);
        if (region.isEmpty() && offset.find()) {
            int minutes = offset.group(1) == null
                    ? 0
                    : 60 * Integer.parseInt(offset.group(2))
                            + Integer.parseInt(requireNonNullElse(offset.group(3), "0"));
            return minutes > 18 * 60
                    ? Optional.empty()
                    : Optional.of(ZoneOffset.ofTotalSeconds(60 * minutes * ("+".equals(offset.group(1)) ? 1 : -1)));
        }
        return region.or(() -> heading.matches(".*\\b(CET/CEST|EET/EEST)\\b.*")
                ? Optional.of(ZoneId.of(heading.contains("CET") ? "CET" : "EET"))
                : CAPITALS.matcher(heading)
                        .results()
                        .flatMap(found -> ofAbbreviation(found.group(), users).stream())
                        .findFirst()
                        .map(fixed -> uses(users, fixed) ? users : fixed));
    }
}
