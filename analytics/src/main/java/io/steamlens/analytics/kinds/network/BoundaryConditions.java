package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network's inputs, read into {@link Loads}. */
final class BoundaryConditions {
    /** Up to so many inputs, each one's error is followed by itself. */
    private static final int MOST_FOLLOWED = 32;

    /** Our own choice: a valve that reads under 2 % is shut, as few position transmitters return to zero. */
    private static final double SHUT = 0.02;

    /**
     * One input at one node.
     *
     * @param figure which of the loads it is
     * @param scale turns it into that figure: negative for a demand, and the density for a normal volume
     *
     */
    record Condition(int node, Input input, Function<Loads, double[]> figure, double scale) {
        /** Whether it changes what the fluid is like where it enters, rather than only how much enters. */
        boolean thermal() {
            return input.dimension() == PRESSURE || input.dimension() == TEMPERATURE;
        }
    }

    final boolean followed;
    final Condition[] conditions;
    final Loads loads;
    final Weather weather;

    /** By branch: a pump's speed or a regulator's set pressure, and the travel of each of its valves. */
    final Input[] settings;

    final Input[][] travels;
    private final Input[] valves;

    BoundaryConditions(Settings settings, Fluid fluid, Wiring wiring) {
        List<Settings> nodes = List.copyOf(settings.get(NetworkKind.NODES).values());
        List<Key<SignalText>> keys = List.of(
                NetworkKind.HELD_PRESSURE,
                NetworkKind.SUPPLY,
                NetworkKind.DEMAND,
                NetworkKind.ENTRY_TEMPERATURE,
                NetworkKind.SPRAY_TEMPERATURE,
                NetworkKind.SPRAY_FLOW,
                NetworkKind.SPRAY_TO);
        followed = nodes.stream()
                        .mapToLong(node -> keys.stream().filter(node::has).count())
                        .sum()
                <= MOST_FOLLOWED;
        List<Condition> found = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            Settings written = nodes.get(node);
            check(written, fluid);
            for (Key<SignalText> key : keys.stream().filter(written::has).toList()) {
                Input input = followed ? wiring.input(written, key) : wiring.detached(written, key);
                FluidPoint.checkFlow(written, key, input, fluid);
                found.add(new Condition(
                        node,
                        input,
                        figure(key, input.dimension()),
                        (key.equals(NetworkKind.DEMAND) ? -1 : 1)
                                * (input.dimension() == NORMAL_FLOW ? fluid.normalDensity() : 1)));
            }
        }
        conditions = found.toArray(Condition[]::new);
        valves = settings.get(NetworkKind.BRANCHES).values().stream()
                .map(branch -> wiring.detached(branch, NetworkKind.OPEN))
                .toArray(Input[]::new);
        loads = new Loads(nodes.size(), valves.length);
        List<Settings> branches = List.copyOf(settings.get(NetworkKind.BRANCHES).values());
        List<DrawnPath> paths = branches.stream()
                .map(branch -> branch.find(NetworkKind.PATH).orElse(DrawnPath.NONE))
                .toList();
        Input none = wiring.none();
        this.settings = branches.stream()
                .map(branch -> branch.find(NetworkKind.PUMP)
                        .map(pump -> wiring.detached(pump, NetworkKind.SPEED))
                        .or(() -> branch.find(NetworkKind.REGULATOR)
                                .map(regulator -> wiring.detached(regulator, NetworkKind.SET_PRESSURE)))
                        .orElse(none))
                .toArray(Input[]::new);
        travels = paths.stream()
                .map(path -> path.positions().stream()
                        .map(position -> position.map(wiring::detached).orElse(none))
                        .toArray(Input[]::new))
                .toArray(Input[][]::new);
        Arrays.setAll(loads.travels, branch -> new double[travels[branch].length]);
        weather = new Weather(
                settings, paths.stream().anyMatch(DrawnPath::insulated), key -> wiring.detached(settings, key));
        branches.stream()
                .filter(branch -> branch.has(NetworkKind.PUMP) && fluid.expands())
                .forEach(branch -> branch.mistake(NetworkKind.PUMP, "needs a network of a liquid. Remove it."));
        if (!fluid.expands()
                && fluid.followsTemperature()
                && nodes.stream().noneMatch(node -> node.has(NetworkKind.ENTRY_TEMPERATURE))) {
            settings.note("has no node with a temperature, so the liquid is taken to be at 20 °C.");
        }
        double lowestSource = Arrays.stream(conditions)
                .filter(condition -> condition.input.dimension() == PRESSURE)
                .mapToDouble(condition -> wiring.plant().typical(condition.input))
                .min()
                .orElse(Double.NaN);
        if (branches.stream().noneMatch(branch -> branch.has(NetworkKind.REGULATOR))) {
            IntStream.range(0, paths.size())
                    .forEach(branch -> paths.get(branch).checkWalls(branches.get(branch), lowestSource));
        }
        Stream.of(loads.temperature, loads.sprayTemperature, loads.sprayFlow, loads.sprayTo)
                .forEach(figures -> Arrays.fill(figures, Double.NaN));
    }

    private static Function<Loads, double[]> figure(Key<SignalText> key, Dimension dimension) {
        if (key.equals(NetworkKind.SPRAY_TEMPERATURE)) {
            return loads -> loads.sprayTemperature;
        } else if (key.equals(NetworkKind.SPRAY_FLOW)) {
            return loads -> loads.sprayFlow;
        } else if (key.equals(NetworkKind.SPRAY_TO)) {
            return loads -> loads.sprayTo;
        }
        return switch (dimension) {
            case PRESSURE -> loads -> loads.pressure;
            case TEMPERATURE -> loads -> loads.temperature;
            case VOLUME_FLOW -> loads -> loads.byVolume;
            default -> loads -> loads.byMass;
        };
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
        for (Condition condition : conditions) {
            if (!condition.input.available()) {
                return condition.input.reason();
            }
            condition.figure.apply(loads)[condition.node] = condition.scale * condition.input.value();
        }
        for (int branch = 0; branch < valves.length; branch++) {
            if (valves[branch].given() && !valves[branch].available()) {
                return valves[branch].reason();
            }
            loads.open[branch] = !(valves[branch].value() < SHUT);
            if (settings[branch].given() && !settings[branch].available()) {
                return settings[branch].reason();
            }
            loads.setting[branch] = settings[branch].given() ? settings[branch].value() : 1;
            loads.open[branch] &= loads.setting[branch] >= SHUT;
            for (int valve = 0; valve < travels[branch].length; valve++) {
                Input travel = travels[branch][valve];
                if (travel.given() && !travel.available()) {
                    return travel.reason();
                }
                loads.travels[branch][valve] = travel.given() ? travel.value() : 1;
                loads.open[branch] &= loads.travels[branch][valve] > 0;
            }
        }
        loads.air = weather.airTemperature();
        loads.wind = weather.windSpeed();
        return weather.missing();
    }
}
