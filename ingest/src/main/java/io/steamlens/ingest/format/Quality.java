package io.steamlens.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells good values from bad by their quality. The number 0 is good in OPC UA, and bad in OPC Classic and Sparkplug. */
final class Quality {
    /** What a source's numbers mean. */
    enum Convention {
        AUTO,
        OPC_CLASSIC,
        OPC_UA
    }

    private static final Pattern STATUS_CODE = Pattern.compile("\\(0x(\\p{XDigit}{1,8})\\)");
    private static final Pattern GOOD_WORD = Pattern.compile("(?i)good.*|ok|true");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,10}");

    private static final long SPARKPLUG_STALE = 500;

    /** Is remembered once the source has sent OPC Classic's 192. */
    static final String SEEN_CLASSIC = "quality is classic";

    private final Convention named;
    private final Map<String, Long> remembered;

    Quality(Convention named, Map<String, Long> remembered) {
        this.named = named;
        this.remembered = remembered;
    }

    /** A flag, a word or a number. */
    boolean isGood(JsonNode quality) {
        return Json.absent(quality) || (quality.isNumber() ? isGood(quality.asLong()) : isGood(quality.asText()));
    }

    /** Telegraf ends its words with the OPC UA code, like "OK (0x0)". */
    boolean isGood(String quality) {
        Matcher code = STATUS_CODE.matcher(quality);
        if (code.find()) {
            return isGoodStatus(Long.parseLong(code.group(1), 16));
        }
        return DIGITS.matcher(quality).matches()
                ? isGood(Long.parseLong(quality))
                : GOOD_WORD.matcher(quality).matches();
    }

    /** OPC Classic has 16 bits, of which the upper 8 are the vendor's. A larger number can only be OPC UA's. */
    private boolean isGood(long quality) {
        boolean classic = quality >= 0 && quality <= 0xFFFF;
        if (named == Convention.OPC_UA || (named == Convention.AUTO && !classic)) {
            return isGoodStatus(quality);
        }
        if (named == Convention.OPC_CLASSIC) {
            return classic && (quality & 0xC0) == 0xC0 && quality != SPARKPLUG_STALE;
        }
        if (quality >= 192 && quality < 256) {
            remembered.putIfAbsent(SEEN_CLASSIC, 1L);
            return true;
        }
        return quality == 0 && !remembered.containsKey(SEEN_CLASSIC);
    }

    /** Only the two severity bits of an OPC UA status count. */
    static boolean isGoodStatus(long code) {
        return (code & 0xC000_0000L) == 0;
    }
}
