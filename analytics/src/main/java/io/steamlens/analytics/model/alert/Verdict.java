package io.steamlens.analytics.model.alert;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What one step's data says about a condition, the gravest first. */
public enum Verdict {
    /** Counts toward raising an alert. */
    ABNORMAL,

    /** Not bad enough to raise an alert, nor good enough to clear one. */
    MARGINAL,

    /** Counts toward clearing an alert. */
    NORMAL,

    /** The asset is stopped or an input is missing. Everything holds, the delay's clock included. */
    UNKNOWN;

    /** For a figure that is abnormal above one level and normal again below a lower one. NaN is unknown. */
    public static Verdict above(double figure, double raiseAbove, double clearBelow) {
        if (Double.isNaN(figure + raiseAbove + clearBelow)) {
            return UNKNOWN;
        }
        return figure > raiseAbove ? ABNORMAL : figure <= clearBelow ? NORMAL : MARGINAL;
    }

    /** For a figure that is abnormal beyond an allowance and normal again under half of it. */
    public static Verdict beyond(double figure, double allowance) {
        return above(figure, allowance, allowance / 2);
    }

    /** The gravest of the verdicts on so many parts. It is unknown only if all are. */
    public static Verdict worstOf(int parts, IntFunction<Verdict> judge) {
        Verdict worst = UNKNOWN;
        for (int part = 0; part < parts; part++) {
            Verdict own = judge.apply(part);
            worst = own.compareTo(worst) < 0 ? own : worst;
        }
        return worst;
    }

    /** What is to be said of the first few parts that are abnormal. */
    public static Finding listAbnormal(int parts, IntFunction<Verdict> judge, IntFunction<Finding> describe) {
        return Finding.join(
                "; ",
                IntStream.range(0, parts)
                        .filter(part -> judge.apply(part) == ABNORMAL)
                        .limit(8)
                        .mapToObj(describe)
                        .toList());
    }

    /** This verdict while the asset runs, and otherwise none. */
    public Verdict when(boolean running) {
        return running ? this : UNKNOWN;
    }
}
