package io.steamlens.analytics.physics.pipe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The walls of [ASME B36.10] and, for 10S, B36.19. */
public final class Schedule {
    /** Each size as NPS and as DN, and its outside diameter in mm. */
    private static final List<String> NPS =
            words("1/2 3/4 1 1-1/4 1-1/2 2 2-1/2 3 4 5 6 8 10 12 14 16 18 20 24 28 32 36 40 48");

    private static final List<String> DN =
            words("15 20 25 32 40 50 65 80 100 125 150 200 250 300 350 400 450 500 600 700 800 900 1000 1200");
    private static final List<String> OUTSIDE = words(
            "21.3 26.7 33.4 42.2 48.3 60.3 73 88.9 114.3 141.3 168.3 219.1 273 323.8 355.6 406.4 457 508 610 711 813 914 1016 1219");

    private static final String STANDARD =
            "2.77 2.87 3.38 3.56 3.68 3.91 5.16 5.49 6.02 6.55 7.11 8.18 9.27 9.53 9.53 9.53 9.53 9.53 9.53 9.53 9.53 9.53 9.53 9.53";
    private static final String EXTRA_STRONG =
            "3.73 3.91 4.55 4.85 5.08 5.54 7.01 7.62 8.56 9.53 10.97 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7 12.7";

    /** In mm, size by size, with 0 where none is made. */
    private static final Map<String, String> WALLS = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "10",
                    "2.11 2.11 2.77 2.77 2.77 2.77 3.05 3.05 3.05 3.4 3.4 3.76 4.19 4.57 6.35 6.35 6.35 6.35 6.35"),
            Map.entry("20", "0 0 0 0 0 0 0 0 0 0 0 6.35 6.35 6.35 7.92 7.92 7.92 9.53 9.53"),
            Map.entry("30", "2.41 2.41 2.9 2.97 3.18 3.18 4.78 4.78 4.78 0 0 7.04 7.8 8.38 9.53 9.53 11.13 12.7 14.27"),
            Map.entry(
                    "40",
                    "2.77 2.87 3.38 3.56 3.68 3.91 5.16 5.49 6.02 6.55 7.11 8.18 9.27 10.31 11.13 12.7 14.27 15.09 17.48"),
            Map.entry("60", "0 0 0 0 0 0 0 0 0 0 0 10.31 12.7 14.27 15.09 16.66 19.05 20.62 24.61"),
            Map.entry(
                    "80",
                    "3.73 3.91 4.55 4.85 5.08 5.54 7.01 7.62 8.56 9.53 10.97 12.7 15.09 17.48 19.05 21.44 23.83 26.19 30.96"),
            Map.entry("100", "0 0 0 0 0 0 0 0 0 0 0 15.09 18.26 21.44 23.83 26.19 29.36 32.54 38.89"),
            Map.entry("120", "0 0 0 0 0 0 0 0 11.13 12.7 14.27 18.26 21.44 25.4 27.79 30.96 34.93 38.1 46.02"),
            Map.entry("140", "0 0 0 0 0 0 0 0 0 0 0 20.62 25.4 28.58 31.75 36.53 39.67 44.45 52.37"),
            Map.entry(
                    "160",
                    "4.78 5.56 6.35 6.35 7.14 8.74 9.53 11.13 13.49 15.88 18.26 23.01 28.58 33.32 35.71 40.49 45.24 50.01 59.54"),
            Map.entry("STD", STANDARD),
            Map.entry("XS", EXTRA_STRONG),
            Map.entry("XXS", "7.47 7.82 9.09 9.7 10.15 11.07 14.02 15.24 17.12 19.05 21.95 22.23 25.4 25.4"),
            Map.entry(
                    "10S",
                    "2.11 2.11 2.77 2.77 2.77 2.77 3.05 3.05 3.05 3.4 3.4 3.76 4.19 4.57 4.78 4.78 4.78 5.54 6.35"),
            Map.entry("40S", STANDARD),
            Map.entry("80S", EXTRA_STRONG)));

    private Schedule() {}

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    public static Set<String> names() {
        return WALLS.keySet();
    }

    /** The size of an NPS such as 6, 1-1/2 or 1.5. */
    public static Optional<NominalSize> ofNps(String nps) {
        int index = NPS.indexOf(nps.replaceFirst("\\.25$", "-1/4")
                .replaceFirst("\\.5$", "-1/2")
                .replaceFirst("\\.75$", "-3/4")
                .replace(' ', '-')
                .replaceFirst("^0?-", ""));
        return index < 0 ? Optional.empty() : Optional.of(NominalSize.valueOf("DN" + DN.get(index)));
    }

    private static int indexOf(NominalSize size) {
        return DN.indexOf(size.name().substring(2));
    }

    /** In m. */
    public static double outside(NominalSize size) {
        return Double.parseDouble(OUTSIDE.get(indexOf(size))) / 1000;
    }

    /** In m; zero if the table has no such pipe. */
    public static double wall(NominalSize size, String schedule) {
        List<String> walls = words(WALLS.getOrDefault(schedule, "0"));
        return indexOf(size) < walls.size() ? Double.parseDouble(walls.get(indexOf(size))) / 1000 : 0;
    }
}
