package io.steamlens.analytics.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a formula into its parts. From the loosest binding: or, and, not, comparisons, + and −, * and /, a sign, and ^. */
final class Parser {
    static final int LONGEST = 2000;
    static final int DEEPEST = 30;

    private final Scanner scanner;
    private int depth;

    private Parser(Scanner scanner) {
        this.scanner = scanner;
    }

    static Syntax parse(String text) {
        if (text.length() > LONGEST) {
            throw new Mistake(
                    LONGEST,
                    text.length(),
                    "a formula may have " + LONGEST + " characters. Make a part of it an asset of the kind formula.");
        }
        Parser parser = new Parser(new Scanner(text));
        Syntax whole = parser.either();
        if (!parser.scanner.atEnd()) {
            throw parser.scanner.unexpected(
                    "an operator is missing before this, or it is no known unit. Numbers have a decimal point, and odd names go in `backticks`.");
        }
        return whole;
    }

    private Syntax chain(Supplier<Syntax> operand, String... operators) {
        Syntax left = operand.get();
        for (Optional<String> operator = scanner.take(operators);
                operator.isPresent();
                operator = scanner.take(operators)) {
            left = call(operator.get(), left, operand.get());
        }
        return left;
    }

    private static Syntax call(String operator, Syntax left, Syntax right) {
        return new Syntax.Call(left.from(), right.to(), operator, List.of(left, right));
    }

    private Syntax deeper(Supplier<Syntax> part) {
        if (++depth > DEEPEST) {
            throw scanner.unexpected(
                    "a formula may be nested " + DEEPEST + " deep. Make a part of it an asset of the kind formula.");
        }
        Syntax inner = part.get();
        depth--;
        return inner;
    }

    private Syntax either() {
        return chain(() -> chain(this::negation, "and"), "or");
    }

    private Syntax negation() {
        int from = scanner.next();
        if (scanner.take("not").isEmpty()) {
            return comparison();
        }
        Syntax operand = deeper(this::negation);
        return new Syntax.Call(from, operand.to(), "not", List.of(operand));
    }

    private Syntax comparison() {
        String[] relations = {"<=", ">=", "!=", "==", "<", ">", "="};
        Syntax left = sum();
        Syntax whole = scanner.take(relations)
                .map(relation -> call(relation.equals("=") ? "==" : relation, left, sum()))
                .orElse(left);
        if (scanner.take(relations).isPresent()) {
            throw new Mistake(
                    whole.from(), scanner.position(), "comparisons cannot be chained. Write a < b and b < c.");
        }
        return whole;
    }

    private Syntax sum() {
        return chain(() -> chain(this::signed, "*", "/"), "+", "-");
    }

    private Syntax signed() {
        int from = scanner.next();
        Optional<String> sign = scanner.take("-", "+");
        if (sign.isEmpty()) {
            Syntax base = operand();
            return scanner.take("^").isPresent() ? call("^", base, deeper(this::signed)) : base;
        }
        Syntax operand = deeper(this::signed);
        // The sign belongs to the number, so that -5 °C and -0.2 barg are what they say.
        return sign.get().equals("+")
                ? operand
                : operand instanceof Syntax.Literal literal
                        ? new Syntax.Literal(
                                from, literal.to(), -literal.number(), literal.units(), literal.plusMinus())
                        : new Syntax.Call(from, operand.to(), "-", List.of(operand));
    }

    private Syntax operand() {
        int from = scanner.next();
        if (scanner.take("(").isPresent()) {
            Syntax inner = deeper(this::either);
            close(from);
            return new Syntax.Call(from, scanner.position(), "()", List.of(inner));
        }
        Optional<Syntax.Literal> literal = scanner.literal();
        if (literal.isPresent()) {
            return literal.get();
        }
        Syntax.Name name =
                scanner.name().orElseThrow(() -> scanner.unexpected("a name, a number or a bracket is missing here."));
        if (scanner.take("(").isEmpty()) {
            return name;
        }
        List<Syntax> operands = new ArrayList<>();
        do {
            operands.add(deeper(this::either));
        } while (scanner.take(",").isPresent());
        close(from);
        return new Syntax.Call(from, scanner.position(), name.name() + "()", operands);
    }

    private void close(int from) {
        if (scanner.take(")").isEmpty()) {
            throw scanner.atEnd()
                    ? new Mistake(from, scanner.position(), "the bracket is never closed. Add a ).")
                    : scanner.unexpected("an operator, a comma or a ) is missing before this, or it is no known unit.");
        }
    }
}
