package io.steamlens.analytics.formula;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.formula.Syntax.Literal;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Units;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula that has been read. Its mistakes are {@link BadTextException}s that give their place in it. */
public final class Expression {
    /** Of other ways to read its numbers of degrees. */
    private static final int MOST_ATTEMPTS = 200;

    /**
     * A formula that is ready to be worked out, in its dimension's base unit.
     *
     * @param absolute whether it multiplies or divides by a pressure, which a user may have meant as gauge
     */
    public record Compiled(Term term, Dimension dimension, boolean absolute) {}

    private final String text;

    private final Syntax syntax;

    /** The text may start with =. */
    public Expression(String written) {
        text = written.strip().replaceFirst("^=\\s*", "");

        try {
            syntax = Parser.parse(text);
        } catch (Mistake mistake) {
            throw mistake.in(text);
        }
    }

    /** Without its =. */
    public String text() {
        return text;
    }

    /** The signals that it names. */
    public List<String> names() {
        Set<String> names = new LinkedHashSet<>();
        collect(syntax, names);
        return List.copyOf(names);
    }

    private static void collect(Syntax part, Set<String> names) {
        if (part instanceof Syntax.Name name) {
            names.add(name.name());
        } else if (part instanceof Syntax.Call call) {
            for (Syntax operand : call.operands()
                    .subList(
                            call.name().matches("(enthalpy|density)\\(\\)") ? 1 : 0,
                            call.operands().size())) {
                collect(operand, names);
            }
        }
    }

    /** As the first of the dimensions that it fits, preferring its own. */
    public Compiled compile(Scope scope, List<Dimension> wanted) {
        Attempt best = new Attempt(scope, wanted, Set.of());
        int attempts = 0;
        for (boolean further = true; further && best.mistake != null; ) {
            further = false;
            for (Set<Literal> otherwise : best.alternatives()) {
                Attempt next = attempts++ < MOST_ATTEMPTS ? new Attempt(scope, wanted, otherwise) : best;
                if (next.compiler.progress > best.compiler.progress) {
                    best = next;
                    further = true;
                    break;
                }
            }
        }
        if (best.compiled == null) {
            throw requireNonNull(best.mistake).in(text);
        }
        return best.compiled;
    }

    /** "5 °C" is a temperature in one place and a difference in another, so where one reading fails the other is tried. */
    private final class Attempt {
        final Compiler compiler;
        private final Set<Literal> otherwise;

        @Nullable
        Compiled compiled;

        @Nullable
        Mistake mistake;

        Attempt(Scope scope, List<Dimension> wanted, Set<Literal> otherwise) {
            this.otherwise = otherwise;
            compiler = new Compiler(scope, otherwise);
            try {
                compiled = finish(compiler.whole(syntax), wanted);
                compiler.progress = Integer.MAX_VALUE;
            } catch (Mistake found) {
                mistake = found;
            }
        }

        /** Each number of degrees at the mistake read the other way, the last first; then all from each on. */
        List<Set<Literal>> alternatives() {
            Mistake where = requireNonNull(mistake);
            List<Literal> near = compiler.degrees.stream()
                    .filter(literal ->
                            literal.from() >= where.from && literal.to() <= where.to && !otherwise.contains(literal))
                    .toList();
            return Stream.concat(
                            IntStream.range(0, near.size()).mapToObj(back -> List.of(near.get(near.size() - 1 - back))),
                            IntStream.range(0, near.size() - 1).mapToObj(first -> near.subList(first, near.size())))
                    .map(more ->
                            Stream.concat(otherwise.stream(), more.stream()).collect(Collectors.toSet()))
                    .toList();
        }
    }

    private Compiled finish(Compiler.Part part, List<Dimension> wanted) {
        Measures measures = part.measures();
        if (measures.hasTemperatureAsAFactor()) {
            throw new Mistake(
                    syntax,
                    "multiplies by a temperature, whose size depends on its scale. Multiply by a difference, such as (TT-1 - 15 °C).");
        }
        Dimension dimension = Stream.concat(measures.dimension().stream(), wanted.stream())
                .filter(one -> wanted.contains(one) && measures.fits(one))
                .findFirst()
                .orElseThrow(() -> new Mistake(
                        syntax,
                        wanted.size() == Dimension.values().length
                                ? "comes out " + measures.noun()
                                        + ", which is no quantity that docs/units.md lists. Check it, or make it a plain number by dividing by amounts such as (1 t/h)."
                                : wanted.equals(List.of(NUMBER))
                                        ? "is " + measures.noun()
                                                + ", but a condition or a plain number is needed. Compare it with something, as in FT-1 > 2 t/h."
                                        : "is %s, but %s is needed. Check its units."
                                                .formatted(measures.noun(), Units.nouns(wanted))));
        Term term = part.term();
        return new Compiled(
                dimension == TEMPERATURE ? reading -> term.get(reading) - Compiler.ZERO_CELSIUS : term,
                dimension,
                measures.restsOnAbsolutePressure());
    }
}
