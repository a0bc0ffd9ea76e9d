package io.steamlens.analytics.kinds.turbine;

import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Calibrators;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sets each section's work against its isentropic work. In a sound turbine they lie on a straight line, the Willans line. */
final class Performance {
    private record Part(String name, Comparison comparison, Result shortfall, Input efficiency) {}

    private final Wiring wiring;
    private final Input load;
    private final BooleanSupplier stopped;
    private final double tolerance;
    private final List<Part> parts = new ArrayList<>();

    Performance(Wiring wiring, Input load, BooleanSupplier stopped) {
        this.wiring = wiring;
        this.load = load;
        this.stopped = stopped;
        tolerance = wiring.tolerance(TurbineKind.LOW_EFFICIENCY);
    }

    /** Takes a section whose efficiency is measured, while the last argument holds. */
    void add(String name, Result work, Result ideal, Input efficiency, BooleanSupplier measured) {
        Comparison compared = wiring.compare(
                new Pairing(
                        name,
                        Combination.of(work),
                        Combination.of(ideal),
                        Double.NaN,
                        Pairing.Basis.EXPECTED,
                        () -> 0,
                        wiring.none(),
                        () -> !stopped.getAsBoolean() && measured.getAsBoolean()),
                wiring.fit().map(fit -> fit.get(TurbineKind.SECTIONS).get(name)).map(TurbineKind.FIT::read));
        Result shortfall = wiring.working(POWER);
        wiring.then(() -> compared.residualInto(shortfall.set(-compared.residual()), -1));
        parts.add(new Part(name, compared, shortfall, efficiency));
    }

    void watch(Input generator, double price) {
        List<Part> judged =
                parts.stream().filter(part -> part.comparison.calibrated()).toList();
        if (judged.isEmpty()) {
            return;
        }
        Input lost = wiring.result(TurbineKind.POWER_LOST, () -> {
            double sum = 0;
            for (Part part : judged) {
                sum += part.comparison.valid() || !part.shortfall.available() ? part.shortfall.value() : 0;
            }
            return stopped.getAsBoolean() ? wiring.fail("the turbine is stopped") : generator.value() * sum;
        });
        IntFunction<Verdict> judge = index -> {
            Part part = judged.get(index);
            return Verdict.beyond(
                            part.shortfall.value(), part.shortfall.uncertainty() + tolerance * part.comparison.scale())
                    .when(part.comparison.valid());
        };
        Input worn = wiring.working(
                POWER, () -> lost.value() * (Verdict.worstOf(judged.size(), judge) == Verdict.NORMAL ? 0 : 1));
        Input cost = wiring.cost(worn, price);
        wiring.loss(TurbineKind.WEAR, price, () -> price * worn.value()).unless(this::mayBeAnInstrument);
        wiring.condition(
                TurbineKind.LOW_EFFICIENCY,
                () -> Verdict.worstOf(judged.size(), judge),
                () -> Finding.of(
                        "%s. That is %s less power. Look for deposits, worn seals or damaged blades.%s%s",
                        Verdict.listAbnormal(judged.size(), judge, index -> describe(judged.get(index))),
                        lost,
                        IntStream.range(0, judged.size())
                                .filter(index -> judge.apply(index) == Verdict.ABNORMAL)
                                .mapToObj(index -> judged.get(index).comparison.otherCauses())
                                .findFirst()
                                .orElse(Finding.NOTHING),
                        Finding.cost(cost)));
    }

    private Finding describe(Part part) {
        Comparison compared = part.comparison;
        return Finding.of(
                "Up to %s the efficiency is %s where it was %s at this load",
                part.name.equals(TurbineKind.LAST_SECTION) ? "the exhaust" : part.name,
                part.efficiency,
                Amount.of(compared.expected() / compared.pairing().model().value(), RATIO));
    }

    String blindSpot(String missingInput) {
        for (Part part : parts) {
            if (missingInput.isEmpty()
                    && part.comparison.calibrated()
                    && !part.comparison.blindSpot().isEmpty()) {
                return part.comparison.blindSpot();
            }
        }
        return missingInput;
    }

    boolean mayBeAnInstrument() {
        for (Part part : parts) {
            if (part.comparison.calibrated() && part.comparison.mayBeAnInstrument()) {
                return true;
            }
        }
        return false;
    }

    /** Our own choice: a turbine takes about a tenth of its steam just to turn, and it may be from none to a quarter. */
    Optional<Calibrator> calibrator() {
        CorrectionCalibrator.Subject subject = new CorrectionCalibrator.Subject(
                "work",
                "less efficiency",
                "it is stopped, or its steam is wet",
                TurbineKind.FIT,
                recording -> {
                    double efficiency = recording.usualMeasured() / recording.usualModel();
                    return new RobustLine.Prior(1.1 * efficiency, 0.08 * efficiency, efficiency);
                },
                new CorrectionFit.Extrapolation(0.3, 0));
        Map<String, Calibrator> calibrators = new LinkedHashMap<>();
        parts.forEach(part -> calibrators.put(
                part.name,
                wiring.calibrator(part.comparison, load, subject, TurbineKind.LOW_EFFICIENCY)
                        .orElseThrow()));
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(new Calibrators(calibrators, TurbineKind.SECTIONS.name()));
    }
}
