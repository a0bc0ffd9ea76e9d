package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one condition on one asset. To change state it needs the delay's worth of steps that speak for the
 * change, less those that speak against it, so a spike is forgotten and one good reading does not restart the wait.
 */
public final class Alarm implements Stateful {
    /** A delay can pass on one held sample when data is sparse, so separate readings are counted too. */
    private static final int READINGS = 3;

    private static final Alarm[] NONE = {};

    private final String asset;
    private final ConditionType type;
    private final Wording wording;
    private final long delay;
    private final Supplier<Verdict> judge;
    private final Supplier<Finding> findings;
    private Runnable onRaise = () -> {};
    private Alarm[] causes = NONE;
    private Alarm[] successors = NONE;
    private @Nullable Alarm suppressedBy;
    private @Nullable Alarm withdrawnFor;

    private boolean active;
    private long waited;
    private long readings;
    private long waitingSince;
    private long since;
    private long raised;
    private String message = "";
    private String blamed = "";
    private String settings = "";
    private boolean priced;
    private boolean judged;
    private boolean abnormal;

    /** The findings are asked for only at a step that the judge has just found abnormal, and asking must change nothing. */
    public Alarm(
            String asset, ConditionType type, Wording wording, Supplier<Verdict> judge, Supplier<Finding> findings) {
        this.asset = asset;
        this.type = type;
        this.wording = wording;
        this.judge = judge;
        this.findings = findings;
        delay = type.delay().toMillis();
    }

    /** Makes this a consequence of the others: while one of them is active, it is withdrawn and cannot be raised. */
    public Alarm under(Alarm... others) {
        causes = Stream.concat(Arrays.stream(causes), Arrays.stream(others)).toArray(Alarm[]::new);
        return this;
    }

    /** Has this withdrawn at the step at which one of the others, judged before it, is raised. It may then come again. */
    public Alarm replacedBy(Alarm... others) {
        successors = others.clone();
        return this;
    }

    /**
     * Judges one step, and says whether that raised or cleared the alert.
     *
     * @param fresh whether the step brought the asset a new sample
     */
    public boolean update(long time, long step, boolean fresh) {
        return update(time, step, fresh, true);
    }

    /** Likewise. While it may not be raised, what speaks for it is kept, and it is raised as soon as it may be. */
    public boolean update(long time, long step, boolean fresh, boolean mayRaise) {
        for (Alarm cause : causes) {
            if (cause.active) {
                return suppress(cause);
            }
        }
        for (Alarm successor : successors) {
            if (successor.active && successor.raised == time) {
                return withdraw(successor);
            }
        }
        suppressedBy = withdrawnFor = null;
        Verdict verdict = judge.get();
        judged = verdict != Verdict.UNKNOWN;
        abnormal = verdict == Verdict.ABNORMAL;
        if (verdict == Verdict.UNKNOWN) {
            return false;
        }
        if (verdict != (active ? Verdict.NORMAL : Verdict.ABNORMAL)) {
            waited = Math.max(0, waited - step);
            readings = waited == 0 ? 0 : Math.max(1, readings - (fresh ? 1 : 0));
            return false;
        }
        if (readings == 0) {
            waitingSince = time;
            readings = 1;
        } else {
            waited += step;
            readings += fresh ? 1 : 0;
        }
        if ((delay > 0 && (waited < delay || readings < READINGS)) || (!active && !mayRaise)) {
            return false;
        }
        waited = readings = 0;
        active = !active;
        if (active) {
            onRaise.run();
            Finding finding = findings.get();
            since = finding.since().orElse(waitingSince);
            raised = time;
            blamed = finding.blamed();
            priced = finding.priced();
            message = wording.message(finding, since);
        }
        return true;
    }

    /** Passes a step that is not to be judged. Everything holds. */
    public void pause() {
        judged = abnormal = false;
        suppressedBy = null;
    }

    /** Drops the alert, and what speaks for one, since the cause explains it. Says whether it was active. */
    public boolean withdraw(Alarm cause) {
        boolean wasActive = active;
        active = false;
        waited = readings = 0;
        withdrawnFor = cause;
        return wasActive;
    }

    /** Judges a step at which the cause is active, and says whether that cleared the alert. */
    public boolean suppress(Alarm cause) {
        suppressedBy = judge.get() == Verdict.ABNORMAL ? cause : null;
        return withdraw(cause);
    }

    /** The alert under which this condition, though present, is suppressed. */
    public Optional<Alarm> suppressedBy() {
        return Optional.ofNullable(suppressedBy);
    }

    /** Names the further settings that it judges by. An alert does not outlast them: see {@link #checkpoint}. */
    public void judgesBy(String digest) {
        settings = digest;
    }

    /** For state that the asset keeps about the alert. It runs before the findings are asked for. */
    public Alarm onRaise(Runnable action) {
        onRaise = action;
        return this;
    }

    /** Whether the latest alert is the cause of its asset's cost. */
    public boolean priced() {
        return priced;
    }

    /** Empty unless the alert is active and blames a signal. */
    public String blamed() {
        return active ? blamed : "";
    }

    /** What the present step shows. */
    public Finding findings() {
        return findings.get();
    }

    /** Judges the present step with no delay and no suppression, as for a single operating point. */
    public Optional<Alert> judgeAtOnce(long time) {
        return judge.get() == Verdict.ABNORMAL
                ? Optional.of(new Alert(
                        asset,
                        type.name(),
                        type.severity(),
                        time,
                        time,
                        OptionalLong.empty(),
                        findings.get().word(wording.units()),
                        ""))
                : Optional.empty();
    }

    /** Whether the last step had the data to judge it by. An alert also stands through steps that have not. */
    public boolean judged() {
        return judged;
    }

    /** Whether the last step that judged it found the condition present. An alert on its way to clearing is active without that. */
    public boolean abnormal() {
        return abnormal;
    }

    /** Whether it is on its way to being raised. */
    public boolean pending() {
        return !active && readings > 0;
    }

    public Severity severity() {
        return type.severity();
    }

    public boolean active() {
        return active;
    }

    /** The latest alert, as cleared at the given time if it is no longer active. */
    public Alert alert(long time) {
        return new Alert(
                asset,
                type.name(),
                type.severity(),
                since,
                raised,
                active ? OptionalLong.empty() : OptionalLong.of(time),
                message,
                active || withdrawnFor == null ? "" : withdrawnFor.title());
    }

    /** When the condition of the latest alert began. */
    public long since() {
        return since;
    }

    public String asset() {
        return asset;
    }

    public String condition() {
        return type.name();
    }

    public String title() {
        return asset + " " + type.name();
    }

    @Override
    public boolean hasState() {
        return active || readings > 0;
    }

    /** An alert that was raised under other settings ends, and is raised anew at the first step that still finds it. */
    @Override
    public void checkpoint(Checkpoint state) {
        active = state.field("active", active);
        waited = state.field("waited", waited);
        readings = state.field("readings", readings);
        waitingSince = state.field("waitingSince", waitingSince);
        since = state.field("since", since);
        raised = state.field("raised", raised);
        message = state.field("message", message);
        blamed = state.field("blamed", blamed);
        priced = state.field("priced", priced);
        String revision = active ? type.severity() + " " + type.tolerance() + " " + settings : "";
        if (active && !state.field("revision", revision).equals(revision)) {
            active = false;
            waited = delay;
            readings = READINGS;
            waitingSince = since;
        }
    }
}
