package io.steamlens.analytics.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Converts the state in a store or a fleet of format 1 to a {@link Checkpoint}. That format had no names below its top level:
 * fields of eight bytes followed one another in an order that only the code knew. This class records that order, and so must
 * not follow later changes to the classes that it describes.
 */
public final class Format1 {
    private interface Layout {
        void convert(ByteBuffer in, Checkpoint out);
    }

    private static final Layout ALARM =
            all(wholes("active", "waited", "readings", "waitingSince", "since", "raised"), texts("message", "blamed"));
    private static final Layout TAG = all(
            wholes("time"),
            numbers("reading"),
            wholes("unseen", "lastGood", "frozen"),
            part(
                    "flatLine",
                    numbers("value"),
                    wholes("changed", "sampled", "repeats", "rising", "turns"),
                    numbers("turnShare", "longest", "size", "highest")));
    private static final Layout SLOPE =
            all(lists("gains", "times"), numbers("age", "interval", "noiseSum", "noiseWeight", "driftSum"));

    /** Errors were saved by position, which says nothing of their sources. Only their size carries over. */
    private static final Layout SUM = all(
            numbers("sum", "weight"),
            (in, out) -> out.field(
                    "unattributed",
                    Math.sqrt(
                            Arrays.stream(list(in)).map(error -> error * error).sum())));

    private static final Layout LINE = ifSaved(part(
            "loss",
            part("high", numbers("size")),
            part("low", numbers("size")),
            numbers("offset"),
            part(
                    "history",
                    lists("sampledExcess", "sampledLoss"),
                    wholes("samples", "nextSample", "blocks"),
                    numbers("settledShare"),
                    wholes("settledBlocks"),
                    numbers("slope", "slopeLimit", "meanExcess"),
                    ifSaved(lists("excesses", "losses")))));
    private static final Layout TANK = all(
            part("cycle", wholes("falling"), numbers("extreme", "lastDraw", "period")),
            part(
                    "filling",
                    part("inflow", SLOPE),
                    part("net", SLOPE),
                    numbers("lastMass", "lastTime", "drawn", "lastOutflow"),
                    wholes("switched"),
                    numbers("peak", "peakTime", "lastUsed", "moved", "spacing")),
            part("recentOutflow", SUM),
            numbers("steadyDensity", "lastVolume"));
    private static final Layout COUNTER =
            all(part("today", SUM), part("yesterday", SUM), part("ever", SUM), part("pending", SUM));

    private static final Map<String, Layout> KINDS = Map.of(
            "line", LINE,
            "balance", all(part("diagnosis", numbers("usualThroughput")), texts("blamed")),
            "tank", TANK,
            "pump",
                    all(
                            part("running", lists("starts"), wholes("running"), numbers("mostFlow", "mostPower")),
                            part("recentDemand", SUM)),
            "filter", all(part("growth", SLOPE), numbers("lastLogarithm")),
            "total",
                    all(
                            wholes("first", "dayStart", "dayEnd", "yesterdayLength"),
                            (in, out) -> out.lasting(),
                            (in, out) -> named(block(in))
                                    .forEach((quantity, sums) ->
                                            part(quantity, COUNTER).convert(sums, out))),
            "condensate-return", all(part("supplied", SUM), part("returned", SUM)),
            "network",
                    (in, out) -> named(block(in))
                            .forEach((key, size) -> part(
                                            (key.startsWith("0") ? "high " : "low ") + key.substring(1),
                                            numbers("size"))
                                    .convert(size, out)));

    private Format1() {}

    /** From the store's two entries, either of which may be empty, to a driver's checkpoint. */
    public static byte[] ofStore(byte[] engine, byte[] intake) {
        return converted(out -> {
            Map<String, ByteBuffer> own = named(ByteBuffer.wrap(intake));
            convert(own, "released", wholes("released"), out);
            driver(ByteBuffer.wrap(engine), own, out);
        });
    }

    /** From the snapshot of one plant in a fleet: a length, that many bytes of its own state, and then its engine's. */
    public static byte[] ofFleet(byte[] snapshot) {
        return converted(out -> {
            ByteBuffer in = ByteBuffer.wrap(snapshot);
            Map<String, ByteBuffer> own = named(ByteBuffer.wrap(CheckpointReader.block(in, in.getInt())));
            convert(own, "clock", wholes("reached"), out);
            convert(own, "progress", part("progress", wholes("reached", "claimed")), out);
            convert(own, "alerts", Format1::announced, out);
            out.part("driver", part -> driver(in, own, part));
        });
    }

