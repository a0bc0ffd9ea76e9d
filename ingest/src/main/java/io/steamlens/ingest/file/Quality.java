package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column of qualities, and how it tells good samples from bad. Uncertain counts as bad.
 *
 * @param good the cells that are good, where the convention has no rule for it
 */
record Quality(int column, Convention convention, List<String> good) {
    enum Convention {
        /** Words, OPC Classic's and OPC HDA's codes, or per cent. */
        USUAL,
        /** Status codes of [OPC UA Part 4], which are good unless one of the two highest bits is set. */
        OPC_UA,
        /** Two or a few codes, of which some are good. Words count as usual. */
        FLAGS,
        /** Only what the user has listed is good. */
        LISTED
    }

    static final Pattern GOOD_WORD = Pattern.compile(
            "(?iu)\\{?(good.*|gut.*|ok|true|valid|normal|hyvä|bra|god|bueno|buena|bon|bonne|buon[oa]|bom|boa|goed|dobr.*|хорош.*|好|良好|正常)}?");
    static final Pattern BAD_WORD = Pattern.compile(
            "(?iu)\\{.*(fault|down|stale|null|disabled).*}|(bad|uncertain|doubtful|questionable|suspect|invalid|error|fault|fail|no ?data|false|schlecht|unsicher|huono|dålig|mal[oa]|mauvais|cattiv|ruim|slecht|плох|坏).*");

    /** Niagara's statuses that say nothing against the value. */
    private static final Pattern IN_ALARM = Pattern.compile("\\{((alarm|unackedAlarm|overridden),?)+}");

    private static final Pattern CODE = Pattern.compile("-?\\d{1,10}|0[xX]\\p{XDigit}{1,8}");
    private static final int OPC_GOOD = 0xC0;

    /** OPC HDA's flags for no bound, no data, data lost and a failed conversion. */
    private static final int HDA_NO_VALUE = 0xF0_0000;

    /** The convention that the cells show. With only 0 and 1 the heading tells which is good, or else the commoner is. */
    static Quality of(int column, String heading, List<String> cells, List<String> listed) {
        long[] codes =
                cells.stream().filter(Quality::isCode).mapToLong(Quality::code).toArray();
        String letters = Word.letters(heading);
        if (!listed.isEmpty()) {
            return new Quality(column, Convention.LISTED, listed);
        }
        if (letters.matches(".*(questionable|bad|invalid|error)")) {
            return new Quality(column, Convention.LISTED, List.of("0", "false", "no", ""));
        }
        if (Arrays.stream(codes).anyMatch(code -> code >= 1 << 30 || code < -(1 << 30))) {
            return new Quality(column, Convention.OPC_UA, List.of());
        }
        if (Arrays.stream(codes).anyMatch(code -> code == 128)) {
            return new Quality(column, Convention.FLAGS, List.of("128"));
        }
        if (Arrays.stream(codes).anyMatch(code -> code == 133)) {
            return new Quality(column, Convention.FLAGS, List.of("0", "133"));
        }
        if (letters.matches(".*(confidence|integrity|opcquality|percentgood|pctgood)")
                || codes.length == 0
                || cells.stream().anyMatch(Quality::isUsuallyGood)
                || Arrays.stream(codes).anyMatch(code -> code >= 1 << 16)) {
            return new Quality(column, Convention.USUAL, List.of());
        }
        boolean one = letters.matches(".*(valid(ity)?|good)")
                || Collections.frequency(cells, "1") > Collections.frequency(cells, "0");
        return new Quality(column, Convention.FLAGS, List.of(one ? "1" : "0"));
    }

    static boolean isCode(String cell) {
        return CODE.matcher(cell).matches();
    }

    static long code(String cell) {
        return cell.matches("0[xX].*") ? Long.parseLong(cell.substring(2), 16) : Long.parseLong(cell);
    }

    private static boolean isUsuallyGood(String cell) {
        if (!isCode(cell)) {
            return GOOD_WORD.matcher(cell).matches() || IN_ALARM.matcher(cell).matches() || cell.matches("100[.,]0+");
        }
        long code = code(cell);
        return code == 100
                || cell.matches("0[xX]0{3,}")
                || (code > 0 && (code & OPC_GOOD) == OPC_GOOD && (code & HDA_NO_VALUE) == 0);
    }

    boolean isGood(String cell) {
        return switch (convention) {
            case LISTED -> good.stream().anyMatch(cell::equalsIgnoreCase);
            case OPC_UA -> isCode(cell) ? (code(cell) & 0xC000_0000L) == 0 : cell.isEmpty() || isUsuallyGood(cell);
            case USUAL, FLAGS ->
                cell.isEmpty()
                        || good.contains(cell)
                        || (isCode(cell) && good.contains(String.valueOf(code(cell))))
                        || isUsuallyGood(cell);
        };
    }

    /** What had to be guessed, if anything. */
    Optional<String> remark() {
        return convention == Convention.FLAGS
                ? Optional.of("a quality of " + String.join(" or ", good)
                        + " is taken as good. If another is, give --good-quality")
                : Optional.empty();
    }
}
