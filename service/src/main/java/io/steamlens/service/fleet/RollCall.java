package io.steamlens.service.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.service.fleet.Topics.Sink;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Raises {@code no-samples} for each plant that has never sent one. Senders choose partitions as they like, so no partition
 * can tell that by itself. Each reports the plants that it has and how far it has read, through a topic of one partition, so
 * there is one roll call in the whole fleet.
 *
 * <p>The store has nothing under the name of a plant that is awaited, the raising's JSON while its alert stands, and no bytes
 * once it has been heard.
 */
final class RollCall implements Processor<String, byte[], String, String> {
    static final String NAME = "roll call";
    static final String STORE = "roll-call";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** A plant numbers its own events from 1, and these come before them. */
    private static final long RAISING = -2;

    private static final long CLEARING = -1;

    private final FleetFile fleet;
    private final Topics topics;
    private final Meters meters;
    private final Set<String> awaited = new TreeSet<>();
    private final Map<String, Alert> standing = new TreeMap<>();
    private final Pace ofInflux = new Pace(Outlet.BETWEEN_STANDING);
    private final Pace ofReceivers = new Pace(Outlet.BETWEEN_REMINDERS);

    /** By partition, the wall-clock time up to which it has taken what was sent. */
    private final long[] readUpTo;

    private KeyValueStore<String, byte[]> store;
    private Outlet outlet;
    private long since;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    RollCall(FleetFile fleet, Topics topics, Meters meters) {
        this.fleet = fleet;
        this.topics = topics;
        this.meters = meters;
        readUpTo = new long[topics.partitions];
    }

    static void reportHeard(Outlet outlet, String plant) {
        outlet.send(Sink.HEARD, plant, "heard");
    }

    /** It goes under the empty key, which is no plant's name. */
    static void reportRead(Outlet outlet, int partition, long upTo) {
        outlet.send(Sink.HEARD, "", partition + " " + upTo);
    }

    /** The wait starts afresh, since nobody may have been listening until now. */
    @Override
    public void init(ProcessorContext<String, String> context) {
        store = context.getStateStore(STORE);
        outlet = new Outlet(context, NAME, topics);
        since = System.currentTimeMillis();
        close();
        awaited.addAll(fleet.plants().keySet().stream().filter(this::isWatched).toList());
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(plant -> {
                awaited.remove(plant.key);
                if (plant.value.length > 0) {
                    stand(plant.key, read(plant.value));
                }
            });
        }
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    private static Alert read(byte[] raising) {
        try {
            return Notices.eventOf(JSON.readTree(raising)).alert();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isWatched(String plant) {
        FleetFile.Entry entry = fleet.plants().get(plant);
        return entry != null && entry.file().plant().rules().enabledByName(ServiceConditions.NO_SAMPLES);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (record.key() == null || record.value() == null) {
            return;
        }
        String text = new String(record.value(), UTF_8);
        if (!record.key().isEmpty()) {
            hear(record.key());
        } else if (text.matches("\\d{1,9} \\d{1,18}")) {
            int partition = Integer.parseInt(text.substring(0, text.indexOf(' ')));
            if (partition < readUpTo.length) {
                readUpTo[partition] = Long.parseLong(text.substring(text.indexOf(' ') + 1));
            }
        }
    }

    private void hear(String plant) {
        awaited.remove(plant);
        clear(plant, "", System.currentTimeMillis());
        store.put(plant, new byte[0]);
    }

    private void tick(long now) {
        for (String plant : List.copyOf(standing.keySet())) {
            if (!isWatched(plant)) {
                clear(plant, Driver.CHANGED_PLANT, now);
                store.put(plant, null);
            }
        }
        boolean influxIsDue = ofInflux.isDue(now);
        boolean receiversAreDue = ofReceivers.isDue(now);
        standing.forEach((plant, alert) -> {
            if (influxIsDue) {
                outlet.send(
                        Sink.RESULTS, plant, Notices.standing(plant, alert, now).toString());
            }
            if (receiversAreDue) {
                outlet.remind(plant, List.of(alert), now);
            }
        });
        long waited = Arrays.stream(readUpTo).min().orElse(0) - since;
        fleet.plants().forEach((plant, entry) -> {
            if (awaited.contains(plant)) {
                AlertRules rules = entry.file().plant().rules();
                ConditionType type = rules.applyOwn(ServiceConditions.NO_SAMPLES);
                if (waited >= type.delay().toMillis()) {
                    raise(plant, type, now);
                }
            }
        });
    }

    private void raise(String plant, ConditionType type, long now) {
        Alert alert = new Alert(
                plant,
                type.name(),
                type.severity(),
                since,
                now,
                OptionalLong.empty(),
                "No sample of this plant has come in the topic " + topics.samples
                        + ", so it is not watched. Check that its collector runs, that each record's key is the plant's name,"
                        + " and that the tags are those of its plant file.",
                "");
        awaited.remove(plant);
        stand(plant, alert);
        store.put(
                plant,
                Notices.event(RAISING, RAISING, alert).json(plant).toString().getBytes(UTF_8));
        outlet.announce(plant, Notices.event(RAISING, RAISING, alert));
    }

    private void stand(String plant, Alert alert) {
        standing.put(plant, alert);
        meters.unheard.put(plant, alert);
    }

    /** InfluxDB goes by the latest time, so that of the clearing is after any at which the alert was said to stand. */
    private void clear(String plant, String cause, long now) {
        Alert alert = standing.remove(plant);
        if (alert != null) {
            meters.unheard.remove(plant);
            outlet.announce(plant, Notices.event(CLEARING, RAISING, alert.withdrawnAt(now + 1, cause)));
        }
    }

    @Override
    public void close() {
        standing.keySet().forEach(meters.unheard::remove);
        standing.clear();
        awaited.clear();
    }
}
