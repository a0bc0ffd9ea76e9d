package io.steamlens.analytics.study.discovery;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a tag's name and description suggest. They only ever choose between things that the readings allow.
 *
 * @param loop the last number in its name, such as 201 in FT-201; or −1
 * @param fluid steam, water or air; or empty
 */
record Hints(int loop, String fluid) {
    private static final Pattern LOOP = Pattern.compile("(?<!\\d)(\\d{2,6})\\D*$");
    private static final Map<String, Pattern> FLUIDS = new TreeMap<>(Map.of(
            "steam", words("steam|stm\\p{L}*|dampf|vapor|vapeur|höyry|ånga|reheat|crh|hrh"),
            "water", words("\\p{L}*water|b?fw\\p{L}{0,3}|cw|cond|condensate|\\p{L}*wasser|agua|eau|vesi|vatten"),
            "air", words("air|luft|aire|ilma")));

    private static Pattern words(String any) {
        return Pattern.compile("(?iu)(?<!\\p{L})(" + any + ")(?!\\p{L})");
    }

    static Hints of(String name, String description) {
        Matcher loop = LOOP.matcher(name);
        List<String> named = FLUIDS.entrySet().stream()
                .filter(fluid ->
                        fluid.getValue().matcher(name + " " + description).find())
                .map(Map.Entry::getKey)
                .toList();
        return new Hints(loop.find() ? Integer.parseInt(loop.group(1)) : -1, named.size() == 1 ? named.get(0) : "");
    }

    boolean sameLoop(Hints other) {
        return loop >= 0 && loop == other.loop;
    }

    /** As PT-302 is to FT-301. */
    boolean nearLoop(Hints other) {
        return loop >= 100 && loop / 10 == other.loop / 10;
    }
}
