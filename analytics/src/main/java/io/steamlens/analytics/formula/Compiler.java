package io.steamlens.analytics.formula;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.formula.Syntax.Call;
import io.steamlens.analytics.formula.Syntax.Literal;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** One attempt to check a formula's units and to make its terms. */
final class Compiler {
    static final double ZERO_CELSIUS = 273.15;
    static final List<String> FUNCTIONS = List.of(
            "min",
            "max",
            "abs",
            "sqrt",
            "if",
            "mean",
            "median",
            "enthalpy",
            "density",
            "saturation_temperature",
            "saturation_pressure");

    private static final Term NOTHING = reading -> 0;

    /** @param known its value if it is a plain number that is written out, and otherwise NaN */
    record Part(Syntax syntax, Term term, Measures measures, double known) {
        Part(Syntax syntax, Term term, Measures measures) {
            this(syntax, term, measures, Double.NaN);
        }
    }

    /** How many parts it has got through. */
    int progress;

    /** The numbers met so far that may be a temperature or a difference of two. */
    final List<Literal> degrees = new ArrayList<>();

    private final Scope scope;

    private final Set<Literal> otherwise;

    /** Those numbers of degrees that are named are read the less usual way. */
    Compiler(Scope scope, Set<Literal> otherwise) {
        this.scope = scope;
        this.otherwise = otherwise;
    }

    /** A part that can stand by itself, as a result or as what a function is given. */
    Part whole(Syntax syntax) {
        Part part = part(syntax);
        if (part.measures.isLevel() && !part.measures.isSoundLevel()) {
            throw new Mistake(
                    syntax,
                    "adds or scales pressures or temperatures so that the answer depends on where their scale starts. Subtract one from another, take their mean, or add a difference such as 0.5 bar or 5 K.");
        }
        return part;
    }

    private Part part(Syntax syntax) {
        Part part = syntax instanceof Literal literal
                ? literal(literal)
                : syntax instanceof Syntax.Name name ? variable(name) : call((Call) syntax);
        progress++;
        return part;
    }

    private Part variable(Syntax.Name name) {
        Scope.Variable variable = located(name, () -> scope.variable(name.name()));
        Term term = variable.term();
        return new Part(
                name,
                variable.dimension() == TEMPERATURE ? reading -> term.get(reading) + ZERO_CELSIUS : term,
                Measures.of(variable.dimension()));
    }

    private static <T> T located(Syntax where, Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (BadTextException e) {
            throw new Mistake(where, String.valueOf(e.getMessage()));
        }
    }

    /** °C and °F are usually a temperature, and a few K a difference. */
    private Part literal(Literal literal) {
        if (literal.units().isEmpty()) {
            return amount(literal, NUMBER.base(), 1, Measures.PLAIN);
        }
        Unit unit = Units.of(literal.units().get(0));
        if (unit.dimension() == TEMPERATURE && literal.units().size() == 1) {
            degrees.add(literal);
        }
        if (literal.units().size() > 1
                || (unit.dimension() == TEMPERATURE
                        && (unit.symbol().equals("K") && literal.number() < 200) != otherwise.contains(literal))) {
            unit = Units.difference(unit);
        }
        Measures measures = Measures.of(unit.dimension());
        double divisor = 1;
        for (String spelling : literal.units().subList(1, literal.units().size())) {
            Unit under = Units.difference(Units.of(spelling));
            measures = measures.times(Measures.of(under.dimension()), -1);
            divisor *= under.factor();
        }
        return amount(literal, unit, divisor, measures);
    }

