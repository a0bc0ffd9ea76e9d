package io.steamlens.analytics.kinds.balance;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reconciles the meters that are in working order, and solves for the other streams. */
final class Balance implements Asset {
    /** Turns a 95 % uncertainty into a 99.9 % one. */
    private static final double SURE = 1.7;

    private final Wiring wiring;
    private final Flowsheet sheet;
    private final Input[] meters;
    private final Result[] flows;
    private final boolean[] reversible;
    private final boolean[] usable;
    private final Diagnosis diagnosis;
    private final Result gap;
    private final Result disagreement;

    private final Alarm meterError;
    private final Standing standing;
    private final Input conflict;
    private final Input gapError;

    /** With every meter that has a value, and with those less the one that is blamed. */
    private Reconciliation tested;

    private Reconciliation trusted;
    private int blamed = Diagnosis.NOBODY;
    private int reversed;
    private String undeterminedReason = "";

    Balance(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        Map<String, Settings> streams = settings.get(BalanceKind.STREAMS);
        sheet = new Flowsheet(streams);
        meters = streams.values().stream().map(this::meter).toArray(Input[]::new);
        flows = sheet.streams.stream()
                .map(name -> wiring.result(BalanceKind.STREAM, name))
                .toArray(Result[]::new);
        reversible = new boolean[meters.length];
        usable = new boolean[meters.length];
        for (int stream = 0; stream < meters.length; stream++) {
            reversible[stream] =
                    requireNonNull(streams.get(sheet.streams.get(stream))).get(BalanceKind.REVERSIBLE);
            usable[stream] = meters[stream].given();
        }
        tested = new Reconciliation(new Structure(sheet, usable));
        trusted = new Reconciliation(tested.structure);
        refuseUndetermined(settings);
        diagnosis = new Diagnosis(sheet, meters, tested);
        boolean redundant = tested.structure.checks > 0;
        gap = wiring.resultIf(redundant, BalanceKind.GAP);
        disagreement = wiring.resultIf(redundant, BalanceKind.DISAGREEMENT);

        conflict = wiring.modelError("conflict");
        gapError = wiring.modelError("gap");
        standing = new Standing(sheet, tested.structure, meters, diagnosis::flows, wiring);
        wiring.then(this::evaluate);

        double meterTolerance = wiring.tolerance(BalanceKind.METER_ERROR);
        double tolerance = wiring.tolerance(BalanceKind.IMBALANCE);
        double reverseTolerance = wiring.tolerance(BalanceKind.REVERSE_FLOW);
        Input lost = wiring.working(
                MASS_FLOW,
                () -> disagreement.nominal() > 1 && diagnosis.culprit() == Diagnosis.NOBODY ? gap.value() : 0);

        double price = redundant ? wiring.plant().prices().steam() : Double.NaN;
        Input cost = wiring.cost(lost, price);
        wiring.loss(BalanceKind.LEAK, price, () -> price * lost.value())
                .missing(lost)
                .escaping(lost)
                .unless(this::costMayBeAnInstrument);
        meterError = wiring.condition(
                        BalanceKind.METER_ERROR,
                        () -> diagnosis.meterError(meterTolerance, blamed),
                        diagnosis::describeMeterError)
                .onRaise(() -> blamed = diagnosis.culprit());
        Alarm imbalance = wiring.condition(
                        BalanceKind.IMBALANCE,
                        () -> diagnosis.imbalance(tolerance),
                        () -> Finding.of(
                                        "%s%s",
                                        diagnosis.describeImbalance(standing.calibrated()),
                                        Finding.cost("A leak of that size", cost))
                                .asPriced())
                .under(meterError);
        wiring.condition(BalanceKind.REVERSE_FLOW, () -> reverseFlow(reverseTolerance), this::describeReverseFlow)
                .under(imbalance);
    }

    private Input meter(Settings stream) {
        Input flow = wiring.input(stream, BalanceKind.FLOW);
        if (flow.dimension() != VOLUME_FLOW) {
            if (stream.has(BalanceKind.STREAM_DENSITY)) {
                stream.note(
                        "is not metered by volume, so its density is not used. Remove it, or check the meter's unit.");
            }
            return flow;
        }
        if (!stream.has(BalanceKind.STREAM_DENSITY)) {
            stream.mistake(
                    BalanceKind.FLOW,
                    "is by volume, and a balance is by mass. Give the stream a density, like 968 kg/m3.");
        }
        Input density = wiring.input(stream, BalanceKind.STREAM_DENSITY);
        return wiring.working(flow.name(), MASS_FLOW, () -> flow.value() * density.value());
    }

    private void refuseUndetermined(Settings settings) {
        if (meters.length == 0) {
            settings.mistake(BalanceKind.STREAMS, "has no stream. Add each like name: {from: header, flow: FT-101}.");
        }
        if (tested.structure.undetermined.length > 0) {
            settings.mistake(
                    BalanceKind.STREAMS,
                    "nothing determines the streams "
                            + Spelling.list(Arrays.stream(tested.structure.undetermined)
                                    .mapToObj(sheet.streams::get)
                                    .toList())
                            + ": the balances only fix their sum or difference. Give one of them a flow, if only an estimate like 0.5 ± 0.2 kg/s, or merge them.");
        }
    }

