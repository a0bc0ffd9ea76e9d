package io.steamlens.service.replay;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.store.Series;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Writes a row for each step. Turning numbers into text takes as long as the physics, so another thread does it. */
public final class ResultRows implements Engine.Listener, AutoCloseable {
    private static final int VALUES_PER_BLOCK = 1 << 17;

    private final Signal[] results;
    private final boolean withUncertainty;
    private final int columns;
    private final CsvOut csv;
    private final ExecutorService writer = Executors.newSingleThreadExecutor();

    /** Each row's time, which a double holds exactly, and then its values. */
    private double[] filling;

    private double[] writing;
    private int size;
    private CompletableFuture<?> written = CompletableFuture.completedFuture(true);

    /** With uncertainties, each stands in a column after its result's. */
    public ResultRows(List<Output> outputs, boolean withUncertainty, OutputStream out) {
        this.withUncertainty = withUncertainty;
        columns = (withUncertainty ? 2 : 1) * outputs.size();
        results = outputs.stream().map(Output::signal).toArray(Signal[]::new);
        csv = new CsvOut(out);
        csv.text("time")
                .row(outputs.stream()
                        .flatMap(output -> Stream.of("", Series.UNCERTAINTY)
                                .limit(withUncertainty ? 2 : 1)
                                .map(suffix -> output.name() + suffix + " [" + output.unit() + "]"))
                        .toList());
        filling = new double[VALUES_PER_BLOCK + columns + 1];
        writing = filling.clone();
    }

    @Override
    public void step(long time) {
        filling[size++] = (double) time;
        for (Signal result : results) {
            filling[size++] = result.value();
            if (withUncertainty) {
                filling[size++] = result.uncertainty();
            }
        }
        if (size >= VALUES_PER_BLOCK) {
            handOver();
        }
    }

    private void handOver() {
        awaitWriter();
        double[] block = filling;
        int length = size;
        filling = writing;
        writing = block;
        size = 0;
        written = CompletableFuture.runAsync(() -> write(block, length), writer);
    }

    private void write(double[] block, int length) {
        for (int start = 0; start < length; start += columns + 1) {
            csv.time((long) block[start]);
            for (int index = 1; index <= columns; index++) {
                csv.number(block[start + index]);
            }
            csv.endRow();
        }
    }

    private void awaitWriter() {
        try {
            written.join();
        } catch (CompletionException e) {
            written = CompletableFuture.completedFuture(true);
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    @Override
    public void close() {
        try {
            handOver();
            awaitWriter();
            csv.close();
        } finally {
            writer.shutdown();
        }
    }
}
