package io.steamlens.ingest.file;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a date and time in the forms that historians and spreadsheets write. One instance serves one thread. */
final class TimeCell {
    static final long DAY = 86_400_000;
    static final long NO_TIME = Long.MIN_VALUE;
    /** Times lie from 1970 up to this, the start of 2100. */
    static final long END_OF_TIME = 4_102_444_800_000L;

    private static final int SPREADSHEET_DAY_OF_EPOCH = 25_569;
    private static final int MOST_FIELDS = 7;

    private final long[] fields = new long[MOST_FIELDS];
    private final int[] widths = new int[MOST_FIELDS];
    private final char[] marksBefore = new char[MOST_FIELDS];
    private int count;
    private int monthField;
    private int halfDay;
    private long offset;
    private boolean zoned;
    private boolean number;
    private long numberTime;
    private boolean marked;
    private @Nullable ZoneId region;
    private final ZoneId usersZone;

    /** The zone settles what an abbreviation such as CST stands for. */
    TimeCell(ZoneId usersZone) {
        this.usersZone = usersZone;
    }

    /** Takes a time that was read in another way. */
    void set(long millis, boolean withOffset) {
        clear();
        count = 3;
        number = true;
        numberTime = millis;
        zoned = withOffset;
    }

    private void clear() {
        count = halfDay = 0;
        monthField = -1;
        offset = 0;
        zoned = number = marked = false;
        region = null;
    }

    /** Splits a cell, with the clock in a second one unless that column is negative. False if it cannot be a time. */
    boolean scan(Row row, int column, int clockColumn) {
        clear();
        if (!split(row.chars, row.start(column), row.end(column)) || count == 0 || (clockLeads() && !moveClockLast())) {
            return false;
        }
        if (widths[0] == 8
                && fields[0] > 19_700_000
                && fields[0] < 21_000_000
                && (count == 1 || marksBefore[1] != '.')) {
            unpackCompact();
        } else if (count == 1 && (widths[0] == 14 || (widths[0] == 12 && isCompactMinute(fields[0])))) {
            fields[0] *= widths[0] == 12 ? 100 : 1;
            fields[1] = fields[0] % 1_000_000;
            fields[0] /= 1_000_000;
            widths[count++] = 6;
            unpackCompact();
        } else if (count <= 2 && monthField < 0) {
            number = true;
            numberTime = numberTime();
            count = 3;
            if (numberTime == NO_TIME || !NumberCell.isDigit(row.chars[row.start(column)])) {
                return false;
            }
        }
        if (clockColumn < 0 || count != 3) {
            return count >= 3;
        }
        if (number && new NumberCell(DecimalMark.POINT).isWhole(row, clockColumn)) {
            numberTime += 1000 * Math.round(86_400 * Double.parseDouble(row.text(clockColumn)));
            return true;
        }
        return split(row.chars, row.start(clockColumn), row.end(clockColumn)) && count > 4;
    }

    /** As milliseconds, 202501311405 would lie in 1976. */
    private static boolean isCompactMinute(long figures) {
        return figures >= 1990_01_01_0000L && figures < 2100_00_00_0000L;
    }

    /** Whether a clock comes before the date is whole, as in "14:05 31/01/2024" and "Jan 31 14:05:00 2024". */
    private boolean clockLeads() {
        return (count > 1 && marksBefore[1] == ':' && widths[0] != 4)
                || (count > 3
                        && marksBefore[3] == ':'
                        && monthField >= 0
                        && marksBefore[2] == ' '
                        && widths[count - 1] == 4);
    }

    private boolean moveClockLast() {
        int first = marksBefore[1] == ':' ? 0 : 2;
        int length = count - 3;
        if (length < 2 || marksBefore[first + length] == ':') {
            return false;
        }
        for (int moved = 0; moved < length; moved++) {
            long field = fields[first];
            int width = widths[first];
            System.arraycopy(fields, first + 1, fields, first, count - first - 1);
            System.arraycopy(widths, first + 1, widths, first, count - first - 1);
            System.arraycopy(marksBefore, first + 1, marksBefore, first, count - first - 1);
            count--;
            add(field, width, ':');
        }
        monthField -= monthField > first ? length : 0;
        return true;
    }

