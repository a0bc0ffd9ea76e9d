package io.steamlens.analytics.kinds.circulation;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.VELOCITY;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.circulation.Loop;
import io.steamlens.analytics.physics.circulation.Tubes;
import io.steamlens.analytics.physics.circulation.TwoPhase;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Solves a boiler's circulation with each model of two-phase flow, and judges it by the chosen one. */
final class Circulation implements Asset {
    /** In m/s of water. */
    private static final double STANDING = 0.02;

    private final Wiring wiring;
    /** Each input in turn is moved by this share of its uncertainty, and the chosen model is solved again. */
    private static final double NUDGE = 0.5;

    private final Input pressure;
    private final Input steamFlow;
    private final Input feed;
    private final Input modelError;
    private final List<String> names;
    private final Tubes[] risers;
    private final Loop[] loops;
    private final Loop chosen;
    private final Input[] inputs;
    private final Loop[] nudged;
    private final double[] nudges;
    private final double[] solvedFor =
            DoubleStream.generate(() -> Double.NaN).limit(6).toArray();
    private final Result ratio;
    private final Result[] velocities;
    private final Result[] qualities;
    private final Result[] criticalQualities;
    private String failure = "";

    Circulation(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        pressure = wiring.input(settings, CirculationKind.DRUM_PRESSURE);
        steamFlow = wiring.input(settings, CirculationKind.STEAM_FLOW);
        feed = new FluidPoint(wiring, Aqueous.WATER, pressure, wiring.input(settings, CirculationKind.FEED_TEMPERATURE))
                .enthalpy();
        modelError = wiring.modelError("void fraction");
        double height = settings.get(CirculationKind.HEIGHT);
        Map<String, Settings> groups = settings.get(CirculationKind.RISERS);
        names = List.copyOf(groups.keySet());
        risers = groups.values().stream()
                .map(keys -> CirculationKind.tubes(keys, height))
                .toArray(Tubes[]::new);
        Tubes[] downcomers = settings.get(CirculationKind.DOWNCOMERS).stream()
                .map(keys -> CirculationKind.tubes(keys, height))
                .toArray(Tubes[]::new);
        double shares =
                Arrays.stream(risers).mapToDouble(group -> group.heatShare).sum();
        if (Math.abs(shares - 1) > 0.002) {
            settings.mistake(
                    CirculationKind.RISERS,
                    "the heat shares add up to " + Figures.of(100 * shares, 4) + " %. Make them 100 %.");
        }
        loops = Arrays.stream(TwoPhase.Model.values())
                .map(model -> new Loop(model, downcomers, risers))
                .toArray(Loop[]::new);
        chosen = Arrays.stream(loops)
                .filter(loop -> loop.model == settings.get(CirculationKind.MODEL))
                .findFirst()
                .orElseThrow();
        inputs = new Input[] {pressure, steamFlow, feed};
        nudged = Arrays.stream(inputs)
                .map(input -> new Loop(chosen.model, downcomers, risers))
                .toArray(Loop[]::new);
        nudges = new double[inputs.length];
        wiring.then(this::solve);

        double downArea =
                Arrays.stream(downcomers).mapToDouble(group -> group.area).sum();
        ratio = publish(wiring.result(CirculationKind.RATIO_OVERALL), loop -> upflow(loop) / loop.steamFlow());
        publish(wiring.result(CirculationKind.CIRCULATING), Circulation::upflow);
        publish(
                wiring.result(CirculationKind.DOWN_VELOCITY),
                loop -> loop.downflow / (loop.fluid.liquidDensity * downArea));
        byGroup(CirculationKind.GROUP_FLOW, group -> loop -> loop.flows[group]);
        velocities = byGroup(
                CirculationKind.GROUP_VELOCITY,
                group -> loop -> loop.flows[group] / (loop.fluid.liquidDensity * risers[group].area));
        qualities = byGroup(CirculationKind.EXIT_QUALITY, group -> loop -> loop.exitQuality(group));
        byGroup(
                CirculationKind.VOID_FRACTION,
                group -> loop -> loop.fluid.voidFraction(loop.model, loop.exitQuality(group)));
        criticalQualities = byGroup(
                CirculationKind.CRITICAL_QUALITY,
                group -> loop -> loop.fluid.criticalQuality(
                        flux(loop, group), risers[group].peakFlux(loop.duty()), risers[group].bore));
        Input correlationError = wiring.modelError("dry-out");
        wiring.then(() -> {
            for (int group = 0; group < risers.length; group++) {
                criticalQualities[group].from(
                        correlationError, criticalQualities[group].value() * (inRange(group) ? 0.2 : 0.5));
            }
        });
        watch(
                settings.get(CirculationKind.MINIMUM_RATIO),
                groups.values().stream()
                        .mapToDouble(keys -> keys.get(CirculationKind.MINIMUM_VELOCITY))
                        .toArray());
    }

