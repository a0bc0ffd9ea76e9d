package io.steamlens.service.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Comma-separated UTF-8. Text never starts a formula, and numbers are written without making a string of each. */
public final class CsvOut implements AutoCloseable {
    private static final int DIGITS = 8;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(19).toArray();
    private static final int LONGEST_NUMBER = 32;
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030_3030_3030_3030L;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;
    private boolean inRow;

    public CsvOut(OutputStream out) {
        this.out = out;
    }

    public void row(List<String> cells) {
        cells.forEach(this::text);
        endRow();
    }

    /** A spreadsheet takes a cell that starts with = + - or @ for a formula, unless an apostrophe stands first. */
    public CsvOut text(String text) {
        String inert = text.stripLeading().matches("(?s)[=+@-].*") || text.startsWith("\t") || text.startsWith("\r")
                ? "'" + text
                : text;
        return cell(inert.matches("(?s).*[,;\"\r\n\t].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert);
    }

    /** In ISO 8601 and UTC. */
    public CsvOut time(long millis) {
        return cell(Instant.ofEpochMilli(millis).toString());
    }

    private CsvOut cell(String text) {
        separate();
        for (byte next : text.getBytes(UTF_8)) {
            makeRoom(1);
            buffer[size++] = next;
        }
        return this;
    }

    /** With as many digits as it takes to be read back the same. What is not finite is an empty cell. */
    public CsvOut exactly(double value) {
        return cell(Double.isFinite(value) ? Double.toString(value) : "");
    }

    /** To eight digits, or to the last whole one. NaN is an empty cell. */
    public CsvOut number(double value) {
        double magnitude = Math.abs(value);
        if (magnitude >= 1e15 || (magnitude < 1e-9 && magnitude > 0)) {
            return cell(
                    Double.isFinite(value)
                            ? new BigDecimal(value, new MathContext(DIGITS))
                                    .stripTrailingZeros()
                                    .toString()
                            : "");
        }
        separate();
        if (Double.isNaN(value)) {
            return this;
        }
        int decimals = Math.max(0, DIGITS - 2 - (int) (Math.getExponent(Math.max(magnitude, 1e-9)) * 0.30103));
        while (magnitude > 0
                && decimals < POWERS_OF_TEN.length - 1
                && magnitude * POWERS_OF_TEN[decimals] < POWERS_OF_TEN[DIGITS - 1]) {
            decimals++;
        }
        long figures = (long) (magnitude * POWERS_OF_TEN[decimals] + 0.5);
        if (value < 0) {
            buffer[size++] = '-';
        }
        if (figures >= POWERS_OF_TEN[DIGITS]) {
            BigDecimal.valueOf(figures, decimals)
                    .stripTrailingZeros()
                    .toPlainString()
                    .chars()
                    .forEach(figure -> buffer[size++] = (byte) figure);
        } else if (figures == 0) {
            buffer[size++] = '0';
        } else {
            eightDigits(figures, decimals);
        }
        return this;
    }

    /** The digits are split among the bytes of a long all at once, first digit lowest, and written a word at a time. */
    private void eightDigits(long figures, int decimals) {
        long halves = (figures / 10_000) | ((figures % 10_000) << 32);
        long hundreds = ((halves * 10_486) >>> 20) & 0x7F_0000_007FL;
        long pairs = hundreds | ((halves - 100 * hundreds) << 16);
        long tens = ((pairs * 103) >>> 10) & 0xF_000F_000F_000FL;
        long digits = tens | ((pairs - 10 * tens) << 8);
        int significant = DIGITS - Long.numberOfLeadingZeros(digits) / Byte.SIZE;
        int whole = DIGITS - decimals;
        if (whole <= 0) {
            Arrays.fill(buffer, size, size + 2 - whole, (byte) '0');
            buffer[size + 1] = '.';
            WORD.set(buffer, size + 2 - whole, digits | ZEROS);
            size += 2 - whole + significant;
        } else {
            WORD.set(buffer, size, digits | ZEROS);
            buffer[size + whole] = '.';
            WORD.set(buffer, size + whole + 1, (digits >>> (Byte.SIZE * whole)) | ZEROS);
            size += significant > whole ? significant + 1 : whole;
        }
    }

    private void separate() {
        makeRoom(LONGEST_NUMBER);
        if (inRow) {
            buffer[size++] = ',';
        }
        inRow = true;
    }

    public void endRow() {
        makeRoom(1);
        buffer[size++] = '\n';
        inRow = false;
    }

    private void makeRoom(int bytes) {
        if (size + bytes > buffer.length) {
            close();
        }
    }

    /** Writes out what is buffered. The stream stays open. */
    @Override
    public void close() {
        try {
            out.write(buffer, 0, size);
            size = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