    private boolean split(char[] text, int from, int to) {
        char mark = ' ';
        int at = from;
        while (at < to) {
            char c = text[at];
            int start = at;
            if (NumberCell.isDigit(c)) {
                long value = 0;
                for (; at < to && NumberCell.isDigit(text[at]); at++) {
                    value = at - start < 18 ? 10 * value + (text[at] - '0') : value;
                }
                if (!add(value, at - start, mark)) {
                    return false;
                }
            } else if (Character.isLetter(c)) {
                while (at < to
                        && (Character.isLetter(text[at])
                                || (text[at] == '.' && "aApP".indexOf(c) >= 0 && at == start + 1))) {
                    at++;
                }
                if (count >= 5 && at < to && text[at] == '/') {
                    region = zoned
                            ? null
                            : Zones.regionIn(new String(text, start, to - start))
                                    .orElse(null);
                    return zoned || region != null;
                }
                if (!(c == 'T' && at == start + 1)
                        && !word(
                                text,
                                start,
                                at,
                                count >= 1 ? hasFigures(text, at, to) || count > 1 : hasYear(text, at, to))) {
                    return false;
                }
                mark = ' ';
            } else if ((c == '+' || c == '-')
                    && ((count >= 5 && !clockLeads()) || (zoned && !clockLeads()) || (count == 2 && widths[1] == 6))) {
                return readOffset(text, at, to);
            } else if (Row.isSpace(c) || "-/.:,_'".indexOf(c) >= 0) {
                mark = text[at++];
            } else {
                return false;
            }
        }
        return true;
    }

    private static boolean hasFigures(char[] text, int from, int to) {
        int at = from;
        while (at < to && !NumberCell.isDigit(text[at])) {
            at++;
        }
        return at < to;
    }

    /** Whether enough figures follow for a day and a year. Most words that are tried are headings, and need no dictionary. */
    private static boolean hasYear(char[] text, int from, int to) {
        return IntStream.range(from, to)
                        .filter(at -> NumberCell.isDigit(text[at]))
                        .count()
                >= 5;
    }

    private boolean add(long value, int width, char mark) {
        if (count == MOST_FIELDS) {
            return false;
        }
        fields[count] = value;
        widths[count] = width;
        marksBefore[count++] = mark;
        return true;
    }

    private boolean word(char[] text, int from, int to, boolean inAnyLanguage) {
        if (to == from + 1 && text[from] == 'Z') {
            zoned = true;
            return true;
        }
        String written = new String(text, from, to - from);
        String word = TimeWords.plain(written);
        if (text[from] >= '\u3400') {
            word = TimeWords.FIELD_MARKS.matcher(word).replaceAll("");
            marked |= word.length() < written.length();
        }
        if (word.equals("z") || word.equals("utc") || word.equals("gmt")) {
            zoned = true;
            return true;
        }
        if (count >= 2 && (TimeWords.MORNING.contains(word) || TimeWords.AFTERNOON.contains(word))) {
            halfDay = halfDay != 0 ? halfDay : TimeWords.MORNING.contains(word) ? 1 : 2;
            return true;
        }
        if (word.isEmpty() || TimeWords.FILLERS.contains(word)) {
            return true;
        }
        Optional<ZoneOffset> abbreviated = count >= 4 ? Zones.ofAbbreviation(written, usersZone) : Optional.empty();
        if (abbreviated.isPresent()) {
            offset = 1000L * abbreviated.get().getTotalSeconds();
            zoned = true;
            return true;
        }
        int month = count < 3 || clockLeads() ? TimeWords.month(word, inAnyLanguage) : 0;
        return month > 0 ? addMonth(month) : TimeWords.isWeekday(word, inAnyLanguage);
    }

    /** A second month shows that the first was a weekday: "mar." is Tuesday in Spanish and French. */
    private boolean addMonth(int month) {
        if (monthField == 0 && count == 2) {
            fields[0] = fields[1];
            widths[0] = widths[1];
            count = 1;
        } else if (monthField >= 0) {
            return false;
        }
        monthField = count;
        return add(month, 0, ' ');
    }

    private boolean readOffset(char[] text, int from, int to) {
        int figures = 0;
        int digits = 0;
        for (int at = from + 1; at < to && text[at] != '[' && text[at] != ' '; at++) {
            if (NumberCell.isDigit(text[at]) && digits++ < 4) {
                figures = 10 * figures + (text[at] - '0');
            } else if (text[at] != ':') {
                return false;
            }
        }
        int minutes = digits <= 2 ? 60 * figures : 60 * (figures / 100) + figures % 100;
        offset = (text[from] == '-' ? -60_000L : 60_000L) * minutes;
        zoned = true;
        return digits > 0 && minutes <= 18 * 60;
    }

    /** 20181027, or 20181027T060000. */
    private void unpackCompact() {
        long date = fields[0];
        long[] clock = count == 2 && widths[1] == 6
                ? new long[] {fields[1] / 10_000, fields[1] / 100 % 100, fields[1] % 100}
                : Arrays.copyOfRange(fields, 1, Math.min(count, 4));
        count = 0;
        add(date / 10_000, 4, ' ');
        add(date / 100 % 100, 2, '-');
        add(date % 100, 2, '-');
        for (long field : clock) {
            add(field, 2, ':');
        }
    }

