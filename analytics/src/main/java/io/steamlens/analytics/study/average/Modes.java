package io.steamlens.analytics.study.average;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.clustering.Cluster;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.JDKRandomGenerator;

/** Finds a plant's few usual ways of running, by k-means on its flows or, if it has none, on all of its readings. */
public final class Modes {
    private static final int MOST = 5;
    private static final int TRIALS = 3;

    /** Another mode must explain this share of the variation that is left. */
    private static final double GAIN = 0.2;

    /** Signals that stay within this share of their size, on average, are in one mode. */
    private static final double STEADY = 0.05;

    /**
     * One way of running.
     *
     * @param share of the time that has data
     * @param means by the entries of the averages; NaN where a signal has no value in this mode
     */
    public record Mode(double share, List<Double> means) {}

    private static final class Moment extends DoublePoint {
        private static final long serialVersionUID = 1;

        final int index;

        Moment(int index, double[] place) {
            super(place);
            this.index = index;
        }
    }

    private Modes() {}

    /** The commonest first. */
    public static List<Mode> of(Averages averages) {
        List<double[]> all = averages.entries().stream().map(averages::moments).toList();
        List<Moment> moments = moments(telling(averages, all));
        if (moments.isEmpty()) {
            return List.of();
        }
        List<? extends Cluster<Moment>> best = cluster(moments, 1);
        for (int count = 2;
                count <= MOST
                        && scatter(best)
                                > STEADY
                                        * STEADY
                                        * moments.size()
                                        * moments.get(0).getPoint().length;
                count++) {
            List<? extends Cluster<Moment>> finer = cluster(moments, count);
            if (scatter(finer) > (1 - GAIN) * scatter(best)) {
                break;
            }
            best = finer;
        }
        return best.stream()
                .map(Cluster::getPoints)
                .filter(members -> !members.isEmpty())
                .map(members -> new Mode(
                        (double) members.size() / moments.size(),
                        all.stream()
                                .map(values -> mean(members.stream().mapToDouble(moment -> values[moment.index])))
                                .toList()))
                .sorted(Comparator.comparingDouble(Mode::share).reversed())
                .toList();
    }

    private static List<double[]> telling(Averages averages, List<double[]> all) {
        IntToDoubleFunction coverage =
                index -> averages.overall(averages.entries().get(index)).coverage();
        double best = IntStream.range(0, all.size()).mapToDouble(coverage).max().orElse(0);
        Stream<Predicate<Measure>> choices = Stream.of(
                measure -> measure.isFlow() && !measure.derived(), measure -> !measure.derived(), measure -> true);
        return choices.map(choice -> IntStream.range(0, all.size())
                        .filter(index ->
                                choice.test(averages.entries().get(index).measure())
                                        && coverage.applyAsDouble(index) > best / 2)
                        .mapToObj(all::get)
                        .toList())
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Each signal is scaled by its own size, so that the noise on a steady one makes no mode. One that is missing stands at its mean. */
    private static List<Moment> moments(List<double[]> signals) {
        double[] means = signals.stream()
                .mapToDouble(values -> mean(Arrays.stream(values)))
                .toArray();
        double[] sizes = signals.stream()
                .mapToDouble(values -> Math.sqrt(mean(Arrays.stream(values).map(value -> value * value))))
                .toArray();
        return IntStream.range(0, signals.isEmpty() ? 0 : signals.get(0).length)
                .filter(index -> 2
                                * signals.stream()
                                        .filter(values -> Double.isFinite(values[index]))
                                        .count()
                        > signals.size())
                .mapToObj(index -> new Moment(
                        index,
                        IntStream.range(0, signals.size())
                                .mapToDouble(signal -> (signals.get(signal)[index] - means[signal]) / sizes[signal])
                                .map(place -> Double.isFinite(place) ? place : 0)
                                .toArray()))
                .toList();
    }

    private static double mean(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(Double.NaN);
    }

    private static List<? extends Cluster<Moment>> cluster(List<Moment> moments, int count) {
        KMeansPlusPlusClusterer<Moment> clusterer =
                new KMeansPlusPlusClusterer<>(count, 50, new EuclideanDistance(), new JDKRandomGenerator(1));
        return Stream.generate(() -> clusterer.cluster(moments))
                .limit(count == 1 ? 1 : TRIALS)
                .min(Comparator.comparingDouble(Modes::scatter))
                .orElseThrow();
    }

    private static double scatter(List<? extends Cluster<Moment>> clusters) {
        double sum = 0;
        for (Cluster<Moment> cluster : clusters) {
            List<Moment> members = cluster.getPoints();
            for (int axis = 0; !members.isEmpty() && axis < members.get(0).getPoint().length; axis++) {
                int along = axis;
                double centre = mean(members.stream().mapToDouble(moment -> moment.getPoint()[along]));
                sum += members.stream()
                        .mapToDouble(moment -> Math.pow(moment.getPoint()[along] - centre, 2))
                        .sum();
            }
        }
        return sum;
    }
}
