package io.steamlens.analytics.uncertainty;

/** A signal as one asset sees it: the same while that is in service, and unavailable while it is not. */
public final class GatedSignal {
    private final Signal source;
    private final Signal signal;

    public GatedSignal(Signal source) {
        this.source = source;
        signal = new Signal(source.name(), source.dimension(), source.derived());
        signal.passesReasons = true;
        signal.sources = source.sources;
        signal.errors = source.errors;
    }

    public Signal signal() {
        return signal;
    }

    /** Passes the present value on if the reason is empty. */
    public void update(String whyNot) {
        signal.value = source.value;
        signal.reason = source.reason;
        if (!whyNot.isEmpty()) {
            signal.withdraw(whyNot);
        }
    }
}