    /** A spreadsheet's day number from 1982 on, or seconds, or a thousandth or less of one, since the epoch. */
    private long numberTime() {
        if (count == 2 && marksBefore[1] != '.' && marksBefore[1] != ',') {
            return NO_TIME;
        }
        double lastDigit = count == 2 ? Math.pow(10, -Math.min(18, widths[1])) : 0;
        double fraction = count == 2 ? fields[1] * lastDigit : 0;
        if (widths[0] == 5 && fields[0] >= 30_000) {
            double millis = (fields[0] - SPREADSHEET_DAY_OF_EPOCH + fraction) * DAY;
            long second = 1000 * Math.round(millis / 1000);
            return Math.abs(millis - second) <= 1 + lastDigit * DAY ? second : Math.round(millis);
        }
        zoned = true;
        return switch (widths[0]) {
            case 9, 10 -> 1000 * fields[0] + Math.round(1000 * fraction);
            case 12, 13 -> fields[0];
            case 16 -> fields[0] / 1000;
            case 19 -> fields[0] / 100_000;
            default -> NO_TIME;
        };
    }

    /** Whether the time gives its own offset from UTC. */
    boolean zoned() {
        return zoned || region != null;
    }

    boolean isNumber() {
        return number;
    }

    boolean hasClock() {
        return count > 3 || (number && numberTime % DAY != 0);
    }

    /** Whether the date's form leaves the order of its fields open. */
    boolean needsOrder() {
        return !number && !marked && monthField < 0 && widths[0] != 4;
    }

    /** Whether it is written with dots, which puts the day first wherever dots are used. */
    boolean dotted() {
        return marksBefore[1] == '.';
    }

    /** Whether it is like 18-10-27, which may well start with the year. */
    boolean yearMayLead() {
        return marksBefore[1] == '-' && widths[0] == 2 && widths[2] == 2;
    }

    boolean validInSomeOrder() {
        return millis(DateOrder.DMY) != NO_TIME || millis(DateOrder.MDY) != NO_TIME || millis(DateOrder.YMD) != NO_TIME;
    }

    /** Milliseconds since the epoch if zoned, and otherwise the same count on the local clock; or {@link #NO_TIME}. */
    long millis(DateOrder order) {
        long day = number ? numberTime : day(order);
        long clock = clock();
        long time = day + clock - offset;
        if (day == NO_TIME || clock == NO_TIME || time < 0 || time >= END_OF_TIME) {
            return NO_TIME;
        }
        return region == null
                ? time
                : LocalDateTime.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC)
                        .atZone(region)
                        .toInstant()
                        .toEpochMilli();
    }

    private long day(DateOrder given) {
        DateOrder order = widths[0] == 4 || marked
                ? DateOrder.YMD
                : monthField == 0 ? DateOrder.MDY : monthField == 1 && given != DateOrder.YMD ? DateOrder.DMY : given;
        int yearField = order == DateOrder.YMD ? 0 : 2;
        long year = fields[yearField] + (widths[yearField] != 2 ? 0 : fields[yearField] < 70 ? 2000 : 1900);
        long month = fields[order == DateOrder.MDY ? 0 : 1];
        long day = fields[order == DateOrder.DMY ? 0 : order == DateOrder.MDY ? 1 : 2];
        if (year < 1970
                || year > 2099
                || month < 1
                || month > 12
                || day < 1
                || day > Month.of((int) month).length(Year.isLeap(year))) {
            return NO_TIME;
        }
        return LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * DAY;
    }

    private long clock() {
        if (count == 3) {
            return 0;
        }
        long minute = count > 4 ? fields[4] : 0;
        long second = count > 5 ? fields[5] : 0;
        if (fields[3] > (halfDay == 0 ? 24 : 12)
                || minute > 59
                || second > 60
                || (count == 4
                        ? widths[3] > 2 || (halfDay == 0 && marksBefore[3] != ' ')
                        : widths[4] != 2 && !(marked && widths[4] == 1))) {
            return NO_TIME;
        }
        long hour = halfDay == 0 ? fields[3] : fields[3] % 12 + 12L * (halfDay - 1);
        long fraction = count > 6 ? (long) (fields[6] * 1000.0 / Math.pow(10, Math.min(18, widths[6]))) : 0;
        long clock = ((hour * 60 + minute) * 60 + second) * 1000 + fraction;
        return clock > DAY ? NO_TIME : clock;
    }
}
