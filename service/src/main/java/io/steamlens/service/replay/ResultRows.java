package io.steamlens.service.replay;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes results.csv of the parts' results. Turning numbers into text takes a third as long as the physics, so any thread may. */
final class ResultRows {
    private final Signal[][] signals;
    private final boolean withUncertainty;

    /** By column: the part that fills it, and its place in that part's row. */
    private final int[] parts;

    private final int[] places;
    private final long before;
    private final OutputStream out;
    private final CsvOut csv;
    private final @Nullable PeriodMeans means;

    /** Steps from that time on are left out. */
    ResultRows(Engine whole, List<Engine> ofParts, ResultChoice choice, long before, OutputStream out) {
        this.before = before;
        this.out = out;
        withUncertainty = choice.withUncertainty();
        int width = choice.width();
        List<Output> outputs = choice.among(whole.outputs());
        Map<String, Integer> columns = new HashMap<>();
        outputs.forEach(output -> columns.put(output.name(), width * columns.size()));
        signals = ofParts.stream()
                .map(part -> choice.among(part.outputs()).stream()
                        .map(Output::signal)
                        .toArray(Signal[]::new))
                .toArray(Signal[][]::new);
        parts = new int[width * outputs.size()];
        places = parts.clone();
        for (int part = 0; part < signals.length; part++) {
            for (int place = 0; place < width * signals[part].length; place++) {
                int column = requireNonNull(columns.get(signals[part][place / width].name())) + place % width;
                parts[column] = part;
                places[column] = place;
            }
        }
        csv = new CsvOut(out);
        csv.text("time")
                .row(outputs.stream()
                        .flatMap(output -> Stream.of("", Series.UNCERTAINTY)
                                .limit(width)
                                .map(suffix -> output.name() + suffix + " [" + output.unit() + "]"))
                        .toList());
        csv.close();
        means = choice.every() == 0
                ? null
                : new PeriodMeans(
                        whole.plant(),
                        choice.every(),
                        parts.length,
                        column -> outputs.get(column / width).type().cumulative(),
                        csv);
    }

    Block newBlock() {
        return new Block(Arrays.stream(signals)
                .mapToInt(own -> (withUncertainty ? 2 : 1) * own.length)
                .toArray());
    }

    /** Copies a part's present results, on that part's thread. */
    void collect(int part, double[] into, int start) {
        int at = start;
        for (Signal result : signals[part]) {
            into[at++] = result.value();
            if (withUncertainty) {
                into[at++] = result.uncertainty();
            }
        }
    }

    /** Does what can be done for a block without those before it. */
    void prepare(Block block) {
        if (means != null || parts.length == 0) {
            return;
        }
        double[] cells = new double[parts.length];
        try (CsvOut text = new CsvOut(block.text)) {
            for (int row = 0; row < block.size && block.steps[row] < before; row++) {
                text.time(block.steps[row]);
                for (double cell : gather(block, row, cells)) {
                    text.number(cell);
                }
                text.endRow();
            }
        }
    }

    private double[] gather(Block block, int row, double[] cells) {
        for (int column = 0; column < cells.length; column++) {
            Block.Share share = block.shares[parts[column]];
            cells[column] = share.results[row * share.columns + places[column]];
        }
        return cells;
    }

    /** Takes the blocks in order. */
    void write(Block block) {
        double[] cells = new double[parts.length];
        for (int row = 0; row < block.size && block.steps[row] < before; row++) {
            if (means != null) {
                means.add(block.steps[row], gather(block, row, cells));
            } else if (parts.length == 0) {
                csv.time(block.steps[row]).endRow();
            }
        }
        try {
            block.text.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish() {
        if (means != null) {
            means.closePeriod();
        }
        csv.close();
    }
}
