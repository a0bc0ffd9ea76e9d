package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row's cells, trimmed. The reader fills the same row again and again, so that no cell becomes a string. */
final class Row {
    char[] chars = new char[48];

    /** Each cell's start and end. */
    private int[] bounds = new int[8];

    private double[] numbers = new double[4];
    private int size;
    private int length;
    private long line;

    void begin(long lineNumber) {
        line = lineNumber;
        size = length = 0;
    }

    void add(char[] source, int offset, int count) {
        int start = length;
        append(source, offset, count);
        mark(start, length, Double.NaN);
        trim(size - 1);
    }

    void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Adds a cell whose text comes later, with {@link #fill}. The number is NaN unless the cell is just that. */
    void mark(int start, int end, double number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size + 1);
            bounds = Arrays.copyOf(bounds, 2 * numbers.length);
        }
        bounds[2 * size] = start;
        bounds[2 * size + 1] = end;
        numbers[size++] = number;
    }

    /** Gives the whole line, in which the cells have been marked. It is known to be plain if none of them needs trimming. */
    void fill(char[] source, int offset, int count, boolean plain) {
        append(source, offset, count);
        for (int column = 0; !plain && column < size; column++) {
            if (Double.isNaN(numbers[column])) {
                trim(column);
            }
        }
    }

    private void append(char[] source, int offset, int count) {
        if (length + count > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (length + count));
        }
        System.arraycopy(source, offset, chars, length, count);
        length += count;
    }

    private void trim(int column) {
        while (!isEmpty(column) && isSpace(chars[bounds[2 * column]])) {
            bounds[2 * column]++;
        }
        while (!isEmpty(column) && isSpace(chars[bounds[2 * column + 1] - 1])) {
            bounds[2 * column + 1]--;
        }
    }

    static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
    }

    long line() {
        return line;
    }

    int size() {
        return size;
    }

    /** In characters. */
    int length() {
        return length;
    }

    /** A cell beyond the last is empty. */
    int start(int column) {
        return column < size ? bounds[2 * column] : 0;
    }

    int end(int column) {
        return column < size ? bounds[2 * column + 1] : 0;
    }

    /** NaN unless the cell was read as a plain number while the row was split. */
    double number(int column) {
        return column < size ? numbers[column] : Double.NaN;
    }

    boolean isEmpty(int column) {
        return start(column) == end(column);
    }

    boolean isBlankFrom(int first) {
        int column = first;
        while (column < size && isEmpty(column)) {
            column++;
        }
        return column >= size;
    }

    String text(int column) {
        return new String(chars, start(column), end(column) - start(column));
    }

    /** The cell in quotes, cut short, for a message. */
    String quote(int column) {
        return quoted(text(column));
    }

    static String quoted(String cell) {
        String text = cell.replaceAll("\\p{Cntrl}", " ");
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "…" : text) + "'";
    }

    /** Without making a string of the cell. */
    boolean holds(int column, char[] text) {
        int start = start(column);
        return end(column) - start == text.length
                && Arrays.equals(chars, start, start + text.length, text, 0, text.length);
    }

    boolean hasSameCells(Row other) {
        int column = 0;
        while (column < size
                && Arrays.equals(
                        chars, start(column), end(column), other.chars, other.start(column), other.end(column))) {
            column++;
        }
        return column == size && size == other.size;
    }

    List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    Row copy() {
        return new Row().setTo(this);
    }

    /** Takes the other's cells with no copying, and leaves it room for its next row. */
    void takeFrom(Row other) {
        char[] spareChars = chars;
        int[] spareBounds = bounds;
        double[] spareNumbers = numbers;
        chars = other.chars;
        bounds = other.bounds;
        numbers = other.numbers;
        size = other.size;
        length = other.length;
        line = other.line;
        other.chars = spareChars;
        other.bounds = spareBounds;
        other.numbers = spareNumbers;
        other.size = other.length = 0;
    }

    private Row setTo(Row other) {
        begin(other.line);
        append(other.chars, 0, other.length);
        size = other.size;
        if (size > numbers.length) {
            numbers = new double[size];
            bounds = new int[2 * size];
        }
        System.arraycopy(other.numbers, 0, numbers, 0, size);
        System.arraycopy(other.bounds, 0, bounds, 0, 2 * size);
        return this;
    }
}