    private static double upflow(Loop loop) {
        double sum = 0;
        for (double flow : loop.flows) {
            sum += Math.max(0, flow);
        }
        return sum;
    }

    private double flux(Loop loop, int group) {
        return Math.abs(loop.flows[group]) / risers[group].area;
    }

    private boolean inRange(int group) {
        return chosen.fluid.covers(flux(chosen, group), risers[group].bore);
    }

    /** Readings often stand for many steps, and solving is slow. */
    private boolean unchanged() {
        boolean same = true;
        for (int input = 0; input < inputs.length; input++) {
            same &= solvedFor[2 * input] == inputs[input].value()
                    && solvedFor[2 * input + 1] == inputs[input].uncertainty();
            solvedFor[2 * input] = inputs[input].value();
            solvedFor[2 * input + 1] = inputs[input].uncertainty();
        }
        return same;
    }

    private void solve() {
        if (unchanged()) {
            return;
        }
        failure = !steamFlow.available()
                ? steamFlow.reason()
                : !feed.available()
                        ? feed.reason()
                        : !(steamFlow.value() > steamFlow.uncertainty())
                                ? "the boiler makes no steam"
                                : !chosen.fluid.at(pressure.value())
                                        ? "water does not boil at the drum's pressure"
                                        : "";
        for (Loop loop : loops) {
            failure = failure.isEmpty()
                            && !loop.solve(
                                    pressure.value(),
                                    steamFlow.value(),
                                    feed.value(),
                                    loop == loops[0] ? null : loops[0])
                    ? "no steady circulation can carry this steam flow"
                    : failure;
        }
        for (int input = 0; failure.isEmpty() && input < inputs.length; input++) {
            // Downward, since that is the side on which a solution exists if there is one at all.
            double nudge = -NUDGE * inputs[input].uncertainty();
            boolean solved = nudge != 0
                    && nudged[input].solve(
                            pressure.value() + (input == 0 ? nudge : 0),
                            steamFlow.value() + (input == 1 ? nudge : 0),
                            feed.value() + (input == 2 ? nudge : 0),
                            chosen);
            nudges[input] = solved ? nudge : 0;
        }
    }

    private Result publish(Result result, ToDoubleFunction<Loop> figure) {
        wiring.then(() -> {
            if (!failure.isEmpty()) {
                result.unavailable(failure);
                return;
            }
            double value = figure.applyAsDouble(chosen);
            double spread = 0;
            for (Loop loop : loops) {
                spread = Math.max(spread, Math.abs(figure.applyAsDouble(loop) - value));
            }
            result.set(value).from(modelError, spread);
            for (int input = 0; input < inputs.length; input++) {
                result.from(
                        inputs[input],
                        nudges[input] == 0 ? 0 : (figure.applyAsDouble(nudged[input]) - value) / nudges[input]);
            }
        });
        return result;
    }

    private Result[] byGroup(ResultType type, IntFunction<ToDoubleFunction<Loop>> figure) {
        return IntStream.range(0, risers.length)
                .mapToObj(group -> publish(wiring.result(type, type.of(names.get(group))), figure.apply(group)))
                .toArray(Result[]::new);
    }

