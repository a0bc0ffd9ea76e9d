package io.steamlens.analytics.units;

/**
 * A linear scale: base value = value × factor + offset.
 *
 * @param gauge whether this is a pressure above the atmosphere, which the caller must add
 */
public record Unit(String symbol, Dimension dimension, double factor, double offset, boolean gauge) {
    public double toBase(double value) {
        return value * factor + offset;
    }

    public double fromBase(double value) {
        return (value - offset) / factor;
    }

    /** The symbol as it follows a number in text: with a space, or nothing for a plain number. */
    public String suffix() {
        return symbol.equals("1") ? "" : " " + symbol;
    }

    /** The symbol as a file has it: without the braces that let an unknown unit be carried. */
    public String written() {
        return symbol.startsWith("{") ? symbol.substring(1, symbol.length() - 1) : symbol;
    }
}
