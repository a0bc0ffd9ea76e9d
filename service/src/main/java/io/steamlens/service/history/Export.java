package io.steamlens.service.history;

import io.steamlens.service.file.CsvOut;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Scan;
import io.steamlens.service.store.Series;
import java.io.OutputStream;
import java.util.List;

/** Writes stored values in time order, a row each, to the last bit and in the units in which they are stored. */
public final class Export {
    private Export() {}

    /** Gives the number of values. A gap has the quality {@code bad}. */
    public static long write(Archive archive, List<Series> series, long from, long to, OutputStream out) {
        List<String> names = series.stream().map(Series::name).toList();
        long[] count = {0};
        try (CsvOut csv = new CsvOut(out)) {
            csv.row(List.of("time", "tag", "value", "unit", "quality"));
            new Scan(archive, series, from, to).play(Long.MAX_VALUE, (slot, time, value) -> {
                csv.time(time)
                        .text(names.get(slot))
                        .exactly(value)
                        .text(series.get(slot).unit())
                        .text(Double.isFinite(value) ? "good" : "bad")
                        .endRow();
                count[0]++;
            });
        }
        return count[0];
    }
}