    private void evaluate() {
        for (int stream = 0; stream < meters.length; stream++) {
            usable[stream] = meters[stream].available();
        }
        tested = Arrays.equals(usable, tested.structure.metered)
                ? tested
                : new Reconciliation(new Structure(sheet, usable));
        boolean solved = tested.solve(meters, standing.calibrated() ? standing : null);
        diagnosis.update(tested, solved);
        if (Double.isNaN(diagnosis.disagreement())) {
            gap.unavailable("too few meters have a value for one to check another");
            disagreement.unavailable(gap.reason());
        } else {
            if (standing.calibrated()) {
                gap.set(diagnosis.gap()).from(gapError, diagnosis.gapUncertainty());
            } else {
                tested.setGap(diagnosis.worstZone(), meters, gap);
            }
            disagreement.set(diagnosis.disagreement());
        }
        blamed = meterError.active() && blamed < meters.length ? blamed : Diagnosis.NOBODY;
        boolean leftOut = blamed != Diagnosis.NOBODY && tested.isChecked(blamed);
        if (leftOut) {
            usable[blamed] = false;
        }
        // A calibration says what the meters disagree by, not which is right, so the estimates go by their stated
        // accuracies.
        if (leftOut || standing.calibrated()) {
            trusted = Arrays.equals(usable, trusted.structure.metered)
                    ? trusted
                    : new Reconciliation(new Structure(sheet, usable));
            estimate(trusted, trusted.solve(meters, null));
        } else {
            estimate(tested, solved);
        }
    }

    private void estimate(Reconciliation reconciliation, boolean solved) {
        Structure structure = reconciliation.structure;
        for (int stream = 0; stream < meters.length; stream++) {
            if (!solved) {
                flows[stream].unavailable("the meters' readings are too far apart in size to be reconciled");
            } else if (structure.metered[stream]) {
                reconciliation.estimate(stream, meters, conflict, flows[stream]);
            }
        }
        for (int index = 0; index < structure.sums.size(); index++) {
            Structure.Sum sum = structure.sums.get(index);
            double total = 0;
            for (int term = 0; term < sum.terms.length; term++) {
                total += sum.signs[term] * flows[sum.terms[term]].value();
            }
            flows[sum.stream].set(total);
            for (int term = 0; term < sum.terms.length; term++) {
                flows[sum.stream].from(flows[sum.terms[term]], sum.signs[term]);
            }
        }
        for (int stream : structure.undetermined) {
            undeterminedReason = meters[stream].given() ? meters[stream].reason() : undeterminedReason;
        }
        for (int stream : structure.undetermined) {
            flows[stream].unavailable(meters[stream].given() ? meters[stream].reason() : undeterminedReason);
        }
    }

    private Verdict reverseFlow(double tolerance) {
        double largest = 0;
        for (Result flow : flows) {
            largest = flow.available() ? Math.max(largest, Math.abs(flow.value())) : largest;
        }
        double worst = Double.NaN;
        for (int stream = 0; stream < flows.length; stream++) {
            if (!meters[stream].given() && !reversible[stream] && flows[stream].available()) {
                double backwards =
                        -flows[stream].value() / (SURE * flows[stream].uncertainty() + tolerance * largest + 1e-3);
                reversed = backwards <= worst ? reversed : stream;
                worst = backwards <= worst ? worst : backwards;
            }
        }
        return Verdict.beyond(worst, 1);
    }

    private Finding describeReverseFlow() {
        return Finding.of(
                "The balance gives %s ± %s for %s, which has no meter. Either it runs backwards, or a meter beside it is wrong or a stream is missing.",
                flows[reversed], Amount.of(flows[reversed].uncertainty(), MASS_FLOW), sheet.streams.get(reversed));
    }

    @Override
    public boolean stopped() {
        return disagreement.available() && !diagnosis.running();
    }

    /** It goes on without some of its meters, for as long as one checks another. */
    @Override
    public String blindSpot(String missingInput) {
        return disagreement.available() ? "" : missingInput;
    }

    @Override
    public boolean costMayBeAnInstrument() {
        return diagnosis.aMeterIsLikely();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return standing.comparisons.length == 0
                ? Optional.empty()
                : Optional.of(new BalanceCalibrator(standing, wiring));
    }

    @Override
    public List<Table> explain() {
        return List.of(new Table(
                "streams",
                "Meters against the balance",
                "stream",
                Stream.of("metered", "best_estimate", "uncertainty")
                        .map(name -> new Table.Column(name, MASS_FLOW))
                        .toList(),
                IntStream.range(0, flows.length)
                        .mapToObj(stream -> Table.Row.of(
                                sheet.streams.get(stream),
                                meters[stream].value(),
                                flows[stream].value(),
                                flows[stream].uncertainty()))
                        .toList()));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("diagnosis", diagnosis);
        blamed = sheet.streams.indexOf(
                state.field("blamed", blamed == Diagnosis.NOBODY ? "" : sheet.streams.get(blamed)));
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }

    @Override
    public List<Ports.Connection> streams() {
        return IntStream.range(0, flows.length)
                .mapToObj(stream -> new Ports.Connection(
                        sheet.streams.get(stream),
                        sheet.nodes.get(sheet.from[stream]),
                        sheet.nodes.get(sheet.to[stream]),
                        List.of(flows[stream].name(), meters[stream].name())))
                .toList();
    }
}
