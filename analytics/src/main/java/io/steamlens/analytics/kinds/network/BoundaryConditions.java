package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A network's inputs, read into {@link Loads}. */
final class BoundaryConditions {
    /** Up to so many pressures and flows, each one's error is followed by itself. */
    private static final int MOST_FOLLOWED = 32;

    private static final double SHUT = 0.02;

    /** A held pressure, a supply or a demand. The scale turns it into what enters, by mass unless it is by volume. */
    record Drive(int node, Input input, double scale) {}

    final boolean followed;
    final Drive[] drives;
    final Loads loads;
    private final Input[] temperatures;
    private final Input[] sprayTemperatures;
    private final Input[] sprayFlows;
    private final Input[] sprayTargets;
    private final Input[] valves;
    private final Input[] all;

    BoundaryConditions(Settings settings, Fluid fluid, Wiring wiring) {
        List<Settings> nodes = List.copyOf(settings.get(NetworkKind.NODES).values());
        List<Key<SignalText>> driving = List.of(NetworkKind.HELD_PRESSURE, NetworkKind.SUPPLY, NetworkKind.DEMAND);
        followed = nodes.stream()
                        .filter(node -> driving.stream().anyMatch(node::has))
                        .count()
                <= MOST_FOLLOWED;
        List<Drive> found = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            Settings keys = nodes.get(node);
            check(keys, fluid);
            for (Key<SignalText> key : driving.stream().filter(keys::has).toList()) {
                Input input = followed ? wiring.input(keys, key) : wiring.detached(keys, key);
                FluidPoint.checkFlow(keys, key, input, fluid);
                found.add(new Drive(
                        node,
                        input,
                        (key.equals(NetworkKind.DEMAND) ? -1 : 1)
                                * (input.dimension() == NORMAL_FLOW ? fluid.normalDensity() : 1)));
            }
        }
        drives = found.toArray(Drive[]::new);
        Function<Key<SignalText>, Input[]> atNodes =
                key -> nodes.stream().map(node -> wiring.detached(node, key)).toArray(Input[]::new);
        temperatures = atNodes.apply(NetworkKind.ENTRY_TEMPERATURE);
        sprayTemperatures = atNodes.apply(NetworkKind.SPRAY_TEMPERATURE);
        sprayFlows = atNodes.apply(NetworkKind.SPRAY_FLOW);
        sprayTargets = atNodes.apply(NetworkKind.SPRAY_TO);
        valves = settings.get(NetworkKind.BRANCHES).values().stream()
                .map(branch -> wiring.detached(branch, NetworkKind.OPEN))
                .toArray(Input[]::new);
        all = Stream.concat(
                        found.stream().map(Drive::input),
                        Stream.of(temperatures, sprayTemperatures, sprayFlows, sprayTargets, valves)
                                .flatMap(Arrays::stream))
                .filter(Input::given)
                .toArray(Input[]::new);
        loads = new Loads(nodes.size(), valves.length);
    }

    private static void check(Settings node, Fluid fluid) {
        node.atMostOne(NetworkKind.HELD_PRESSURE, NetworkKind.SUPPLY, NetworkKind.DEMAND);
        node.atMostOne(NetworkKind.HELD_PRESSURE, NetworkKind.MEASURED);
        node.atMostOne(NetworkKind.SPRAY_FLOW, NetworkKind.SPRAY_TO);
        boolean sprayed = node.needs(NetworkKind.SPRAY_FLOW, NetworkKind.SPRAY_TEMPERATURE)
                || node.needs(NetworkKind.SPRAY_TO, NetworkKind.SPRAY_TEMPERATURE);
        if (node.has(NetworkKind.SPRAY_TEMPERATURE) && (!sprayed || fluid != Aqueous.STEAM)) {
            node.mistake(NetworkKind.SPRAY_TEMPERATURE, "needs spray_flow or spray_to, and a network of steam.");
        }
        if (node.has(NetworkKind.ENTRY_TEMPERATURE)
                && !node.has(NetworkKind.HELD_PRESSURE)
                && !node.has(NetworkKind.SUPPLY)) {
            node.note("has a temperature, which only counts where fluid enters.");
        }
    }

    /** Fills the loads, or gives the reason why an input has no value. */
    String read() {
        for (Input input : all) {
            if (!input.available()) {
                return input.reason();
            }
        }
        for (Drive drive : drives) {
            Dimension dimension = drive.input.dimension();
            (dimension == PRESSURE ? loads.pressure : dimension == VOLUME_FLOW ? loads.byVolume : loads.byMass)
                            [drive.node] =
                    drive.scale * drive.input.value();
        }
        for (int node = 0; node < temperatures.length; node++) {
            loads.temperature[node] = temperatures[node].value();
            loads.temperatureUncertainty[node] = temperatures[node].uncertainty();
            loads.sprayTemperature[node] = sprayTemperatures[node].value();
            loads.sprayFlow[node] = sprayFlows[node].value();
            loads.sprayTo[node] = sprayTargets[node].value();
        }
        for (int branch = 0; branch < valves.length; branch++) {
            loads.open[branch] = !(valves[branch].value() < SHUT);
        }
        return "";
    }
}
