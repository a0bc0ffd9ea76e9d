package io.steamlens.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Decoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

class RandomLayoutTest {
    private static final List<List<String>> PARTS =
            List.of(List.of("K1", "Steam"), List.of("K1", "Gas"), List.of("K2", "Steam"));
    private static final List<String> NAMES =
            PARTS.stream().map(parts -> String.join(".", parts)).toList();
    private static final List<String> STATUSES =
            List.of("Bad Input", "I/O Timeout", "#VALUE!", "[-11059] No Good Data For Calculation");
    private static final ZoneId ZONE = ZoneId.of("Europe/Helsinki");

    /** Rows half an hour or less apart, across one of the two changes of the clock. NaN is a status. */
    private record Series(List<Long> times, List<List<Double>> rows) {
        static Series of(Random random) {
            long start = Instant.parse(random.nextBoolean() ? "2023-03-25T20:00:00Z" : "2023-10-28T20:00:00Z")
                    .toEpochMilli();
            List<Long> times = Stream.iterate(start, time -> time + 1000L * (60 + random.nextInt(1700)))
                    .limit(60)
                    .toList();
            return new Series(
                    times,
                    times.stream()
                            .map(time -> NAMES.stream()
                                    .map(name -> time > start && random.nextInt(25) == 0
                                            ? Double.NaN
                                            : (random.nextInt(900_000) - 100_000) / 100.0)
                                    .toList())
                            .toList());
        }

        List<String> samples() {
            return IntStream.range(0, times.size())
                    .boxed()
                    .flatMap(row -> IntStream.range(0, NAMES.size())
                            .mapToObj(column -> NAMES.get(column) + " " + times.get(row) + " "
                                    + rows.get(row).get(column)))
                    .sorted()
                    .toList();
        }
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static LongFunction<String> clock(Random random) {
        String form = any(
                random,
                List.of(
                        "uuuu-MM-dd'T'HH:mm:ssXXX",
                        "uuuu-MM-dd HH:mm:ss",
                        "d.M.uuuu H.mm.ss",
                        "dd.MM.uuuu HH:mm:ss",
                        "dd/MM/uuuu HH:mm:ss",
                        "M/d/uuuu h:mm:ss a",
                        "dd-MMM-uu HH:mm:ss",
                        "MMMM d, uuuu HH:mm:ss",
                        "uuuu-MM-dd|HH:mm:ss",
                        "HH:mm:ss|dd.MM.uuuu",
                        "HH:mm:ss dd/MM/uuuu",
                        "uuuu年M月d日 H時mm分ss秒",
                        "es:dd/MM/uuuu hh:mm:ss a",
                        "es:d 'de' MMMM 'de' uuuu HH:mm:ss",
                        "fr:EEE d MMM uuuu HH:mm:ss",
                        "pl:d MMMM uuuu HH:mm:ss",
                        "zh:uuuu/M/d a h:mm:ss",
                        "dd-MMM-uu h:mm:ss a z",
                        "EEE MMM dd HH:mm:ss z uuuu",
                        "seconds",
                        "millis",
                        "days"));
        Locale language = form.matches("[a-z]{2}:.*") ? Locale.forLanguageTag(form.substring(0, 2)) : Locale.US;
        return switch (form) {
            case "seconds" -> time -> String.valueOf(time / 1000);
            case "millis" -> String::valueOf;
            case "days" ->
                time -> String.format(
                        Locale.ROOT,
                        "%.8f",
                        25_569
                                + (time / 1000.0
                                                + ZONE.getRules()
                                                        .getOffset(Instant.ofEpochMilli(time))
                                                        .getTotalSeconds())
                                        / 86_400);
            default ->
                time -> DateTimeFormatter.ofPattern(form.replaceFirst("^[a-z]{2}:", ""), language)
                        .format(Instant.ofEpochMilli(time).atZone(ZONE));
        };
    }

