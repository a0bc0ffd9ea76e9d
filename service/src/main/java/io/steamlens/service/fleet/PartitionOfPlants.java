package io.steamlens.service.fleet;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.plantfile.FleetFile;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the plants whose samples are in one partition. What goes wrong with one of them stays with that one. */
final class PartitionOfPlants implements Processor<String, byte[], String, String> {
    static final String NAME = "engines";
    static final String STORE = "plants";

    private static final Logger LOG = LoggerFactory.getLogger(PartitionOfPlants.class);
    private static final long TICK = 1000;
    private static final int MOST_WARNINGS = 20;

    /** For how many milliseconds of a tick plants are taken up, while records may be waiting. */
    private static final long TO_TAKE_UP = 200;

    private static final long BETWEEN_REPORTS = 10_000;

    private final FleetFile fleet;
    private final Topics topics;
    private final Meters meters;
    private final long silence;
    private final Pace reports;
    private final Map<String, Running> running = new HashMap<>();
    private final Map<String, Long> warnings = new HashMap<>();
    private ProcessorContext<String, String> context;
    private KeyValueStore<String, byte[]> store;
    private Outlet outlet;
    private long lastPolled;
    private boolean backlog;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    PartitionOfPlants(FleetFile fleet, Topics topics, Meters meters) {
        this.fleet = fleet;
        this.topics = topics;
        this.meters = meters;
        silence = fleet.settings().get(FleetFile.SILENCE);
        reports = new Pace(Math.max(TICK, Math.min(silence, BETWEEN_REPORTS)));
    }

    /** The store has been restored by now. The plants in it are taken up at once, so that a silent one is noticed. */
    @Override
    public void init(ProcessorContext<String, String> given) {
        context = given;
        store = context.getStateStore(STORE);
        outlet = new Outlet(context, NAME, topics);
        close();
        backlog = true;
        lastPolled = System.currentTimeMillis();
        List<String> known = fleet.plants().keySet().stream()
                .filter(plant -> store.get(plant) != null)
                .toList();
        known.forEach(plant -> running.put(plant, new Running(plant)));
        LOG.info(
                "Taking partition {}, with the state of {} plants.",
                context.taskId().partition(),
                known.size());
        context.schedule(Duration.ofMillis(TICK), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        lastPolled = context.currentSystemTimeMs();
        backlog = lastPolled - record.timestamp() > silence;
        if (record.key() == null || !fleet.plants().containsKey(record.key())) {
            meters.strays.incrementAndGet();
            warn("", "A record is skipped, as its key " + record.key() + " is no valid plant's name.");
        } else if (record.value() != null && record.value().length > 0) {
            running.computeIfAbsent(record.key(), Running::new)
                    .take(new StateLog.Entry(record.value(), record.timestamp(), lastPolled));
        }
    }

    /** While old records are being read, a plant's next one may be among them, so nobody counts as silent. */
    private void tick(long now) {
        boolean caughtUp = !backlog || now - lastPolled > silence;
        for (Running plant : running.values()) {
            if (caughtUp || plant.member != null || System.currentTimeMillis() - now < TO_TAKE_UP) {
                plant.tick(now, caughtUp);
            }
        }
        if (caughtUp && reports.isDue(now)) {
            RollCall.reportRead(outlet, context.taskId().partition(), now - silence);
        }
    }

    @Override
    public void close() {
        running.values().forEach(plant -> meters.plants.remove(plant.name, plant.figures));
        running.clear();
    }

    /** After the first few of a plant's warnings, only the 100th, the 1000th and so on are logged. */
    private void warn(String plant, String text) {
        long count = warnings.merge(plant, 1L, Long::sum);
        if (count <= MOST_WARNINGS || Long.toString(count).matches("10+")) {
            LOG.warn(
                    "{}{}",
                    text.substring(0, Math.min(500, text.length())).replaceAll("\\p{Cntrl}", " "),
                    count > MOST_WARNINGS ? " That makes " + count + "." : "");
        }
    }

    private final class Running {
        private final String name;
        private final Figures figures = new Figures();
        private StateLog log;
        private @Nullable Member member;
        private boolean reported;

        /** The plant's count of events in its last snapshot. */
        private long savedEvents;

        /** When it was last heard by the wall clock, and the sample time that it had reached then. */
        private long heard = System.currentTimeMillis();

        private long heardAt = Source.NOT_YET;

        Running(String name) {
            this.name = name;
            log = new StateLog(store, name);
            meters.plants.put(name, figures);
        }

        void tick(long now, boolean caughtUp) {
            guarded(plant -> {
                if (caughtUp && heardAt != Source.NOT_YET && now - heard > silence) {
                    apply(plant, new StateLog.Entry(new byte[0], Math.min(now, heardAt + now - heard - silence), now));
                }
                plant.refresh(now);
            });
        }

        void take(StateLog.Entry entry) {
            guarded(plant -> {
                apply(plant, entry);
                heard = entry.now();
                heardAt = plant.reached();
                if (!plant.problem().isEmpty()) {
                    reject("a part of the record", plant.problem());
                }
            });
        }

        /** An alert ends the journal, so that redoing a journal never announces one again. */
        private void apply(Member plant, StateLog.Entry entry) {
            long start = System.nanoTime();
            give(plant, entry);
            figures.nanos.addAndGet(System.nanoTime() - start);
            if (plant.events() != savedEvents || !log.append(entry)) {
                snapshot(plant);
            }
        }

        private void snapshot(Member plant) {
            log.snapshot(Checkpoint.save(plant));
            savedEvents = plant.events();
        }

        private static void give(Member plant, StateLog.Entry entry) {
            if (entry.bytes().length == 0) {
                plant.reach(entry.time());
            } else {
                plant.take(entry.bytes(), entry.time(), entry.now());
            }
        }

        /** Kafka's own failures are for Streams to handle. After any other, the plant goes on from its stored state. */
        private void guarded(Consumer<Member> work) {
            try {
                member = member == null ? load() : member;
                work.accept(member);
                if (!reported && member.hasHadASample()) {
                    RollCall.reportHeard(outlet, name);
                    reported = true;
                }
            } catch (KafkaException e) {
                throw e;
            } catch (BadTextException e) {
                reject("the record", String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                member = null;
                warn(name, name + " has failed, and goes on from its stored state: " + e);
            }
        }

        private void reject(String what, String reason) {
            figures.rejected.incrementAndGet();
            warn(
                    name,
                    name + ": " + what
                            + context.recordMetadata()
                                    .map(at -> " in " + at.topic() + "-" + at.partition() + " at offset " + at.offset())
                                    .orElse("")
                            + " is rejected: " + reason + ".");
        }

        private Member load() {
            Member plant = new Member(fleet, requireNonNull(fleet.plants().get(name)), outlet, figures);
            log = new StateLog(store, name);
            savedEvents = 0;
            log.read(
                    saved -> {
                        plant.restore(saved);
                        savedEvents = plant.events();
                    },
                    entry -> {
                        try {
                            plant.redo(() -> give(plant, entry));
                        } catch (BadTextException e) {
                            warn(
                                    name,
                                    name + ": a stored record no longer fits the plant file: " + e.getMessage() + ".");
                        }
                    });
            plant.clearOrphans();
            if (plant.events() != savedEvents) {
                snapshot(plant);
            }
            heardAt = plant.reached();
            return plant;
        }
    }
}
