package io.steamlens.analytics.kinds.balance;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** By how much the meters around each zone disagree in a sound plant, against the flow through it, as calibration has found. */
final class Standing {
    static final CorrectionKeys KEYS =
            new CorrectionKeys(MASS_FLOW, "the flow through the node, to give what usually enters it more than leaves");
    static final Key<Map<String, Settings>> NODES =
            Key.required("nodes", Groups.named("node", Groups.of(KEYS.keys())), "For each node that the meters check.");

    /** By zone, with every meter in working order. */
    final Comparison[] comparisons;

    final Result[] throughputs;
    final String[] labels;

    /** By node: the usual gap of its zone, at the first of the zone's nodes. */
    final double[] gaps;

    /** By stream: what its meter's variance is multiplied by, so that a zone's gap has at least the variance that was seen. */
    final double[] variances;

    private final Structure whole;
    private final Input[] meters;
    private final Result[] measured;
    private final int[] firstNodes;
    private final boolean calibrated;

    Standing(Flowsheet sheet, Structure whole, Input[] meters, DoublePredicate running, Wiring wiring) {
        this.whole = whole;
        this.meters = meters;
        gaps = new double[sheet.nodes.size()];
        variances = new double[meters.length];
        measured = Stream.generate(() -> wiring.working(MASS_FLOW))
                .limit(whole.checks)
                .toArray(Result[]::new);
        throughputs = Stream.generate(() -> wiring.working(MASS_FLOW))
                .limit(whole.checks)
                .toArray(Result[]::new);
        firstNodes = new int[whole.checks];
        labels = new String[whole.checks];
        comparisons = new Comparison[whole.checks];
        wiring.then(this::measure);
        for (int zone = 0; zone < whole.checks; zone++) {
            int own = zone;
            List<String> names = IntStream.range(1, sheet.nodes.size())
                    .filter(node -> whole.zones[node] == own)
                    .mapToObj(sheet.nodes::get)
                    .sorted()
                    .toList();
            firstNodes[zone] = sheet.nodes.indexOf(names.get(0));
            labels[zone] = String.join(" + ", names);
            comparisons[zone] = wiring.compare(
                    new Pairing(
                            names.get(0),
                            Combination.of(measured[zone]),
                            Combination.of(throughputs[zone]),
                            0,
                            Pairing.Basis.MODEL,
                            () -> 0,
                            wiring.none(),
                            () -> running.test(throughputs[own].value())),
                    wiring.fit().map(fit -> fit.get(NODES).get(names.get(0))).map(KEYS::read));
        }
        calibrated = Arrays.stream(comparisons).anyMatch(Comparison::calibrated);
        Arrays.fill(variances, 1);
        if (calibrated) {
            wiring.then(this::expect);
        }
    }

    boolean calibrated() {
        return calibrated;
    }

    /** With a meter out, the side that still has the larger flow gives the load. */
    private void measure() {
        for (int zone = 0; zone < whole.checks; zone++) {
            double in = 0;
            double out = 0;
            for (int stream : whole.around[zone]) {
                double inward = meters[stream].available() ? inward(stream, zone) * meters[stream].value() : 0;
                in += Math.max(0, inward);
                out += Math.max(0, -inward);
            }
            measured[zone].set(in - out);
            for (int stream : whole.around[zone]) {
                measured[zone].from(meters[stream], inward(stream, zone));
            }
            throughputs[zone].set(measured[zone].available() ? (in + out) / 2 : Math.max(in, out));
            for (int stream : whole.around[zone]) {
                if (measured[zone].available()) {
                    throughputs[zone].from(meters[stream], Math.signum(meters[stream].value()) / 2);
                }
            }
        }
    }

    private int inward(int stream, int zone) {
        return whole.toZone[stream] == zone ? 1 : -1;
    }

    private void expect() {
        Arrays.fill(variances, 0);
        for (int zone = 0; zone < whole.checks; zone++) {
            Comparison comparison = comparisons[zone];
            gaps[firstNodes[zone]] = comparison.expected();
            double ratio = comparison.calibrated() && measured[zone].uncertainty() > 0
                    ? comparison.band() / measured[zone].uncertainty()
                    : 1;
            for (int stream : whole.around[zone]) {
                variances[stream] = Math.max(variances[stream], ratio * ratio);
            }
        }
    }
}