    private void watch(double minimumRatio, double[] minimumVelocities) {
        Alarm stagnation = watch(
                CirculationKind.STAGNATION,
                group -> velocities[group].value() < STANDING || chosen.canReverse(group)
                        ? Verdict.ABNORMAL
                        : Verdict.NORMAL,
                group -> velocities[group].value() < STANDING
                        ? Finding.of("has all but stopped")
                        : Finding.of("moves up at %s, but could as well run down", velocities[group]),
                "It is heated too weakly beside the others, and may overheat. Check for slag, and the burners' balance.");
        watch(
                        CirculationKind.DRY_OUT,
                        group -> Verdict.above(
                                qualities[group].value() - criticalQualities[group].value(),
                                -Math.hypot(qualities[group].uncertainty(), criticalQualities[group].uncertainty()),
                                -1.2 * criticalQualities[group].uncertainty() - qualities[group].uncertainty()),
                        group -> Finding.of(
                                "leaves with %s steam, and its wall dries at about %s%s",
                                qualities[group],
                                criticalQualities[group],
                                inRange(group)
                                        ? ""
                                        : " (the correlation is out of its range here, so that is a rough figure)"),
                        "Lower the firing.")
                .under(stagnation);
        watch(
                        CirculationKind.UNSTABLE,
                        group -> chosen.demandFalls(group) ? Verdict.ABNORMAL : Verdict.NORMAL,
                        group -> Finding.of(
                                "needs less pressure as its flow rises, near its present %s", velocities[group]),
                        "Its flow may jump. Warmer feed water or inlet orifices steady it.")
                .under(stagnation);
        IntFunction<Verdict> poorlyFed = group -> Verdict.above(minimumRatio * qualities[group].value(), 1, 0.95);
        wiring.condition(
                        CirculationKind.LOW_RATIO,
                        () -> ratio.value() < minimumRatio
                                ? Verdict.ABNORMAL
                                : Verdict.worstOf(risers.length, poorlyFed),
                        () -> Finding.of(
                                "The circulation ratio is %s where at least %s is needed%s. Lower the load, and check the drum's level and the downcomers.",
                                ratio,
                                Figures.of(minimumRatio, 3),
                                Verdict.worstOf(risers.length, poorlyFed) == Verdict.ABNORMAL
                                        ? Finding.of(
                                                "; %s",
                                                Verdict.listAbnormal(
                                                        risers.length,
                                                        poorlyFed,
                                                        group -> Finding.of(
                                                                "%s has %s",
                                                                names.get(group),
                                                                Figures.of(1 / qualities[group].value(), 3))))
                                        : ""))
                .under(stagnation);
        watch(
                        CirculationKind.LOW_VELOCITY,
                        group -> Verdict.above(
                                minimumVelocities[group] - velocities[group].value(),
                                0,
                                -0.1 * minimumVelocities[group]),
                        group -> Finding.of(
                                "enters at %s and needs %s",
                                velocities[group], Amount.of(minimumVelocities[group], VELOCITY)),
                        "Deposits settle and steam may stratify. Raise the load.")
                .under(stagnation);
    }

    /** One alert for all heated groups. */
    private Alarm watch(ConditionType type, IntFunction<Verdict> judge, IntFunction<Finding> describe, String advice) {
        IntFunction<Verdict> heated =
                group -> failure.isEmpty() && risers[group].heatShare > 0 ? judge.apply(group) : Verdict.UNKNOWN;
        return wiring.condition(
                type,
                () -> Verdict.worstOf(risers.length, heated),
                () -> Finding.of(
                        "%s. %s",
                        Verdict.listAbnormal(
                                risers.length,
                                heated,
                                group -> Finding.of("%s %s", names.get(group), describe.apply(group))),
                        advice));
    }

    @Override
    public List<Table> explain() {
        return !failure.isEmpty()
                ? List.of()
                : List.of(new Table(
                        "models",
                        "The spread between the models",
                        "model",
                        List.of(new Table.Column("circulating_flow", MASS_FLOW), new Table.Column("ratio", NUMBER)),
                        Arrays.stream(loops)
                                .map(loop -> Table.Row.of(
                                        Values.word(loop.model), upflow(loop), upflow(loop) / loop.steamFlow()))
                                .toList()));
    }

    @Override
    public boolean stopped() {
        return steamFlow.value() <= steamFlow.uncertainty();
    }

    @Override
    public String blindSpot(String missingInput) {
        return failure;
    }
}
