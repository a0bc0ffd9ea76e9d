package io.steamlens.analytics.engine;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Accusation;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Looks across the assets for one instrument that explains them all. It knows no kind: the errors that each comparison carries
 * say which instruments reach it, and how. Nothing is weighed until a comparison is far off, and then only its instruments.
 */
final class Suspects implements Stateful {
    /** Our own choices. A comparison is far off beyond so many standard deviations, plus the tolerance. */
    private static final double FAR = 3.5;

    /** It must be 50 times likelier than separate faults, and 20 times likelier than any other instrument. */
    private static final double CONVINCING = 8;

    private static final double RULED_OUT = 6;
    private static final int MOST_NAMED = 4;

    /** A comparison, and the instruments that reach it. */
    private record Watched(Comparison comparison, List<Candidate> candidates, List<Hypothesis.Use> uses) {}

    private final Candidate[] shared;
    private final Candidate[] all;
    private final Watched[] calibrated;
    private long now;
    private final long step;

    Suspects(Plant plant, List<Instrument> instruments, Stage[] stages) {
        step = plant.step();
        Map<String, Instrument> bySource =
                instruments.stream().collect(Collectors.toMap(one -> one.tag().errorSource(), one -> one));
        Map<Instrument, List<Hypothesis.Use>> uses = new LinkedHashMap<>();
        Map<Comparison, Watched> watched = new LinkedHashMap<>();
        for (Stage stage : stages) {
            for (Comparison comparison : stage.asset.comparisons()) {
                Watched one = new Watched(comparison, new ArrayList<>(), new ArrayList<>());
                watched.put(comparison, one);
                comparison.explainWith(() -> causes(one));
                List<String> sources = comparison.pairing().model().sources();
                for (int source = 0; source < sources.size(); source++) {
                    Instrument instrument = bySource.get(sources.get(source));
                    if (instrument != null) {
                        uses.computeIfAbsent(instrument, unused -> new ArrayList<>())
                                .add(new Hypothesis.Use(stage, comparison, source));
                    }
                }
            }
        }
        Map<String, List<Accusation>> accusations = Arrays.stream(stages)
                .flatMap(stage -> stage.asset.asset().accusations().stream())
                .collect(Collectors.groupingBy(Accusation::tag));
        instruments.stream()
                .filter(one -> accusations.containsKey(one.tag().name()))
                .forEach(one -> uses.putIfAbsent(one, List.of()));
        all = uses.entrySet().stream()
                .map(used -> new Candidate(
                        used.getKey(),
                        used.getValue(),
                        accusations.getOrDefault(used.getKey().tag().name(), List.of()),
                        watched,
                        plant))
                .toArray(Candidate[]::new);
        shared = Arrays.stream(all).filter(Candidate::hasAlarm).toArray(Candidate[]::new);
        calibrated = watched.values().stream()
                .filter(one ->
                        one.comparison.calibrated() && one.candidates.stream().anyMatch(Candidate::canBeSuspect))
                .toArray(Watched[]::new);
    }

    /** Those of the instruments that several calibrated assets share or that have redundant peers, by instrument. */
    Map<Instrument, Alarm> alarms() {
        Map<Instrument, Alarm> alarms = new LinkedHashMap<>();
        Arrays.stream(shared).forEach(candidate -> alarms.put(candidate.instrument, candidate.alarm));
        return alarms;
    }

    /** Takes a step that is judged at once, with no history. */
    void atOnce(long time) {
        now = time;
        for (Candidate candidate : all) {
            candidate.present.forget();
        }
    }

    void judge(long time, Engine.Listener listener) {
        now = time;
        for (Watched one : calibrated) {
            if (one.comparison.valid()) {
                nominate(one, true);
                nominate(one, false);
            }
        }
        for (Candidate candidate : shared) {
            if (candidate.alarm.update(time, step, candidate.instrument.fresh())) {
                listener.alert(candidate.alarm.alert(time));
            }
        }
    }

    /** If the comparison is far off, and one instrument explains that clearly better than any other, marks that one. */
    private void nominate(Watched one, boolean smoothed) {
        double beyond = Math.abs(Hypothesis.residual(one.comparison, smoothed))
                - FAR * Hypothesis.deviation(one.comparison, smoothed);
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;
        double second = Double.NEGATIVE_INFINITY;
        for (int index = 0; beyond > 0 && index < one.candidates.size(); index++) {
            Hypothesis hypothesis = one.candidates.get(index).hypothesis(smoothed);
            double evidence =
                    hypothesis.explains(one.uses.get(index)) ? hypothesis.evidence() : Double.NEGATIVE_INFINITY;
            if (evidence > Double.NEGATIVE_INFINITY) {
                Candidate weighed = one.candidates.get(index);
                weighed.testimony.add(now, step, weighed.hypothesis(false).evidence());
            }
            second = Math.max(second, Math.min(most, evidence));
            best = evidence > most ? index : best;
            most = Math.max(most, evidence);
        }
        if (most > CONVINCING && most - second > RULED_OUT) {
            Candidate candidate = one.candidates.get(best);
            if (beyond > candidate.tolerance * one.comparison.scale()) {
                candidate.nominate(smoothed);
            }
        }
    }

