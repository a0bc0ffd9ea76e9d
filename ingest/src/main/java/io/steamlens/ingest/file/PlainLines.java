package io.steamlens.ingest.file;

import java.io.CharArrayReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.function.Predicate;

/**
 * Splits lines that have no quotation marks, and reads their plain numbers in the same pass. Most exports are all like that,
 * and a CSV parser followed by a reader of numbers takes three times as long. Whatever else comes is left to the parser.
 */
final class PlainLines {
    /** In characters. No line that fits can break a sheet's limits. */
    private static final int BLOCK = 1 << 16;

    /** Quotes in a title or a header need not slow the rest down. */
    private static final int HEAD_LINES = 30;

    /** Reads CSV that starts after so many lines, and says whether more is wanted. */
    interface Parser {
        boolean parse(Reader text, long linesBefore) throws IOException;
    }

    private final Reader text;
    private final char separator;
    private final char decimal;
    private final char[] buffer = new char[BLOCK];
    private final Row row = new Row();
    private int position;
    private int filled;
    private long lines;

    /** Whether a cell of the line starts or ends with what may be a space. */
    private boolean spaced;

    PlainLines(Reader text, char separator, DecimalMark decimal) {
        this.text = text;
        this.separator = separator;
        // No digit can follow the digits, so '0' stands for no mark.
        this.decimal = decimal.mark == separator ? '0' : decimal.mark;
    }

    long lines() {
        return lines;
    }

    /** Gives each row that is not empty to the reader, until it says false. */
    void read(Predicate<Row> reader, Parser parser) throws IOException {
        for (int whole = refill(); whole > 0; whole = refill()) {
            while (position < whole) {
                int end = split();
                boolean quoted = buffer[end] == '"';
                if (quoted) {
                    end = lines < HEAD_LINES ? endOfQuotedLine() : -1;
                }
                if (end < 0) {
                    parser.parse(rest(), lines);
                    return;
                }
                if (quoted
                        ? !parser.parse(new CharArrayReader(buffer, position, end - position), lines)
                        : end > position && !reader.test(row)) {
                    return;
                }
                lines++;
                position = buffer[end] == '\r' && buffer[end + 1] == '\n' ? end + 2 : end + 1;
            }
        }
        parser.parse(rest(), lines);
    }

    /** Gives the end of the last whole line in the buffer, or zero if there is none. */
    private int refill() throws IOException {
        System.arraycopy(buffer, position, buffer, 0, filled - position);
        filled -= position;
        position = 0;
        filled += Math.max(0, text.read(buffer, filled, BLOCK - filled));
        int whole = filled;
        while (whole > 0 && buffer[whole - 1] != '\n') {
            whole--;
        }
        return whole;
    }

    private Reader rest() throws IOException {
        PushbackReader rest = new PushbackReader(text, BLOCK);
        rest.unread(buffer, position, filled - position);
        return rest;
    }

    /** Fills the row, and gives the place of the line's end or else of its first quotation mark. */
    private int split() {
        row.begin(lines + 1);
        spaced = false;
        int end = cell(position);
        while (buffer[end] == separator) {
            end = cell(end + 1);
        }
        row.fill(buffer, position, end - position, !spaced);
        return end;
    }

    private int cell(int start) {
        char[] chars = buffer;
        int first = chars[start] == '-' ? start + 1 : start;
        int at = first;
        long mantissa = 0;
        for (; NumberCell.isDigit(chars[at]); at++) {
            mantissa = 10 * mantissa + (chars[at] - '0');
        }
        int digits = at - first;
        int decimals = 0;
        if (chars[at] == decimal) {
            for (at++; NumberCell.isDigit(chars[at]); at++, decimals++) {
                mantissa = 10 * mantissa + (chars[at] - '0');
            }
        }
        if (digits > 0 && chars[at] == separator) {
            double number = NumberCell.exactly(mantissa, digits + decimals, decimals);
            row.mark(start - position, at - position, first > start ? -number : number);
            return at;
        }
        int figuresEnd = at;
        at = endOfCell(at);
        double number =
                digits > 0 && at == figuresEnd ? NumberCell.exactly(mantissa, digits + decimals, decimals) : Double.NaN;
        spaced |= at > figuresEnd && (Row.isSpace(chars[start]) || Row.isSpace(chars[at - 1]));
        row.mark(start - position, at - position, first > start ? -number : number);
        return at;
    }

    private int endOfCell(int from) {
        char[] chars = buffer;
        for (int at = from; ; at++) {
            char c = chars[at];
            if (c == separator || (c <= '"' && (c == '\n' || c == '\r' || c == '"'))) {
                return at;
            }
        }
    }

    /** Negative if a quoted cell may go on in the next line. */
    private int endOfQuotedLine() {
        boolean open = false;
        int at = position;
        for (; buffer[at] != '\n' && buffer[at] != '\r'; at++) {
            open ^= buffer[at] == '"';
        }
        return open ? -1 : at;
    }
}
