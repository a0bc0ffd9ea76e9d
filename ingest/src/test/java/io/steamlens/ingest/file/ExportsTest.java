package io.steamlens.ingest.file;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.plant.Accuracy;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import io.steamlens.ingest.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportsTest {
    private static final String PLAIN =
            "0 2024-03-15T10:00:00Z 1234.5; 1 2024-03-15T10:00:00Z 7.25; 0 2024-03-15T10:01:00Z NaN; 1 2024-03-15T10:01:00Z 7.5";

    @TempDir
    Path folder;

    private List<String> summary = List.of();

    private static Plant plant() {
        Unit flow = Units.of("kg/h");
        Unit pressure = Units.of("barg");
        BiFunction<String, Unit, Tag> tag = (name, unit) -> new Tag(
                name,
                unit,
                new Accuracy(0, 0),
                -1e9,
                1e9,
                86_400_000,
                0,
                "",
                "",
                Scaling.NONE,
                AlertRules.DEFAULTS,
                Place.TOP);
        return new Plant(
                "test",
                PlantCalendar.in(ZoneOffset.UTC),
                1000,
                new SignalText("1 bara", Place.TOP, List.of(PRESSURE)),
                Map.of(),
                List.of(tag.apply("FT-1", flow), tag.apply("PT-1", pressure)),
                Map.of(),
                List.of(),
                List.of(),
                AlertRules.DEFAULTS,
                Prices.NONE,
                new DisplayUnits(List.of(), 101_325, "EUR"));
    }

    /** In the fixtures, ¶ ends a line and → is a tab. */
    private String read(String text, ZoneId zone) throws IOException {
        Path file = Files.writeString(
                folder.resolve("x.csv"), text.replace('¶', '\n').replace('→', '\t'));
        Exports exports = new Exports(new PlantSignals(plant()), ReadOptions.in(zone)).add("x.csv", file);
        String samples = exports.inTimeOrder(history -> {
            StringJoiner seen = new StringJoiner("; ");
            history.play(
                    (slot, time, value) -> seen.add(slot + " " + Instant.ofEpochMilli(time) + " " + (float) value));
            return seen.toString();
        });
        summary = exports.summary();
        return samples;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,FT-1,PT-1¶2024-03-15T10:00:00Z,1234.5,7.25¶2024-03-15T10:01:00Z,I/O Timeout,7.5",
                "time,FT-1,PT-1¶2024-03-15 12:01+02:00,#N/A,7.5¶2024-03-15 05:00-0500,1.2345e3,7.25",
                ", ft-1 ,PT-1¶3/15/2024 10:00 AM,\"1,234.5\",7.25¶3/15/2024 10:01 AM,Bad,7.5",
                "Steam;;¶From;15.3.2024;¶;;¶Aika;FT-1;PT-1¶;kg/h;bar¶15.3.2024 10.00;1 234,5;7,25¶15.3.2024 10.01;Bad;7,5¶;;¶Mean;1 234,5;7,4",
                "Datum;Zeit;FT-1 [t/h];PT-1 (kPa(a))¶15.03.2024;10:00:00;1,2345;826,325¶15.03.2024;10:01:00;Bad;851,325",
                "Time→FT-1→PT-1¶45366.41666667→1234.5→7.25¶45366.41736111→Shutdown→7.5",
                "sep=,¶\"Time\",\"FT-1\",\"PT-1\"¶1710496800000,1234.5 kg/h,7.25 bar¶1710496830000,,undefined¶1710496860000,NaN,7.5 bar",
                "Tag,Timestamp,Value¶FT-1,15-Mar-24 10:00:00,1234.5¶FT-1,15-Mar-24 10:01:00,[-11059] No Good Data¶PT-1,15-Mar-24 10:00:00,7.25¶PT-1,15-Mar-24 10:01:00,7.5",
                "ts,tag,value,quality¶1710496800,FT-1,1234.5,192¶1710496800,PT-1,7.25,192¶1710496860,FT-1,253,0¶1710496860,PT-1,7.5,216",
                "VarName;TimeString;VarValue;Validity;Time_ms¶FT-1;15.03.2024 10:00:00;1234,5;1;45366416666,6667¶PT-1;15.03.2024 10:00:00;7,25;1;45366416666,6667¶$RT_OFF$;15.03.2024 10:01:00;0;2;45366417361,1111¶$RT_COUNT$;4;;;",
                "FT-1,,PT-1,¶Time,Value,Time,Value¶20240315T100000,1234.5,\"March 15, 2024 10:00\",7.25¶20240315T100100,Bad,\"March 15, 2024 10:01\",7.5",
                "Time,FT-1,FT-1 Quality,PT-1¶2024/03/15 10:00,1234.5,Good,7.25¶2024/03/15 10:01,253,Bad,7.5",
                "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string¶,result,table,_start,_time,_value,_field¶,,0,2024-01-01T00:00:00Z,2024-03-15T10:00:00Z,1234.5,FT-1¶,,0,2024-01-01T00:00:00Z,2024-03-15T10:01:00Z,NaN,FT-1¶¶,result,table,_time,_value,_field,id¶,,1,2024-03-15T10:00:00Z,7.25,value,PT-1¶,,1,2024-03-15T10:01:00Z,7.5,value,PT-1"
            })
    void readsTheSameSamplesFromEveryLayout(String text) throws IOException {
        assertThat(read(text, ZoneOffset.UTC))
                .isEqualTo(text.contains("$RT_OFF$") ? PLAIN.replace("7.5", "NaN") : PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,FT-1¶03/04/2019 00:00,2¶03/04/2019 01:00,2      | x.csv:2: nothing tells whether '03/04/2019 00:00' has the day or the month first. Say which with --date-order
            time,FT-1¶13/04/2019 00:00,2¶04/14/2019 00:00,2      | x.csv:3: '04/14/2019 00:00' has the month first, but
            time,FT-1¶19-04-13 00:00,2                           | x.csv:2: '19-04-13 00:00' could start with the year
            time;FT-1¶2024-01-01;1,234¶2024-01-02;987            | x.csv:2: nothing tells whether '1,234' has decimals or grouped thousands
            time;FT-1¶2024-01-01;1,5¶2024-01-02;2.5              | x.csv:2: '1,5' has a decimal comma, but
            time,FT-1¶2024-01-01,1¶2024-01-02,1,5                | x.csv:3: the row has 3 cells and the header 2
            time,FT-1 [Nm3/h]¶2024-01-01,1                       | x.csv:1: the file gives FT-1 in 'Nm3/h', which cannot be converted to kg/h
            time,PT-1 [kPa]¶2024-01-01,1                         | does not say gauge or absolute
            time,FT-1,ft-1¶2024-01-01,1,2                        | x.csv:1: columns 2 and 3 are both
            time,FT-9¶2024-01-01,1                               | has none of the plant's tags (FT-1, PT-1). It has FT-9
            time,FT-1¶2024-03-31 03:30,1                         | x.csv:2: '2024-03-31 03:30' does not exist in Europe/Helsinki
            2024-01-01,1¶2024-01-02,1                            | x.csv:1: the data starts with no header
            when,FT-1¶today,1                                    | x.csv:2: no column holds times
            time,FT-1                                            | x.csv:1: the file has no rows of data
            time,FT-1¶2024-01-01,"1¶2024-01-02,1                 | x.csv:2: a quotation mark is out of place or never closed
            """)
    void refusesWhatItCannotBeSureOf(String text, String message) {
        assertThatThrownBy(() -> read(text, ZoneId.of("Europe/Helsinki")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rowsThatRunOverMidnightTellTheDayFromTheMonth() throws IOException {
        assertThat(read("time,FT-1¶03/04/2019 23:00,1¶04/04/2019 00:00,2", ZoneOffset.UTC))
                .startsWith("0 2019-04-03T23:00:00Z");
    }

    /** The expected instants are java.time's, from which the local times are written. */
    @ParameterizedTest
    @CsvSource({"10, false", "10, true", "30, false", "60, false", "60, true"})
    void rowOrderTellsTheRepeatedHourApart(int minutes, boolean newestFirst) throws IOException {
        ZoneId zone = ZoneId.of("Europe/Helsinki");
        List<Instant> times = IntStream.range(0, 360 / minutes)
                .mapToObj(row -> Instant.parse("2018-10-27T22:00:00Z").plusSeconds(60L * minutes * row))
                .toList();
        List<String> rows = new ArrayList<>(times.stream()
                .map(time -> LocalDateTime.ofInstant(time, zone) + "," + times.indexOf(time))
                .toList());
        if (newestFirst) {
            Collections.reverse(rows);
        }
        assertThat(read("time,FT-1¶" + String.join("¶", rows), zone))
                .isEqualTo(times.stream()
                        .map(time -> "0 " + time + " " + (float) times.indexOf(time))
                        .collect(Collectors.joining("; ")));
    }

    @Test
    void saysWhatItFoundAndWhatItLeftOut() throws IOException {
        read(
                "time,FT-1,TT-9¶2024-01-01,1,1¶2024-01-02,Bad,1¶2024-01-03,1..2,1¶2024-0#,1,1¶2024-01-05,1",
                ZoneOffset.UTC);
        assertThat(summary)
                .containsExactly(
                        "x.csv: a column per signal, commas",
                        "  4 rows from 2024-01-01T00:00:00Z to 2024-01-05T00:00:00Z, with local times taken as UTC",
                        "  time: 'time'",
                        "  value: 'FT-1', 'TT-9'",
                        "  1 cell with a bad status is a gap, on line 3: 'Bad'",
                        "  1 unreadable cell is a gap, on line 4: '1..2'",
                        "  1 row with no readable time is left out, on line 5: '2024-0#'",
                        "  1 row is shorter than the header, on line 6: '1'",
                        "  not used: TT-9",
                        "Tags that no file has: PT-1");
    }

    @Property(seed = "12", tries = 100)
    void sortingOnDiskIsStable(
            @ForAll @Size(max = 300) List<@IntRange(max = 20) Integer> times,
            @ForAll @IntRange(min = 1, max = 40) int runLength) {
        List<Integer> order = new ArrayList<>();
        try (SampleSorter sorter = new SampleSorter(runLength)) {
            IntStream.range(0, times.size()).forEach(index -> sorter.accept(index, times.get(index), 0));
            sorter.play((slot, time, value) -> order.add(slot));
        }
        assertThat(order)
                .isEqualTo(IntStream.range(0, times.size())
                        .boxed()
                        .sorted(Comparator.comparing(times::get))
                        .toList());
    }

    @Test
    void aPlaceholderIsAGapAndRowsFurtherApartThanTheHoldAreRemarkedOn() throws IOException {
        assertThat(read(
                        "time,FT-1¶2024-01-01 00:00,-9999¶2024-01-03 00:00,-9999.5¶2024-01-06 00:00,-99999.0",
                        ZoneOffset.UTC))
                .isEqualTo("0 2024-01-01T00:00:00Z NaN; 0 2024-01-03T00:00:00Z -9999.5; 0 2024-01-06T00:00:00Z NaN");
        assertThat(String.join("\n", summary))
                .contains("2 placeholders for no data are gaps, first on line 2", "Lengthen stale_after");
        read("time,FT-1¶2024-01-01 00:00:00,1¶2024-01-01 00:00:01,1¶2024-01-09 03:00:00,1", ZoneOffset.UTC);
        assertThat(summary).noneMatch(line -> line.contains("stale_after"));
    }
}
