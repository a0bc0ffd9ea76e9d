package io.steamlens.analytics.numerics;

import java.util.Arrays;

/** Rows of numbers kept for a fit. When full, it keeps every second row, so any length of history fits in memory. */
public final class Observations {
    private static final int MOST_ROWS = 1 << 16;

    private final double[][] columns;
    private int size;
    private long offered;
    private long stride = 1;

    public Observations(int columnCount) {
        columns = new double[columnCount][256];
    }

    public void add(double... row) {
        if (offered++ % stride != 0) {
            return;
        }
        for (int column = 0; column < columns.length; column++) {
            if (size == columns[column].length) {
                columns[column] = Arrays.copyOf(columns[column], 2 * size);
            }
            columns[column][size] = row[column];
        }
        if (++size == MOST_ROWS) {
            size /= 2;
            stride *= 2;
            for (double[] column : columns) {
                for (int kept = 0; kept < size; kept++) {
                    column[kept] = column[2 * kept];
                }
            }
        }
    }

    /** How many rows were offered, whether kept or not. */
    public long count() {
        return offered;
    }

    public double[] column(int index) {
        return Arrays.copyOf(columns[index], size);
    }
}
