package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import java.util.List;

/** A sum or difference of one asset's results. It costs nothing until it is asked for, as it holds no errors of its own. */
public final class Combination {
    private final Result[] parts;
    private final int[] signs;

    private Combination(Result[] parts, int[] signs) {
        this.parts = parts;
        this.signs = signs;
    }

    public static Combination of(Result first) {
        return new Combination(new Result[] {first}, new int[] {1});
    }

    public Combination plus(Result other) {
        return with(other, 1);
    }

    public Combination minus(Result other) {
        return with(other, -1);
    }

    private Combination with(Result other, int sign) {
        Combination longer =
                new Combination(Arrays.copyOf(parts, parts.length + 1), Arrays.copyOf(signs, parts.length + 1));
        longer.parts[parts.length] = other;
        longer.signs[parts.length] = sign;
        return longer;
    }

    /** NaN if any part is unavailable. */
    public double value() {
        double sum = 0;
        for (int part = 0; part < parts.length; part++) {
            sum += signs[part] * parts[part].signal.value;
        }
        return sum;
    }

    /** Why there is no value; empty if there is one. */
    public String reason() {
        for (Result part : parts) {
            if (!part.available()) {
                return part.reason();
            }
        }
        return "";
    }

    public Dimension dimension() {
        return parts[0].dimension();
    }

    /** The names of the asset's sources of error, once it is wired. */
    public List<String> sources() {
        return List.of(parts[0].signal.sources);
    }

    public int sourceCount() {
        return parts[0].signal.errors.length;
    }

    /** The signed 95 % effect of the source that has this place among {@link #sources}. */
    public double error(int source) {
        double sum = 0;
        for (int part = 0; part < parts.length; part++) {
            sum += signs[part] * parts[part].signal.errors[source];
        }
        return sum;
    }

    /** As {@link Result#from}. */
    public void into(Result result, double sensitivity) {
        for (int part = 0; part < parts.length; part++) {
            result.from(parts[part], signs[part] * sensitivity);
        }
    }

    /** As {@link Result#needs}. */
    public void neededBy(Result result) {
        for (Result part : parts) {
            result.needs(part);
        }
    }
}
