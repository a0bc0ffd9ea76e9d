package io.steamlens.analytics.study.discovery;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.physics.water.Saturation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says what flows in each link. While its pressure is steady, a wrong choice changes nothing that a calibrated line predicts. */
final class Fluids {
    /** In K. Our own choices: a thermometer within this of the boiling point shows it, and one this far under it is in water. */
    private static final double AT_BOILING = 3;

    private static final double UNDER_BOILING = 10;

    /** The reason completes "It is taken to be steam, ". */
    record Choice(String fluid, String reason, Optional<TagHistory> thermometer) {}

    private final List<Link> links;
    private final List<TagHistory> thermometers;

    Fluids(List<Link> links, List<TagHistory> thermometers) {
        this.links = links;
        this.thermometers = thermometers;
    }

    Choice of(Link link) {
        Optional<TagHistory> thermometer = thermometerOf(link);
        return ownEvidence(link, thermometer)
                .or(() -> links.stream()
                        .filter(other -> other.pump() && other.flow().equals(link.flow()))
                        .findFirst()
                        .map(other -> new Choice("water", "as the same flow is pumped", thermometer)))
                .or(() -> named(List.of(link.inlet(), link.outlet()), thermometer))
                .or(() -> links.stream()
                        .filter(other -> !other.pump()
                                && (other.inlet().equals(link.inlet())
                                        || other.outlet().equals(link.inlet())
                                        || other.inlet().equals(link.outlet())))
                        .flatMap(other -> ownEvidence(other, thermometerOf(other)).stream())
                        .findFirst()
                        .map(beside -> new Choice(beside.fluid, "like the line that it joins", thermometer)))
                .or(() -> link.needsNoColumn()
                        ? Optional.empty()
                        : Optional.of(new Choice(
                                "water",
                                "as that offset is a column of liquid, unless a gauge is far off",
                                thermometer)))
                .orElseGet(() -> byName(link.flow(), List.of(link.inlet(), link.flow()), thermometer));
    }

    private Optional<TagHistory> thermometerOf(Link link) {
        return thermometerAt(link.inlet()).or(() -> thermometerAt(link.flow()));
    }

    private static Optional<Choice> named(List<TagHistory> instruments, Optional<TagHistory> thermometer) {
        boolean boils = instruments.get(0).usual < Saturation.CRITICAL_PRESSURE;
        return instruments.stream()
                .filter(one -> !one.hints.fluid().isEmpty()
                        && (boils || !one.hints.fluid().equals("steam")))
                .findFirst()
                .map(one -> new Choice(one.hints.fluid(), "by the name or description of " + one.name, thermometer));
    }

    /** For a differential transmitter. */
    Choice of(TagHistory flow, TagHistory pressure) {
        Optional<TagHistory> thermometer = thermometerAt(pressure).or(() -> thermometerAt(flow));
        return byThermometer(flow, pressure, thermometer)
                .orElseGet(() -> byName(flow, List.of(pressure, flow), thermometer));
    }

    private Optional<TagHistory> thermometerAt(TagHistory instrument) {
        List<TagHistory> same = thermometers.stream()
                .filter(one -> one.hints.sameLoop(instrument.hints))
                .toList();
        return same.size() == 1 ? Optional.of(same.get(0)) : Optional.empty();
    }

    private Optional<Choice> ownEvidence(Link link, Optional<TagHistory> thermometer) {
        if (link.pump()) {
            return Optional.of(new Choice("water", "as it is pumped", thermometer));
        }

        if (Math.max(link.gas().scatter(), link.liquid().scatter()) > 1.2 * link.scatter()) {
            return Optional.of(
                    link.gas().scatter() > link.scatter()
                            ? new Choice("water", "as its loss does not change with its pressure", thermometer)
                            : byThermometer(link.flow(), link.inlet(), thermometer)
                                    .orElse(new Choice(
                                            link.flow().dimension == NORMAL_FLOW ? "air" : "steam",
                                            "as it loses more at a lower pressure",
                                            thermometer)));
        }
        return byThermometer(link.flow(), link.inlet(), thermometer);
    }

    private Optional<Choice> byThermometer(TagHistory flow, TagHistory pressure, Optional<TagHistory> thermometer) {
        if (flow.dimension == NORMAL_FLOW) {
            return Optional.of(
                    new Choice("air", "as it is metered in normal cubic metres, though any gas would do", thermometer));
        }
        double boiling = Saturation.temperature(pressure.usual);
        return thermometer
                .filter(one -> one.usual > boiling - UNDER_BOILING)
                .map(one -> new Choice("steam", "as " + one.name + " reads its boiling point or more", thermometer))
                .or(() -> thermometer
                        .filter(one -> !pressure.hints.fluid().equals("air")
                                && !flow.hints.fluid().equals("air"))
                        .map(one ->
                                new Choice("water", "as " + one.name + " reads under its boiling point", thermometer)))
                .or(() -> thermometers.stream()
                        .filter(one -> Math.abs(one.usual - boiling) < AT_BOILING && followsBoilingPoint(one, pressure))
                        .findFirst()
                        .map(one -> new Choice(
                                "steam", "as " + one.name + " follows its boiling point", Optional.empty())));
    }

    private static boolean followsBoilingPoint(TagHistory thermometer, TagHistory pressure) {
        int[] rows = IntStream.range(0, pressure.values.length)
                .filter(row -> Double.isFinite(thermometer.values[row] + Saturation.temperature(pressure.values[row])))
                .toArray();
        double[] boiling =
                Arrays.stream(pressure.at(rows)).map(Saturation::temperature).toArray();
        double[] read = thermometer.at(rows);
        return rows.length >= Survey.FEWEST
                && Math.abs(Statistics.slope(boiling, read) - 1) < 0.3
                && Statistics.moveTogether(boiling, read);
    }

    private static Choice byName(TagHistory flow, List<TagHistory> instruments, Optional<TagHistory> thermometer) {
        boolean liquid = flow.dimension == VOLUME_FLOW || instruments.get(0).usual > Saturation.CRITICAL_PRESSURE;
        return named(instruments, thermometer)
                .orElse(new Choice(liquid ? "water" : "steam", "which is a guess", thermometer));
    }
}
