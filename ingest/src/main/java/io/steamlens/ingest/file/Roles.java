package io.steamlens.ingest.file;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each column of a sheet is taken for. Those that the user has named come first. */
final class Roles {
    enum Role {
        TIME,
        NAME,
        VALUE,
        UNIT,
        QUALITY,
        IGNORED
    }

    private final Row header;
    private final int width;
    private final Map<Integer, Role> roles = new TreeMap<>();
    private final Map<Integer, String> reasons = new HashMap<>();

    Roles(String file, Row header, int width, FileSettings settings) {
        this.header = header;
        this.width = width;
        Map<Setting, Role> said = new EnumMap<>(Map.of(
                Setting.TIME_COLUMN,
                Role.TIME,
                Setting.END_COLUMN,
                Role.TIME,
                Setting.NAME_COLUMN,
                Role.NAME,
                Setting.VALUE_COLUMN,
                Role.VALUE,
                Setting.UNIT_COLUMN,
                Role.UNIT,
                Setting.QUALITY_COLUMN,
                Role.QUALITY,
                Setting.IGNORE_COLUMN,
                Role.IGNORED));
        said.forEach((setting, role) -> named(file, header, settings, setting).forEach(column -> {
            if (roles.put(column, role) != null) {
                throw new BadInputException(
                        file,
                        header.line(),
                        setting.option() + " names " + label(column)
                                + ", which has been given a role already. Name each column once.");
            }
        }));
    }

    static boolean isNumber(String name) {
        return name.matches("[1-9]\\d{0,4}");
    }

    /** The column of that heading, with or without its unit, or else of that number; or {@link Layout#NONE}. */
    static int find(Row header, String name) {
        return findAll(header, name).stream().findFirst().orElse(Layout.NONE);
    }

    private static List<Integer> findAll(Row header, String name) {
        String wanted = PlantSignals.loosely(name);
        List<Integer> headed = IntStream.range(0, header.size())
                .filter(column -> PlantSignals.loosely(header.text(column)).equals(wanted)
                        || PlantSignals.loosely(Heading.of(header.text(column)).name())
                                .equals(wanted))
                .boxed()
                .toList();
        return headed.isEmpty() && isNumber(name) ? List.of(Integer.parseInt(name) - 1) : headed;
    }

    /** The columns that the setting names. One that is not there is refused, unless it was only to be left out. */
    static List<Integer> named(String file, Row header, FileSettings settings, Setting setting) {
        return settings.all(setting).stream()
                .flatMap(name -> {
                    List<Integer> columns = findAll(header, name).stream()
                            .filter(column -> column < header.size())
                            .toList();
                    if (columns.isEmpty() && setting != Setting.IGNORE_COLUMN) {
                        throw new BadInputException(
                                file,
                                header.line(),
                                "%s names '%s', but the header has no such column. %s If this line is not the header, give --header-row."
                                        .formatted(
                                                setting.option(),
                                                name,
                                                Spelling.advice(
                                                        name,
                                                        header.texts().stream()
                                                                .map(Row::quoted)
                                                                .toList())));
                    }
                    return columns.stream();
                })
                .toList();
    }

    IntStream free() {
        return IntStream.range(0, width).filter(this::isFree);
    }

    boolean isFree(int column) {
        return column >= 0 && column < width && !roles.containsKey(column);
    }

    boolean is(int column, Role role) {
        return roles.get(column) == role;
    }

    List<Integer> of(Role role) {
        return roles.keySet().stream().filter(column -> is(column, role)).toList();
    }

    void give(int column, Role role) {
        roles.put(column, role);
    }

    void ignore(int column, String reason) {
        give(column, Role.IGNORED);
        reasons.put(column, reason);
    }

    String label(int column) {
        return header.isEmpty(column) ? "column " + (column + 1) : header.quote(column);
    }

    /** A line for each role. A column with neither heading nor cells is none. */
    List<String> lines(IntPredicate blank) {
        return Arrays.stream(Role.values())
                .flatMap(role -> {
                    List<String> labels = of(role).stream()
                            .filter(blank.negate()::test)
                            .map(column -> label(column)
                                    + (reasons.containsKey(column) ? " (" + reasons.get(column) + ")" : ""))
                            .toList();
                    return labels.isEmpty()
                            ? Stream.<String>empty()
                            : Stream.of(Values.word(role) + ": " + Spelling.list(labels));
                })
                .toList();
    }
}
