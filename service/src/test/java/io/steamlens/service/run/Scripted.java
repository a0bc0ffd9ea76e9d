package io.steamlens.service.run;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.source.Samples;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import java.util.Map;

/** A source that gives what a test puts into it. */
public final class Scripted implements Source {
    public final Samples samples = new Samples();
    public long reached = NOT_YET;
    boolean behind;

    @Override
    public long poll(SampleSink sink) {
        samples.giveAll(sink);
        samples.clear();
        return reached;
    }

    @Override
    public boolean behind() {
        return behind;
    }

    @Override
    public SourceStatus status() {
        return new SourceStatus(true, "", Map.of(), 0, 0, SourceStatus.Troubles.NONE);
    }

    @Override
    public void close() {}
}
