package io.steamlens.ingest.file;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Splits a sheet into rows on another thread, while the caller's thread makes samples of them. */
final class ReadAhead {
    private static final int ROWS_AT_ONCE = 2048;
    private static final int CHARS_AT_ONCE = 1 << 17;
    private static final int BATCHES = 4;

    private static final class Batch {
        final List<Row> rows = new ArrayList<>();
        int size;
        long chars;
        boolean last;
    }

    private final BlockingQueue<Batch> empty = new LinkedBlockingQueue<>();
    private final BlockingQueue<Batch> full = new LinkedBlockingQueue<>();
    private Batch filling = new Batch();
    private volatile boolean abandoned;

    private ReadAhead() {
        IntStream.range(1, BATCHES).forEach(batch -> empty.add(new Batch()));
    }

    /** Gives every row. What the sheet throws is thrown after the rows before it, as if there were one thread. */
    static void read(Sheet sheet, DecimalMark decimal, Consumer<Row> reader) {
        ReadAhead ahead = new ReadAhead();
        CompletableFuture<?> splitting =
                CompletableFuture.runAsync(() -> ahead.split(sheet, decimal), task -> new Thread(task, "rows").start());
        try {
            for (boolean last = false; !last; ) {
                Batch batch = take(ahead.full);
                for (int index = 0; index < batch.size; index++) {
                    reader.accept(batch.rows.get(index));
                }
                last = batch.last;
                ahead.empty.add(batch);
            }
        } finally {
            ahead.abandoned = true;
            ahead.empty.add(new Batch());
            splitting.handle((done, thrownBelow) -> true).join();
        }
        try {
            splitting.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private void split(Sheet sheet, DecimalMark decimal) {
        try {
            sheet.read(decimal, this::add);
        } finally {
            filling.last = true;
            full.add(filling);
        }
    }

    private boolean add(Row row) {
        if (filling.size == filling.rows.size()) {
            filling.rows.add(new Row());
        }
        filling.chars += row.length() + row.size();
        filling.rows.get(filling.size++).takeFrom(row);
        if (filling.size < ROWS_AT_ONCE && filling.chars < CHARS_AT_ONCE) {
            return true;
        }
        full.add(filling);
        filling = take(empty);
        filling.chars = filling.size = 0;
        return !abandoned;
    }

    private static Batch take(BlockingQueue<Batch> queue) {
        try {
            return queue.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Reading was interrupted.");
        }
    }
}
