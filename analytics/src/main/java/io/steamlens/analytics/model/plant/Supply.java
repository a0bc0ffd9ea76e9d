package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.uncertainty.GatedSignal;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What brings one asset its inputs at each step: the formulas among them, and whether it is in service to get them. */
public final class Supply implements Stateful {
    public enum State {
        IN_SERVICE,
        /** Its condition holds, but has not for long enough. */
        SETTLING,
        OUT_OF_SERVICE,
        /** Its condition cannot be worked out. */
        UNKNOWN
    }

    private static final long NOT_NOW = Long.MIN_VALUE;

    private final String asset;
    private final long settling;
    private final List<SignalFormula> formulas = new ArrayList<>();
    private final List<GatedSignal> gated = new ArrayList<>();
    private final Set<Signal> inputs = new LinkedHashSet<>();
    private final String outOfService;
    private final String stillSettling;
    private @Nullable Signal condition;
    private State state = State.IN_SERVICE;
    private long since = NOT_NOW;
    private String cause = "";
    private String unknown = "";

    /** The wait is in milliseconds. */
    Supply(String asset, long settling) {
        this.asset = asset;
        this.settling = settling;
        outOfService = asset + " is out of service";
        stillSettling = asset + " is settling after a start";
    }

    void add(SignalFormula formula) {
        formulas.add(formula);
    }

    /** Makes the inputs that are passed from now on depend on the condition. */
    void onlyWhen(Signal holds) {
        condition = holds;
        inputs.clear();
    }

    /** The signal as the asset is to see it. */
    Signal pass(Signal signal) {
        if (signal.constant()) {
            return signal;
        }
        if (condition == null) {
            inputs.add(signal);
            return signal;
        }
        gated.add(new GatedSignal(signal));
        inputs.add(gated.get(gated.size() - 1).signal());
        return gated.get(gated.size() - 1).signal();
    }

    /** The asset's inputs that are not constants, with each formula as one. */
    public List<Signal> inputs() {
        return List.copyOf(inputs);
    }

    public boolean hasCondition() {
        return condition != null;
    }

    /** Takes a step. One that is judged at once, with no history, has no wait. */
    public void update(long time, boolean atOnce) {
        for (int index = 0; index < formulas.size(); index++) {
            formulas.get(index).evaluate();
        }
        if (condition == null) {
            return;
        }
        if (condition.available()) {
            since = condition.value() == 0 ? NOT_NOW : since == NOT_NOW ? time : since;
            state = since == NOT_NOW
                    ? State.OUT_OF_SERVICE
                    : atOnce || time - since >= settling ? State.IN_SERVICE : State.SETTLING;
        } else {
            state = State.UNKNOWN;
            if (!condition.reason().equals(cause)) {
                cause = condition.reason();
                unknown = "it is not known whether " + asset + " is in service: " + cause;
            }
        }
        String whyNot = state == State.IN_SERVICE
                ? ""
                : state == State.UNKNOWN ? unknown : state == State.SETTLING ? stillSettling : outOfService;
        for (int index = 0; index < gated.size(); index++) {
            gated.get(index).update(whyNot);
        }
    }

    public State state() {
        return state;
    }

    /** Whether it is known not to be in service. */
    public boolean resting() {
        return state == State.OUT_OF_SERVICE || state == State.SETTLING;
    }

    @Override
    public void checkpoint(Checkpoint saved) {
        since = saved.field("since", since);
    }
}
