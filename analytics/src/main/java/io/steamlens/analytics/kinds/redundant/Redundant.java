package io.steamlens.analytics.kinds.redundant;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Accusation;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a vote among the transmitters. One that has been outvoted has no say until it agrees with the rest again. */
final class Redundant implements Asset {
    /** Two disagree beyond so many times the 95 % limit of their difference, which is three standard deviations. */
    private static final double APART = 1.5;

    private static final String NO_MAJORITY = "its transmitters disagree, and nothing tells which is right";

    private final Input[] members;
    private final boolean[] outvoted;
    private final boolean[] counted;
    private final Result value;
    private boolean split;

    Redundant(Settings settings, Wiring wiring) {
        List<SignalText> texts = settings.get(RedundantKind.SIGNALS);
        Input first = wiring.input(texts.get(0));
        members = Stream.concat(
                        Stream.of(first),
                        texts.stream()
                                .skip(1)
                                .map(text -> wiring.input(
                                        new SignalText(text.text(), text.place(), List.of(first.dimension())))))
                .toArray(Input[]::new);
        if (texts.stream().map(SignalText::text).distinct().count() < texts.size()) {
            settings.mistake(RedundantKind.SIGNALS, "names a signal twice, which would give it two votes. Remove one.");
        }
        outvoted = new boolean[members.length];
        counted = new boolean[members.length];
        value = wiring.result(RedundantKind.VALUE, first.dimension());
        wiring.then(this::vote);
        wiring.condition(
                RedundantKind.DISAGREEMENT,
                () -> split || strayResult() >= 0 ? Verdict.ABNORMAL : Verdict.NORMAL.when(value.available()),
                () -> split
                        ? Finding.of(
                                "%s. They differ by more than their accuracy allows, and no majority tells which is right, so there is no value. Check each against a test gauge.",
                                Finding.join(
                                        ", ",
                                        Arrays.stream(members)
                                                .filter(Input::available)
                                                .map(member ->
                                                        Finding.of("%s reads %s", member.name(), precisely(member)))
                                                .toList()))
                        : describe(strayResult()));
    }

    private boolean votes(int member) {
        return members[member].available() && !outvoted[member];
    }

    private boolean agree(Input one, Input other, double limits) {
        return Math.abs(one.value() - other.value()) <= limits * Math.hypot(one.uncertainty(), other.uncertainty());
    }

    private void vote() {
        int voters = count(-1);
        int centre = centre();
        if (voters < 2 || 2 * count(centre) <= voters) {
            // Two that agree with each other outweigh what was known of them before.
            readmitPairs();
            voters = count(-1);
            centre = centre();
        }
        split = voters > 0 ? 2 * count(centre) <= voters : anyAvailable();
        double weights = 0;
        double sum = 0;
        for (int member = 0; member < members.length; member++) {
            if (!split && members[member].available()) {
                outvoted[member] = !agree(members[member], members[centre], outvoted[member] ? 1 : APART);
            }
            counted[member] = !split && votes(member);
            weights += counted[member] ? weight(member) : 0;
            sum += counted[member] ? weight(member) * members[member].value() : 0;
        }
        value.set(sum / weights);
        for (int member = 0; member < members.length; member++) {
            if (counted[member]) {
                value.from(members[member], weight(member) / weights);
            }
        }
        if (split) {
            value.unavailable(NO_MAJORITY);
        } else if (voters == 0) {
            value.needs(members[0]);
        }
    }

    private void readmitPairs() {
        for (int one = 0; one < members.length; one++) {
            for (int other = 0; other < one; other++) {
                if (agree(members[one], members[other], 1)) {
                    outvoted[one] = outvoted[other] = false;
                }
            }
        }
    }

    private boolean anyAvailable() {
        for (Input member : members) {
            if (member.available()) {
                return true;
            }
        }
        return false;
    }

    /** The voters that agree with that one, or all of them for −1. */
    private int count(int centre) {
        int count = 0;
        for (int member = 0; member < members.length; member++) {
            count += votes(member) && (centre < 0 || agree(members[member], members[centre], APART)) ? 1 : 0;
        }
        return count;
    }

    /** The voter that is nearest to the others, which of three is the median; −1 if there is none. */
    private int centre() {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int one = 0; one < members.length; one++) {
            double distance = 0;
            for (int other = 0; other < members.length; other++) {
                distance += votes(other) ? Math.abs(members[one].value() - members[other].value()) : 0;
            }
            if (votes(one) && distance < least) {
                best = one;
                least = distance;
            }
        }
        return best;
    }

    private double weight(int member) {
        return 1 / Math.max(1e-24, Math.pow(members[member].uncertainty(), 2));
    }

    private int strayResult() {
        for (int member = 0; member < members.length; member++) {
            if (!members[member].isTag() && judge(member) == Verdict.ABNORMAL) {
                return member;
            }
        }
        return -1;
    }

    private Verdict judge(int member) {
        return (outvoted[member] ? Verdict.ABNORMAL : Verdict.NORMAL)
                .when(members[member].available() && value.available());
    }

    private static Amount precisely(Input input) {
        return Amount.of(input.value(), input.dimension(), 4);
    }

    private Finding describe(int member) {
        return Finding.of(
                "%s reads %s, against %s from %s. It is left out of %s. Check its calibration, range and impulse lines.",
                members[member].name(),
                precisely(members[member]),
                precisely(value),
                Spelling.list(IntStream.range(0, members.length)
                        .filter(other -> counted[other])
                        .mapToObj(other -> members[other].name())
                        .toList()),
                value.name());
    }

    @Override
    public List<Accusation> accusations() {
        return IntStream.range(0, members.length)
                .filter(member -> members[member].isTag())
                .mapToObj(member -> new Accusation(members[member].name(), () -> judge(member), () -> describe(member)))
                .toList();
    }

    @Override
    public String blindSpot(String missingInput) {
        int available = 0;
        for (Input member : members) {
            available += member.available() ? 1 : 0;
        }
        return available < 2 ? missingInput : "";
    }

    @Override
    public List<Table> explain() {
        return List.of(new Table(
                "transmitters",
                "Transmitters",
                "signal",
                List.of(
                        new Table.Column("reading", value.dimension()),
                        new Table.Column("off_by", value.dimension().difference())),
                IntStream.range(0, members.length)
                        .mapToObj(member -> Table.Row.of(
                                members[member].name() + (counted[member] ? "" : " (left out)"),
                                members[member].value(),
                                members[member].value() - value.value()))
                        .toList()));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        for (int member = 0; member < members.length; member++) {
            outvoted[member] = state.field(members[member].name(), outvoted[member]);
        }
    }
}