    private Part amount(Literal literal, Unit unit, double divisor, Measures measures) {
        double value = unit.toBase(literal.number()) / divisor + (unit.dimension() == TEMPERATURE ? ZERO_CELSIUS : 0);
        double doubt = literal.plusMinus() * unit.factor() / divisor;
        Term error = doubt == 0 ? NOTHING : scope.error(literal.from());
        Term datum = unit.gauge() ? scope.atmosphere() : NOTHING;
        return new Part(
                literal,
                doubt == 0 && !unit.gauge()
                        ? reading -> value
                        : reading -> value + doubt * error.get(reading) + datum.get(reading),
                measures,
                measures.isPlain() && doubt == 0 ? value : Double.NaN);
    }

    private Part call(Call call) {
        List<Syntax> operands = call.operands();
        return switch (call.name()) {
            case "()" -> {
                Part inner = part(operands.get(0));
                yield new Part(call, inner.term, inner.measures, inner.known);
            }
            case "+", "-" ->
                operands.size() == 1
                        ? product(call, new Part(call, reading -> -1, Measures.PLAIN, -1), part(operands.get(0)), 1)
                        : sum(call, part(operands.get(0)), part(operands.get(1)));
            case "*", "/" ->
                product(
                        call,
                        part(operands.get(0)),
                        part(operands.get(1)),
                        call.name().equals("*") ? 1 : -1);
            case "^" -> power(call, whole(operands.get(0)), part(operands.get(1)));
            case "and", "or" ->
                new Part(
                        call,
                        Terms.test(call.name(), condition(operands.get(0)), condition(operands.get(1))),
                        Measures.PLAIN);
            case "not" -> new Part(call, Terms.test("==", condition(operands.get(0)), NOTHING), Measures.PLAIN);
            case "<", "<=", ">", ">=", "==", "!=" -> {
                List<Part> sides =
                        List.of(compared(operands.get(0), operands.get(1)), compared(operands.get(1), operands.get(0)));
                common(call, sides, "compares %s with %s");
                yield new Part(call, Terms.test(call.name(), sides.get(0).term, sides.get(1).term), Measures.PLAIN);
            }
            default -> function(call, call.name().replace("()", ""));
        };
    }

    private Part compared(Syntax side, Syntax other) {
        if (side instanceof Literal literal && literal.units().isEmpty() && other instanceof Syntax.Name name) {
            Optional<Unit> usual = located(name, () -> scope.usualUnit(name.name()));
            if (usual.isPresent()) {
                return amount(literal, usual.get(), 1, Measures.of(usual.get().dimension()));
            }
        }
        return whole(side);
    }

    Term condition(Syntax syntax) {
        Part part = whole(syntax);
        if (!part.measures.isPlain()) {
            throw new Mistake(
                    syntax,
                    "is " + part.measures.noun()
                            + ", but a condition is needed. Compare it with something, as in FT-1 > 2 t/h.");
        }
        return part.term;
    }

    /** What the parts all measure. A bare 0 goes with anything but a level. */
    private static Measures common(Syntax where, List<Part> parts, String doing) {
        Part first = parts.stream().filter(part -> part.known != 0).findFirst().orElse(parts.get(0));
        for (Part part : parts) {
            if ((part.known != 0 && !part.measures.measuresAs(first.measures))
                    || part.measures.isLevel() != first.measures.isLevel()) {
                throw mismatch(where, doing, first, part);
            }
        }
        return first.measures.isLevel() ? Measures.of(first.measures.dimension().orElseThrow()) : first.measures;
    }

    private static Mistake mismatch(Syntax where, String doing, Part one, Part other) {
        String advice = one.measures.measuresAs(other.measures)
                ? one.measures.fits(PRESSURE) || other.measures.fits(PRESSURE)
                        ? "Write barg or bara for a pressure, and plain bar for a difference."
                        : "Check what is subtracted from what."
                : !Double.isNaN(one.known) || !Double.isNaN(other.known)
                        ? "Give the number a unit."
                        : "Check the names and their units.";
        return new Mistake(where, doing.formatted(one.measures.noun(), other.measures.noun()) + ". " + advice);
    }