    /** The instruments whose error would explain the comparison, and that no other asset clears, likeliest first. */
    private List<Finding> causes(Watched one) {
        return IntStream.range(0, one.candidates.size())
                .filter(index -> one.candidates.get(index).hypothesis(false).explains(one.uses.get(index)))
                .mapToObj(one.candidates::get)
                .filter(candidate -> candidate.present.evidence()
                        > Math.min(
                                        0,
                                        Math.pow(
                                                        one.comparison.residual()
                                                                / Hypothesis.deviation(one.comparison, false),
                                                        2)
                                                - Hypothesis.FAULT)
                                - RULED_OUT)
                .sorted(Comparator.<Candidate>comparingDouble(candidate -> -candidate.present.evidence())
                        .thenComparing(candidate -> candidate.instrument.tag().name()))
                .limit(MOST_NAMED)
                .map(candidate -> Finding.of(
                        "%s reading %s", candidate.instrument.tag().name(), candidate.size(candidate.present)))
                .toList();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        for (Candidate candidate : shared) {
            state.part(candidate.instrument.tag().name(), candidate.testimony);
        }
    }

    private final class Candidate {
        final Instrument instrument;
        final Alarm alarm;
        final Hypothesis present;
        final double tolerance;
        final Testimony testimony = new Testimony();
        private final Hypothesis lastHour;
        private final List<Hypothesis.Use> uses;
        private final List<Accusation> accusations;
        private final boolean suspectable;
        private Hypothesis convincing;
        private long nominatedAt = Long.MIN_VALUE;

        Candidate(
                Instrument instrument,
                List<Hypothesis.Use> uses,
                List<Accusation> accusations,
                Map<Comparison, Watched> watched,
                Plant plant) {
            this.instrument = instrument;
            this.uses = uses;
            this.accusations = accusations;
            present = new Hypothesis(uses.toArray(Hypothesis.Use[]::new), false);
            convincing = lastHour = new Hypothesis(uses.toArray(Hypothesis.Use[]::new), true);
            ConditionType type = instrument.tag().rules().apply(TagConditions.SUSPECT);
            tolerance = type.tolerance();
            alarm = new Alarm(instrument.tag().name(), type, plant.wording(), this::judge, this::findings);
            for (Hypothesis.Use use : uses) {
                Watched one = requireNonNull(watched.get(use.comparison()));
                one.candidates.add(this);
                one.uses.add(use);
            }
            suspectable = instrument.tag().rules().enabled(TagConditions.SUSPECT)
                    && uses.stream()
                                    .filter(use -> use.comparison().calibrated())
                                    .map(Hypothesis.Use::stage)
                                    .distinct()
                                    .count()
                            > 1;
        }

        boolean hasAlarm() {
            return suspectable
                    || (!accusations.isEmpty() && instrument.tag().rules().enabled(TagConditions.SUSPECT));
        }

        boolean canBeSuspect() {
            return suspectable;
        }

        Hypothesis hypothesis(boolean smoothed) {
            return (smoothed ? lastHour : present).at(now);
        }

        /** An error within the stated accuracy is no fault. One that only the last hour shows was a spike. */
        void nominate(boolean smoothed) {
            Hypothesis found = hypothesis(smoothed);
            if (found.supporters() > 1
                    && !testimony.clearsIt()
                    && Math.abs(found.error()) > 1
                    && hypothesis(false).error() / found.error() > 1.0 / 3) {
                convincing = found;
                nominatedAt = now;
            }
        }

        /** By the instruments that measure the same, or by the assets that rest on it: whichever says worse. */
        private Verdict judge() {
            Verdict worst = suspectable && (alarm.active() || nominatedAt == now || accusations.isEmpty())
                    ? judgeByAssets()
                    : Verdict.UNKNOWN;
            for (int index = 0; index < accusations.size(); index++) {
                Verdict verdict = accusations.get(index).judge().get();
                worst = verdict.compareTo(worst) < 0 ? verdict : worst;
            }
            return worst;
        }

        /** Once raised, it stands until the error is back within the accuracy or the noise, or the assets contradict it. */
        private Verdict judgeByAssets() {
            if (nominatedAt == now) {
                return Verdict.ABNORMAL;
            }
            if (!alarm.active()) {
                return Verdict.NORMAL;
            }
            Hypothesis found = hypothesis(true);
            if (found.witnesses() < 2) {
                return Verdict.UNKNOWN;
            }
            return Math.abs(found.error()) < 0.5 || found.evidence() < 4 - Hypothesis.FAULT
                    ? Verdict.NORMAL
                    : Verdict.MARGINAL;
        }

        /** Like "0.2 bar low" or, for a flow, "10 % low". */
        Finding size(Hypothesis found) {
            double error =
                    found.error() * instrument.signal().error(instrument.tag().errorSource());
            double actual = instrument.signal().value() - error;
            return Finding.of(
                    "%s %s",
                    isFlow() && actual * instrument.signal().value() > 0
                            ? Figures.percent(Math.abs(error / actual))
                            : Amount.of(
                                    Math.abs(error),
                                    instrument.signal().dimension().difference(),
                                    2),
                    error > 0 ? "high" : "low");
        }

        private boolean isFlow() {
            return List.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW)
                    .contains(instrument.signal().dimension());
        }

        private Finding findings() {
            return accusations.stream()
                    .filter(one -> one.judge().get() == Verdict.ABNORMAL)
                    .findFirst()
                    .map(one -> one.findings().get())
                    .orElseGet(this::findingsOfAssets);
        }

        private Finding findingsOfAssets() {
            List<String> explained = uses.stream()
                    .filter(use -> convincing.explains(use)
                            && Math.abs(use.comparison().effect(use.source()) * convincing.error())
                                    > Hypothesis.deviation(use.comparison(), true))
                    .map(use -> use.stage().spec.name())
                    .distinct()
                    .sorted()
                    .toList();
            return Finding.of(
                    "%s seems to read about %s. That one error explains what is off in %s, far better than a fault in each. Check its calibration, range and impulse lines%s. Until it is mended, those assets raise only critical alerts.",
                    instrument.tag().name(),
                    size(convincing),
                    Spelling.list(explained),
                    isFlow() ? ", and that no flow leaves or joins between it and them" : "");
        }
    }
}