    private static List<List<String>> table(Series series, Random random) {
        LongFunction<String> clock = clock(random);
        Locale locale = any(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE));
        String figures = random.nextBoolean() ? "%,.2f" : "%.2f";
        List<String> timeHeadings = clock.apply(0).contains("|") ? List.of("Date", "Time") : List.of("Timestamp");
        String status = any(random, STATUSES);
        BiFunction<Integer, Integer, String> cell =
                (row, column) -> series.rows.get(row).get(column).isNaN()
                        ? status
                        : String.format(locale, figures, series.rows.get(row).get(column));
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, series.times.size()).boxed().toList());
        if (random.nextInt(4) == 0) {
            Collections.reverse(order);
        } else if (clock.apply(0).matches("\\d+|.*\\+0\\d:00")) {
            Collections.shuffle(order, random);
            order.add(order.get(0));
        }
        BiFunction<List<String>, Stream<String>, List<String>> join =
                (first, rest) -> Stream.concat(first.stream(), rest).toList();
        IntFunction<List<String>> time =
                row -> List.of(clock.apply(series.times.get(row)).split("\\|"));
        List<List<String>> table = new ArrayList<>(
                random.nextBoolean() ? List.of(List.of("Export of the steam system"), List.of("")) : List.of());
        switch (random.nextInt(7)) {
            case 3 -> {
                // Two key columns, the value's quality in some vendor's codes, and headings in no language that is
                // known.
                List<String> codes = any(
                        random,
                        List.of(
                                List.of("192", "24"),
                                List.of("262336", "262144"),
                                List.of("0", "2150694912"),
                                List.of("133", "1"),
                                List.of("{ok}", "{fault}"),
                                List.of("100", "-1")));
                table.add(join.apply(timeHeadings, Stream.of("Gyár", "Jel", "Value", "Quality")));
                order.forEach(row -> IntStream.range(0, 3)
                        .forEach(column -> table.add(join.apply(
                                time.apply(row),
                                Stream.of(
                                        PARTS.get(column).get(0),
                                        PARTS.get(column).get(1),
                                        cell.apply(row, column).replace(status, "253"),
                                        codes.get(cell.apply(row, column).equals(status) ? 1 : 0))))));
            }
            case 4 -> {
                // An equipment column, beside row numbers, a date that is no clock, and markers for no value.
                String marker = any(random, List.of("-3.4028235E+38", "9.9E37", "-9999"))
                        .replace(".", String.format(locale, "%.1f", 0.0).substring(1, 2));
                table.add(join.apply(timeHeadings, Stream.of("Gép", "Last service", "Steam", "Gas")));
                List.of("K1", "K2")
                        .forEach(boiler -> order.forEach(row -> table.add(join.apply(
                                time.apply(row),
                                Stream.of(
                                        boiler,
                                        "2022-01-05",
                                        cell.apply(row, boiler.equals("K1") ? 0 : 2)
                                                .replace(status, marker),
                                        boiler.equals("K1") ? cell.apply(row, 1) : "")))));
            }
            case 5 -> {
                table.add(join.apply(Collections.nCopies(timeHeadings.size(), ""), Stream.of("K1", "", "K2")));
                table.add(join.apply(timeHeadings, Stream.of("Steam", "Gas", "Steam")));
                order.forEach(row -> table.add(join.apply(
                        time.apply(row), IntStream.range(0, 3).mapToObj(column -> cell.apply(row, column)))));
            }
            case 6 -> {
                table.add(join.apply(
                        List.of("Tag"),
                        order.stream()
                                .map(row -> clock.apply(series.times.get(row)).matches("[\\d.]+")
                                        ? Instant.ofEpochMilli(series.times.get(row))
                                                .toString()
                                        : String.join(" ", time.apply(row)))));
                IntStream.range(0, 3)
                        .forEach(column -> table.add(join.apply(
                                List.of(NAMES.get(column)), order.stream().map(row -> cell.apply(row, column)))));
            }
            case 0 -> {
                table.add(join.apply(timeHeadings, NAMES.stream()));
                table.addAll(
                        random.nextBoolean()
                                ? List.of(join.apply(
                                        Collections.nCopies(timeHeadings.size(), ""), Stream.of("kg/s", "t/h", "barg")))
                                : List.of());
                order.forEach(row -> table.add(join.apply(
                        time.apply(row), IntStream.range(0, 3).mapToObj(column -> cell.apply(row, column)))));
            }
            case 1 -> {
                table.add(join.apply(timeHeadings, Stream.of("Tag", "Value", "Quality")));
                IntStream.range(0, 3)
                        .forEach(column -> order.forEach(row -> table.add(join.apply(
                                time.apply(row),
                                cell.apply(row, column).equals(status)
                                        ? Stream.of(NAMES.get(column), "253", "Bad")
                                        : Stream.of(NAMES.get(column), cell.apply(row, column), "Good")))));
            }
            default -> {
                table.add(NAMES.stream()
                        .flatMap(name -> join.apply(timeHeadings, Stream.of(name + " [kg/s]")).stream())
                        .toList());
                order.forEach(row -> table.add(IntStream.range(0, 3)
                        .boxed()
                        .flatMap(column -> join.apply(time.apply(row), Stream.of(cell.apply(row, column))).stream())
                        .toList()));
            }
        }
        table.addAll(random.nextBoolean() ? List.of(List.of(""), List.of("End of report")) : List.of());
        return table;
    }

    private static byte[] bytes(List<List<String>> table, Random random) throws IOException {
        String separator = any(random, List.of(",", ";", "\t"));
        String text = table.stream()
                .map(row -> row.stream()
                        .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining(any(random, List.of("\n", "\r\n"))));
        Charset encoding = any(
                random,
                List.of(
                        UTF_8,
                        StandardCharsets.UTF_16,
                        StandardCharsets.UTF_16LE,
                        Decoding.WESTERN.newEncoder().canEncode(text.replace('\u202f', ' '))
                                ? Decoding.WESTERN
                                : UTF_8));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = random.nextInt(4) == 0 ? new GZIPOutputStream(bytes) : bytes) {
            out.write((encoding.equals(Decoding.WESTERN) ? text.replace('\u202f', '\u00a0') : text).getBytes(encoding));
        }
        return bytes.toByteArray();
    }

    /** With true dates and numbers in its cells, after a sheet of notes. */
    private static byte[] workbook(Series series) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "From the historian");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Time");
            IntStream.range(0, 3).forEach(column -> sheet.value(0, column + 1, NAMES.get(column)));
            for (int row = 0; row < series.times.size(); row++) {
                sheet.value(row + 1, 0, LocalDateTime.ofInstant(Instant.ofEpochMilli(series.times.get(row)), ZONE));
                sheet.style(row + 1, 0).format("d.m.yyyy h:mm").set();
                for (int column = 0; column < 3; column++) {
                    if (series.rows.get(row).get(column).isNaN()) {
                        sheet.value(row + 1, column + 1, STATUSES.get(0));
                    } else {
                        sheet.value(row + 1, column + 1, series.rows.get(row).get(column));
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] anyFile(Series series, Random random) throws IOException {
        return random.nextInt(12) == 0 ? workbook(series) : bytes(table(series, random), random);
    }

    private static List<String> read(byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile("layout", ""), content);
        try {
            FileSignals signals = new FileSignals(86_400_000);
            return new Exports(signals, ReadOptions.in(ZONE))
                    .add("export", file)
                    .inSignalOrder(history -> {
                        Set<String> samples = new TreeSet<>();
                        history.play((slot, time, value) ->
                                samples.add(signals.names().get(slot) + " " + time + " " + value));
                        return List.copyOf(samples);
                    });
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "31", tries = 700, shrinking = ShrinkingMode.OFF)
    void aSeriesReadsBackTheSameFromAnyLayout(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Series series = Series.of(random);
        byte[] file = anyFile(series, random);
        assertThat(read(file)).as(new String(file, 0, 400, UTF_8)).isEqualTo(series.samples());
    }

    @Property(seed = "32", tries = 600, shrinking = ShrinkingMode.OFF)
    void aTruncatedOrGarbledFileIsReadOrRefusedWithItsPlace(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] whole = anyFile(Series.of(random), random);
        IntStream.range(0, random.nextInt(6))
                .forEach(change -> whole[random.nextInt(whole.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : "\",;\n9".charAt(random.nextInt(5))));
        Throwable failure = catchThrowable(
                () -> read(random.nextBoolean() ? whole : Arrays.copyOf(whole, random.nextInt(whole.length))));
        if (failure != null) {
            assertThat(failure)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageFindingMatch("^export.*(:\\d+: |line \\d+|workbook|binary|samples of)");
        }
    }
}