    private Part sum(Call call, Part left, Part right) {
        int sign = call.name().equals("+") ? 1 : -1;
        if (!left.measures.measuresAs(right.measures) && left.known != 0 && right.known != 0) {
            throw mismatch(call, sign > 0 ? "adds %2$s to %1$s" : "subtracts %2$s from %1$s", left, right);
        }
        if (sign > 0
                && left.measures.isLevel()
                && right.syntax instanceof Literal literal
                && String.valueOf(literal.number())
                        .matches("273\\.\\d+|459\\.\\d+|460\\.0|1\\.01\\d*|101\\.3\\d*|14\\.(7|69\\d*)")) {
            throw new Mistake(
                    call,
                    "seems to make a pressure or temperature absolute, but in a formula each is so already. Leave the number out.");
        }
        Term a = left.term;
        Term b = right.term;
        return new Part(
                call,
                reading -> a.get(reading) + sign * b.get(reading),
                left.known == 0 ? right.measures.scaled(sign) : left.measures.plus(right.measures, sign),
                left.known + sign * right.known);
    }

    private Part product(Call call, Part left, Part right, int power) {
        Term a = left.term;
        Term b = right.term;
        Term term = power > 0
                ? reading -> a.get(reading) * b.get(reading)
                : Terms.partial(a, b, (over, under) -> over / under, scope, "its formula divides by zero");
        double known = left.known * Math.pow(right.known, power);
        if (right.known == 0 && power < 0) {
            throw new Mistake(call, "divides by zero. Correct the number.");
        }
        if (!Double.isNaN(right.known) && !left.measures.isPlain()) {
            return new Part(call, term, left.measures.scaled(Math.pow(right.known, power)));
        }
        if (!Double.isNaN(left.known) && power > 0 && !right.measures.isPlain()) {
            return new Part(call, term, right.measures.scaled(left.known));
        }
        for (Part factor : List.of(left, right)) {
            if (factor.measures.isLevel() && !factor.measures.isSoundLevel()) {
                throw new Mistake(
                        factor.syntax, "is a sum of pressures or temperatures. For their average, use mean().");
            }
        }
        return new Part(call, term, left.measures.times(right.measures, power), known);
    }

    private Part power(Call call, Part base, Part exponent) {
        if (!exponent.measures.isPlain() || (Double.isNaN(exponent.known) && !base.measures.isPlain())) {
            throw new Mistake(
                    exponent.syntax, "an exponent must be a plain number, and a fixed one where its base has a unit.");
        }
        return new Part(
                call,
                Terms.partial(
                        base.term,
                        exponent.term,
                        Math::pow,
                        scope,
                        "its formula takes a root of a negative number, or a power that is too large"),
                base.measures.isPlain() ? Measures.PLAIN : Measures.PLAIN.times(base.measures, exponent.known),
                Math.pow(base.known, exponent.known));
    }

