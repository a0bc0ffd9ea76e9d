package io.steamlens.analytics.engine;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.TagConditions;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the loss of all of a source's tags into one alert. */
final class SourceWatch {
    final Alarm lost;
    final Alarm noData;
    final TagWatch[] tags;
    private final boolean watchesConnection;
    private final boolean watchesData;
    private String problem = "";
    private long lastReport = Long.MIN_VALUE;
    private final Activity.@Nullable Exchange others;
    private long now;

    /** The present step's {@link Activity}, kept in fields so that a step allocates nothing. */
    private int counted;

    private int stale;
    private int silent;
    private int frozen;
    private int still;
    private long since;

    /** The name is empty for the tags that have no source. */
    SourceWatch(
            String source,
            Plant plant,
            List<Instrument> instruments,
            Function<Instrument, Instrument[]> drivers,
            Activity.@Nullable Exchange others) {
        this.others = others;
        String name = source.isEmpty() ? plant.name() : source;
        lost = new Alarm(
                name,
                plant.rules().apply(TagConditions.SOURCE_LOST),
                plant.wording(),
                () -> problem.isEmpty() ? Verdict.NORMAL : Verdict.ABNORMAL,
                () -> Finding.of(
                        "%s is not connected, so its %d tags are not watched: %s.", name, instruments.size(), problem));
        noData = new Alarm(
                        name, plant.rules().apply(TagConditions.NO_DATA), plant.wording(), this::judge, this::describe)
                .under(lost);
        tags = instruments.stream()
                .map(instrument -> new TagWatch(instrument, drivers.apply(instrument), plant.wording(), lost, noData))
                .toArray(TagWatch[]::new);
        watchesConnection = plant.rules().enabled(TagConditions.SOURCE_LOST);
        watchesData = plant.rules().enabled(TagConditions.NO_DATA) && (tags.length > 1 || others != null);
    }

    /** A connection is judged by the wall clock, since the steps may stand still while it is down. */
    void report(String newProblem, long time, Engine.Listener listener) {
        problem = newProblem;
        if (watchesConnection
                && lost.update(time, lastReport == Long.MIN_VALUE ? 0 : Math.max(0, time - lastReport), true)) {
            listener.alert(lost.alert(time));
        }
        lastReport = time;
    }

    void judge(long time, long step, Supervision supervision, Engine.Listener listener) {
        now = time;
        if (watchesData) {
            count();
            if (noData.update(time, step, true)) {
                listener.alert(noData.alert(time));
            }
        }
        for (TagWatch tag : tags) {
            tag.judge(time, step, supervision, listener);
        }
    }

    private void count() {
        boolean moving = !countOwn();
        if (others != null) {
            Activity all = others.ofAll(moving ? null : new Activity(counted, stale, silent, frozen, still, since));
            moving = all == null;
            if (all != null) {
                counted = all.tags();
                stale = all.stale();
                silent = all.silent();
                frozen = all.frozen();
                still = all.still();
                since = all.since();
            }
        }
        if (moving) {
            stale = frozen = 0;
        }
    }

    /** Gives up, with false, at a tag that is moving. */
    private boolean countOwn() {
        counted = tags.length;
        stale = silent = frozen = still = 0;
        since = Long.MAX_VALUE;
        for (TagWatch tag : tags) {
            Instrument instrument = tag.instrument;
            double flatShare = instrument.flatLine().flatShare();
            boolean quiet = now - instrument.lastGood() >= instrument.tag().staleAfter() / 2;
            if (!quiet
                    && flatShare == 0
                    && instrument.flatLine().hasBaseline()
                    && !instrument.flatLine().atRest()) {
                return false;
            }
            stale += tag.isStale(now) ? 1 : 0;
            silent += quiet ? 1 : 0;
            frozen += flatShare > 1 ? 1 : 0;
            still += flatShare > 0 ? 1 : 0;
            since = Math.min(since, flatShare > 0 ? instrument.flatLine().changed() : instrument.lastGood());
        }
        return true;
    }

    /** Tags go stale or freeze at their own pace, so once the first has, the others need only be well on their way. */
    private Verdict judge() {
        return (stale > 0 && silent == counted) || (frozen > 0 && still > 2) ? Verdict.ABNORMAL : Verdict.NORMAL;
    }

    private Finding describe() {

        return Finding.of(
                        "None of the %d tags has a new value, so nothing is watched. Check the collector or the link that feeds them.",
                        counted)
                .began(since);
    }
}
