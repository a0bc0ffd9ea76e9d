package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One loss of one asset that could be avoided, with what the engine needs to know so that it is not counted twice. */
public final class Loss {
    private final LossType type;
    private final Input found;
    private final Result listed;
    private final Input instrumentError;
    private final Set<String> carriers = new HashSet<>();
    private final Set<String> stretches = new HashSet<>();
    private BooleanSupplier mayBeAnInstrument = () -> false;
    private @Nullable Input escaping;
    private @Nullable Input missing;

    Loss(LossType type, Input found, Result listed, Input instrumentError) {
        this.type = type;
        this.found = found;
        this.listed = listed;
        this.instrumentError = instrumentError;
    }

    /** It leaves with these flows, so another asset that receives one of them answers for it. */
    public Loss carriedBy(Input... flows) {
        Arrays.stream(flows).filter(Input::given).map(Input::name).forEach(carriers::add);
        return this;
    }

    /** Names a stretch of the plant that it is lost in. Of the losses of one type that share a stretch, the largest counts. */
    public Loss in(String stretch) {
        stretches.add(stretch);
        return this;
    }

    /** It is so much steam that leaves the site. */
    public Loss escaping(Input flow) {
        escaping = flow;
        return this;
    }

    /** It is so much that meters find missing, of which steam that is known to escape may be a part. */
    public Loss missing(Input flow) {
        missing = flow;
        return this;
    }

    /** While this holds, an instrument's error would look the same. */
    public Loss unless(BooleanSupplier instrument) {
        mayBeAnInstrument = instrument;
        return this;
    }

    public LossType type() {
        return type;
    }

    /** Per hour, as its own asset finds it. */
    public Input found() {
        return found;
    }

    public Result listed() {
        return listed;
    }

    public Set<String> carriers() {
        return carriers;
    }

    public Set<String> stretches() {
        return stretches;
    }

    public Optional<Input> escapingFlow() {
        return Optional.ofNullable(escaping);
    }

    public Optional<Input> missingFlow() {
        return Optional.ofNullable(missing);
    }

    public boolean mayBeAnInstrument() {
        return mayBeAnInstrument.getAsBoolean();
    }

    /** Lists so much of what was found. One that may be nothing at all is as uncertain as it is large. */
    public void list(double share, boolean firm) {
        listed.set(share * found.value()).from(found, share);
        if (!firm && listed.available()) {
            listed.from(
                    instrumentError,
                    Math.sqrt(Math.max(0, Math.pow(listed.value(), 2) - Math.pow(listed.uncertainty(), 2))));
        }
    }
}