    private Part function(Call call, String name) {
        List<Syntax> operands = call.operands();
        return switch (name) {
            case "min", "max", "mean", "median" -> {
                List<Part> parts = operands.stream().map(this::whole).toList();
                Term[] terms = parts.stream().map(Part::term).toArray(Term[]::new);
                yield new Part(
                        call,
                        name.startsWith("me")
                                ? Terms.middle(terms, name.equals("median"))
                                : Terms.extreme(terms, name.equals("max") ? 1 : -1),
                        common(call, parts, "mixes %s with %s"));
            }
            case "abs" -> {
                Part part = whole(counted(call, 1, 1, "abs(x)").get(0));
                if (part.measures.isLevel()) {
                    throw new Mistake(
                            call,
                            "the sign of a pressure or a temperature depends on its scale. Take the size of a difference.");
                }
                yield new Part(call, Terms.size(part.term), part.measures);
            }
            case "sqrt" ->
                power(
                        call,
                        whole(counted(call, 1, 1, "sqrt(x)").get(0)),
                        new Part(call, reading -> 0.5, Measures.PLAIN, 0.5));
            case "if" -> {
                Term condition = condition(
                        counted(call, 3, 3, "if(condition, then, otherwise)").get(0));
                List<Part> branches = List.of(whole(operands.get(1)), whole(operands.get(2)));
                yield new Part(
                        call,
                        Terms.choice(condition, branches.get(0).term, branches.get(1).term),
                        common(call, branches, "gives %s in one case and %s in the other"));
            }
            case "enthalpy", "density" -> property(call, name);
            case "saturation_temperature" ->
                new Part(
                        call,
                        Terms.partial(
                                level(counted(call, 1, 1, name + "(p)").get(0), PRESSURE),
                                NOTHING,
                                (pressure, unused) -> Saturation.temperature(pressure) + ZERO_CELSIUS,
                                scope,
                                "water has no boiling point at this pressure"),
                        Measures.of(TEMPERATURE));
            case "saturation_pressure" ->
                new Part(
                        call,
                        Terms.partial(
                                level(counted(call, 1, 1, name + "(T)").get(0), TEMPERATURE),
                                NOTHING,
                                (kelvin, unused) -> Saturation.pressure(kelvin - ZERO_CELSIUS),
                                scope,
                                "water does not boil at this temperature"),
                        Measures.of(PRESSURE));
            default ->
                throw new Mistake(
                        call.from(),
                        call.from() + name.length(),
                        "is not a function. " + Spelling.advice(name, FUNCTIONS)
                                + " A name with brackets in it goes in `backticks`.");
        };
    }

    private static List<Syntax> counted(Call call, int fewest, int most, String form) {
        if (call.operands().size() < fewest || call.operands().size() > most) {
            throw new Mistake(call, "has too few or too many parts. Write it like " + form + ".");
        }
        return call.operands();
    }

    private Term level(Syntax syntax, Dimension dimension) {
        Part part = whole(syntax);
        if (!part.measures.fits(dimension)) {
            throw new Mistake(
                    syntax,
                    "is %s, but %s is needed, such as %s."
                            .formatted(part.measures.noun(), dimension.noun(), dimension.example()));
        }
        return part.term;
    }

    /** With no temperature, steam and water are at their boiling point. */
    private Part property(Call call, String name) {
        List<Syntax> operands = counted(call, 2, 3, name + "(steam, p, T)");
        if (!(operands.get(0) instanceof Syntax.Name named)) {
            throw new Mistake(operands.get(0), "must name a fluid, such as steam or water.");
        }
        Fluid fluid = Optional.ofNullable(scope.fluids().get(named.name()))
                .orElseThrow(() -> new Mistake(
                        named,
                        "is not a fluid. "
                                + Spelling.advice(
                                        named.name(),
                                        new TreeSet<>(scope.fluids().keySet()))));
        boolean heat = name.equals("enthalpy");
        if (!(fluid instanceof Aqueous) && (heat || operands.size() < 3)) {
            throw new Mistake(
                    call,
                    heat
                            ? "only steam and water have an enthalpy here. Multiply by a heat capacity, like 2 kJ/(kg·K), and a difference of temperatures."
                            : "needs a temperature as its third part.");
        }
        FluidState state = fluid.newState();
        boolean boiling = operands.size() < 3;
        return new Part(
                call,
                Terms.partial(
                        level(operands.get(1), PRESSURE),
                        boiling ? NOTHING : level(operands.get(2), TEMPERATURE),
                        (pressure, kelvin) -> {
                            double temperature = boiling ? Saturation.temperature(pressure) : kelvin - ZERO_CELSIUS;
                            return Double.isNaN(temperature) || !state.at(pressure, temperature)
                                    ? Double.NaN
                                    : heat ? state.enthalpy() : state.density();
                        },
                        scope,
                        state.outOfRange()),
                Measures.of(heat ? SPECIFIC_ENERGY : DENSITY));
    }
}
