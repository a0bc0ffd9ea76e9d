package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.formula.Expression;
import io.steamlens.analytics.formula.Scope;
import io.steamlens.analytics.formula.Term;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Circuit;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A formula that stands where a signal does. It has a circuit of its own, so an asset takes it like another's result. */
final class SignalFormula implements Scope {
    private final Circuit circuit;
    private final Function<String, Signal> signals;
    private final Map<String, Fluid> fluids;
    private final Signal atmosphere;
    private final Map<Signal, Input> inputs = new HashMap<>();
    private final Map<Integer, Input> errors = new HashMap<>();

    /** The function throws {@link BadTextException} for a name that it does not know. */
    SignalFormula(Place place, Function<String, Signal> signals, Map<String, Fluid> fluids, Signal atmosphere) {
        circuit = new Circuit(place.path());
        this.signals = signals;
        this.fluids = fluids;
        this.atmosphere = atmosphere;
    }

    /** Whether the text is a formula, rather than the name of a tag that starts with =. */
    static boolean isOne(SignalText text, Diagnostics diagnostics) {
        return text.text().startsWith("=")
                && !diagnostics.names(TagKeys.CATEGORY).contains(text.text());
    }

    /** What a formula names, or else the text itself. A formula that cannot be read is reported when it is built. */
    static Stream<SignalText> namesIn(SignalText text, Diagnostics diagnostics) {
        try {
            return isOne(text, diagnostics)
                    ? new Expression(text.text())
                            .names().stream()
                                    .map(name -> new SignalText(name, text.place(), List.of(Dimension.values())))
                    : Stream.of(text);
        } catch (BadTextException e) {
            return Stream.empty();
        }
    }

    /** Gives its signal, already worked out if it rests on constants alone. */
    Signal build(SignalText text, Diagnostics diagnostics) {
        Expression expression = new Expression(text.text());
        Expression.Compiled compiled = expression.compile(this, text.dimensions());
        if (compiled.absolute()) {
            diagnostics.note(
                    text.place(),
                    "multiplies or divides by a pressure, which is taken as absolute. For a gauge pressure, write (PT-1 - 0 barg).");
        }
        Term term = compiled.term();
        Result result = circuit.define(
                circuit.result(expression.text(), compiled.dimension()).unnamed(), () -> term.get(Term.Reading.VALUE));
        circuit.close();
        circuit.evaluate();
        return result.signal();
    }

    void evaluate() {
        circuit.evaluate();
    }

    @Override
    public Variable variable(String name) {
        Signal signal = signals.apply(name);
        return new Variable(term(inputs.computeIfAbsent(signal, circuit::input)), signal.dimension());
    }

    private static Term term(Input input) {
        return reading -> reading == Term.Reading.VALUE
                ? input.value()
                : reading == Term.Reading.CHOICE ? input.nominal() : input.look();
    }

    @Override
    public Map<String, Fluid> fluids() {
        return fluids;
    }

    @Override
    public Term atmosphere() {
        return term(inputs.computeIfAbsent(atmosphere, circuit::input));
    }

    @Override
    public Term error(int place) {
        return term(errors.computeIfAbsent(place, unused -> circuit.modelError("number at " + place)));
    }

    @Override
    public double fail(String reason) {
        return circuit.fail(reason);
    }
}
