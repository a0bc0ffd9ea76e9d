package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VELOCITY;

import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shows where a solved network's pressure goes. */
final class Routes {
    private static final int MOST_LISTED = 40;
    private static final int MOST_DRAWN = 6;

    private final Solver solver;
    private final Topology net;
    private final Loads loads;

    Routes(Solver solver, Loads loads) {
        this.solver = solver;
        this.loads = loads;
        net = solver.net;
    }

    private int upstream(int branch) {
        return solver.flow[branch] < 0 ? net.to[branch] : net.from[branch];
    }

    private double loss(int branch) {
        return solver.carries(branch)
                ? Math.abs(solver.loss[branch])
                        * 2
                        / (solver.perPascal(net.from[branch]) + solver.perPascal(net.to[branch]))
                : 0;
    }

    private double frictionShare(int branch) {
        return solver.branches[branch].frictionShare;
    }

    private double volumeFlow(int branch) {
        return solver.carries(branch) ? Math.abs(solver.flow[branch]) / solver.mixing.density[upstream(branch)] : 0;
    }

    /** Σ loss × volume flow. */
    double powerLost() {
        return IntStream.range(0, net.from.length)
                .mapToDouble(branch -> loss(branch) * volumeFlow(branch))
                .sum();
    }

    Table losses() {
        return new Table(
                "branches",
                "Where the pressure goes",
                "branch",
                List.of(
                        new Table.Column("flow", MASS_FLOW),
                        new Table.Column("velocity", VELOCITY),
                        new Table.Column("loss", PRESSURE_DIFFERENCE),
                        new Table.Column("friction_share", RATIO)),
                IntStream.range(0, net.from.length)
                        .filter(solver::carries)
                        .boxed()
                        .sorted(Comparator.comparingDouble(branch -> -loss(branch)))
                        .limit(MOST_LISTED)
                        .map(branch -> Table.Row.of(
                                net.branches.get(branch),
                                solver.flow[branch],
                                net.paths[branch].elements().isEmpty()
                                        ? Double.NaN
                                        : volumeFlow(branch) / net.paths[branch].narrowest(),
                                loss(branch),
                                frictionShare(branch)))
                        .toList());
    }

    /** By the shortest open way. */
    Table profile(String from, String to) {
        int start = node(from);
        List<Integer> route = net.route(start, node(to), solver::carries);
        if (route.isEmpty()) {
            throw new BadTextException(
                    "no open branches lead from " + from + " to " + to + ". Name two nodes that are joined.");
        }
        List<Diagram.Point> points = points(start, route);
        List<Table.Row> rows =
                new ArrayList<>(List.of(Table.Row.of(from, 0, points.get(0).y(), 0, 0)));
        for (int leg = 0; leg < route.size(); leg++) {
            int branch = route.get(leg);
            double loss =
                    net.nodes.get(upstream(branch)).equals(points.get(leg).label()) ? loss(branch) : -loss(branch);
            List<Double> before = rows.get(leg).values();
            Diagram.Point point = points.get(leg + 1);
            rows.add(Table.Row.of(
                    point.label(),
                    point.x(),
                    point.y(),
                    before.get(2) + loss * frictionShare(branch),
                    before.get(3) + loss * (1 - frictionShare(branch))));
        }
        return new Table(
                "profile",
                "Pressure from " + from + " to " + to,
                "node",
                List.of(
                        new Table.Column("distance", LENGTH),
                        new Table.Column("pressure", PRESSURE),
                        new Table.Column("lost_to_friction", PRESSURE_DIFFERENCE),
                        new Table.Column("lost_in_fittings", PRESSURE_DIFFERENCE)),
                rows);
    }

    private int node(String name) {
        if (!net.nodes.contains(name)) {
            throw new BadTextException("there is no node '" + name + "'. " + Spelling.advice(name, net.nodes));
        }
        return net.nodes.indexOf(name);
    }

    private List<Diagram.Point> points(int start, List<Integer> route) {
        List<Diagram.Point> points =
                new ArrayList<>(List.of(new Diagram.Point(0, solver.pressure[start], net.nodes.get(start))));
        int node = start;
        for (int branch : route) {
            node = net.across(branch, node);
            points.add(new Diagram.Point(
                    points.get(points.size() - 1).x() + net.paths[branch].length(),
                    solver.pressure[node],
                    net.nodes.get(node)));
        }
        return points;
    }

    /** To the consumers at the lowest pressure, each along the largest flow that reaches it. */
    Diagram profiles() {
        return new Diagram(
                "Pressure from the sources to the consumers",
                new Table.Column("distance", LENGTH),
                new Table.Column("pressure", PRESSURE),
                IntStream.range(0, net.fixedPressure.length)
                        .filter(node -> solver.isReached(node) && (solver.entry[node] < 0 || loads.byMass[node] < 0))
                        .boxed()
                        .sorted(Comparator.comparingDouble(node -> solver.pressure[node]))
                        .limit(MOST_DRAWN)
                        .sorted()
                        .map(this::mainFeed)
                        .toList());
    }

    private Diagram.Trace mainFeed(int consumer) {
        Deque<Integer> route = new ArrayDeque<>();
        int node = consumer;
        while (route.size() < net.from.length) {
            int at = node;
            Optional<Integer> feed = Arrays.stream(net.touching[at])
                    .boxed()
                    .filter(branch -> upstream(branch) != at
                            && Math.abs(solver.flow[branch]) > Math.max(Mixing.TRICKLE, solver.entry[at]))
                    .max(Comparator.comparingDouble(branch -> Math.abs(solver.flow[branch])));
            if (feed.isEmpty()) {
                break;
            }
            route.addFirst(feed.get());
            node = upstream(feed.get());
        }
        return new Diagram.Trace(
                net.nodes.get(node) + " to " + net.nodes.get(consumer), false, points(node, List.copyOf(route)));
    }
}