    private static byte[] converted(Stateful conversion) {
        try {
            return Checkpoint.save(conversion);
        } catch (BufferUnderflowException e) {
            throw BadCheckpointException.damaged("it ends too soon");
        }
    }

    private static void convert(Map<String, ByteBuffer> saved, String name, Layout layout, Checkpoint out) {
        Optional.ofNullable(saved.get(name)).ifPresent(in -> layout.convert(in, out));
    }

    private static void driver(ByteBuffer engine, Map<String, ByteBuffer> own, Checkpoint out) {
        convert(own, "waiting", part("waiting", Format1::waiting), out);
        out.part(
                "engine",
                part -> named(engine).forEach((name, in) -> {
                    part(name, layoutOf(name.split(" ", -1))).convert(in, part);
                    if (in.hasRemaining()) {
                        throw BadCheckpointException.damaged(name + " is longer than it can be");
                    }
                }));
    }

    /** Names are "alarm CONDITION ASSET", "tag UNIT TAG", "asset KIND ASSET" and "clock". */
    private static Layout layoutOf(String[] name) {
        return switch (name[0]) {
            case "alarm" -> ALARM;
            case "tag" -> TAG;
            case "clock" -> wholes("nextStep", "newestSample", "step");
            default -> KINDS.getOrDefault(name.length > 1 ? name[1] : "", all());
        };
    }

    private static void waiting(ByteBuffer in, Checkpoint out) {
        out.field("arrivals", in.getLong());
        Map<String, DoubleStream.Builder> byTag = new LinkedHashMap<>();
        for (int left = CheckpointReader.bounded(in.getLong(), in.remaining()); left > 0; left--) {
            byTag.computeIfAbsent(text(in), unused -> DoubleStream.builder())
                    .add((double) in.getLong())
                    .add((double) in.getLong())
                    .add(in.getDouble());
        }
        out.part(
                "samples",
                part -> byTag.forEach(
                        (tag, samples) -> part.list(tag, samples.build().toArray())));
    }

    private static void announced(ByteBuffer in, Checkpoint out) {
        out.field("events", in.getLong());
        int count = CheckpointReader.bounded(in.getLong(), in.remaining());
        Layout alert =
                all(texts("asset", "condition", "severity"), wholes("since", "raised"), texts("message"), wholes("id"));
        out.part(
                "announced",
                part -> IntStream.range(0, count)
                        .forEach(index -> part(String.valueOf(index), alert).convert(in, part)));
    }

    private static Map<String, ByteBuffer> named(ByteBuffer in) {
        Map<String, ByteBuffer> blocks = new LinkedHashMap<>();
        while (in.hasRemaining()) {
            blocks.put(text(in), block(in));
        }
        return blocks;
    }

    private static ByteBuffer block(ByteBuffer in) {
        return ByteBuffer.wrap(CheckpointReader.block(in, in.getLong()));
    }

    private static String text(ByteBuffer in) {
        return new String(CheckpointReader.block(in, in.getLong()), UTF_8);
    }

    private static double[] list(ByteBuffer in) {
        return CheckpointReader.numbers(in, in.getLong());
    }

    private static Layout all(Layout... layouts) {
        return (in, out) -> Arrays.stream(layouts).forEach(layout -> layout.convert(in, out));
    }

    private static Layout part(String name, Layout... layouts) {
        return (in, out) -> out.part(name, part -> all(layouts).convert(in, part));
    }

    private static Layout ifSaved(Layout layout) {
        return (in, out) -> (in.hasRemaining() ? layout : all()).convert(in, out);
    }

    private static Layout wholes(String... names) {
        return (in, out) -> Arrays.stream(names).forEach(name -> out.field(name, in.getLong()));
    }

    private static Layout numbers(String... names) {
        return (in, out) -> Arrays.stream(names).forEach(name -> out.field(name, in.getDouble()));
    }

    private static Layout texts(String... names) {
        return (in, out) -> Arrays.stream(names).forEach(name -> out.field(name, text(in)));
    }

    private static Layout lists(String... names) {
        return (in, out) -> Arrays.stream(names).forEach(name -> out.list(name, list(in)));
    }
}
