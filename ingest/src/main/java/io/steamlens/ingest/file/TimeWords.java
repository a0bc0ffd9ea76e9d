package io.steamlens.ingest.file;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The words that stand in dates and times, in lower case and without full stops. */
final class TimeWords {
    static final Set<String> FILLERS =
            Set.of("t", "h", "m", "klo", "kl", "uhr", "at", "um", "st", "nd", "rd", "th", "de", "del", "à", "г", "r");

    /** What Chinese, Japanese and Korean write after each field. */
    static final Pattern FIELD_MARKS = Pattern.compile("[年月日時时分秒点點년월일시분초]");

    static final Set<String> MORNING =
            Set.of("am", "a", "vorm", "fm", "ap", "dop", "πμ", "π", "öö", "上午", "午前", "오전", "ص");
    static final Set<String> AFTERNOON =
            Set.of("pm", "p", "nachm", "em", "ip", "odp", "μμ", "μ", "ös", "下午", "午後", "오후", "م");

    private static final List<String> ENGLISH_MONTHS = Arrays.stream(Month.values())
            .map(month -> month.name().toLowerCase(Locale.ROOT))
            .toList();
    private static final Pattern ENGLISH_WEEKDAY = Pattern.compile("(mon|tue|wed|thu|fri|sat|sun)[a-z]*");

    private TimeWords() {}

    /** Loading the languages takes a while, so it waits for a word that is not English. */
    private static final class Foreign {
        static final Map<String, Integer> MONTHS =
                new HashMap<>(Map.of("mrz", 3, "mär", 3, "okt", 10, "dez", 12, "fev", 2, "aou", 8));
        static final Set<String> WEEKDAYS = new HashSet<>();

        static {
            for (String language :
                    List.of("de", "sv", "fi", "da", "nb", "es", "fr", "it", "pt", "nl", "pl", "cs", "ru", "tr")) {
                Locale locale = Locale.forLanguageTag(language);
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    Arrays.stream(Month.values())
                            .forEach(month ->
                                    MONTHS.putIfAbsent(plain(month.getDisplayName(style, locale)), month.getValue()));
                    Arrays.stream(DayOfWeek.values())
                            .forEach(day -> WEEKDAYS.addAll(List.of(
                                    plain(day.getDisplayName(style, locale)).split("-"))));
                }
            }
        }
    }

    static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replace(".", "");
    }

    /** From 1, or 0 if the word is no month. */
    static int month(String word, boolean inAnyLanguage) {
        for (int index = 0; index < 12 && word.length() > 2; index++) {
            if (ENGLISH_MONTHS.get(index).startsWith(word)) {
                return index + 1;
            }
        }
        return inAnyLanguage
                        && word.length() > 2
                        && !ENGLISH_WEEKDAY.matcher(word).matches()
                ? Foreign.MONTHS.getOrDefault(word, 0)
                : 0;
    }

    static boolean isWeekday(String word, boolean inAnyLanguage) {
        return ENGLISH_WEEKDAY.matcher(word).matches() || (inAnyLanguage && Foreign.WEEKDAYS.contains(word));
    }
}
