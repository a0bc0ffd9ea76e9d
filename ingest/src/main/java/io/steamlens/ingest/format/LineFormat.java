package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.units.BadTextException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** InfluxDB's line protocol: {@code measurement,label=text field=1.5,other=2i time}, any number of lines to a record. */
record LineFormat(Points points, Quality qualities) implements RecordFormat {
    private static final Pattern NUMBER = Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)[iu]?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([ ,=])");
    private static final String NOT_A_LINE = "it is not line protocol. Check format";

    @Override
    public void read(Incoming record, Readings readings) {
        new String(record.bytes, UTF_8)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .forEach(line -> readings.attempt(() -> {
                    String series = split(line, ' ', false).get(0);
                    List<String> rest = split(line.substring(series.length()).strip(), ' ', true);
                    if (rest.size() > 2 || (rest.size() == 2 && !rest.get(1).matches("\\d{1,18}|[1-8]\\d{18}"))) {
                        throw new BadTextException(NOT_A_LINE);
                    }
                    long time = rest.size() == 2 ? Json.epoch(Long.parseLong(rest.get(1))) : record.time;
                    Map<String, String> fields = pairs(split(rest.get(0), ',', true));
                    Map<String, String> labels = labels(series);
                    boolean good = qualities.isGood(
                            fields.getOrDefault(Points.QUALITY, "good").replace("\"", ""));
                    fields.forEach((field, text) -> points.give(
                            measurement(series),
                            labels,
                            field,
                            time,
                            scaling -> good ? number(text, scaling) : Double.NaN,
                            readings));
                }));
    }

    private static double number(String text, Scaling scaling) {
        Matcher number = NUMBER.matcher(text.replace("\"", ""));
        if (text.length() < 100 && number.matches()) {
            double value = Double.parseDouble(number.group(1));
            return Double.isFinite(value) ? value : Double.NaN;
        }
        return text.matches("(?i)t|true")
                ? 1
                : text.matches("(?i)f|false") ? 0 : scaling.ofState(text.replace("\"", ""));
    }

    static String measurement(String series) {
        return unescape(split(series, ',', false).get(0));
    }

    static Map<String, String> labels(String series) {
        List<String> parts = split(series, ',', false);
        return pairs(parts.subList(1, parts.size()));
    }

    private static Map<String, String> pairs(List<String> texts) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String text : texts) {
            String key = split(text, '=', false).get(0);
            if (key.isEmpty() || key.length() + 1 >= text.length()) {
                throw new BadTextException(NOT_A_LINE);
            }
            pairs.put(unescape(key), unescape(text.substring(key.length() + 1)));
        }
        return pairs;
    }

    /** At each separator that has no backslash before it and, among fields, no quotes around it. */
    static List<String> split(String text, char separator, boolean quotes) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (!escaped && c == separator && !quoted) {
                parts.add(text.substring(start, at));
                start = at + 1;
            }
            quoted ^= quotes && !escaped && c == '"';
            escaped = !escaped && c == '\\';
        }
        parts.add(text.substring(start));
        return parts;
    }

    static String unescape(String text) {
        return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1");
    }
}
