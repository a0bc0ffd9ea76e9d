package io.steamlens.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.steamlens.ingest.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each fixture is written after a vendor's or a country's way of exporting, with invented readings. What it should give
 * is read off the fixture itself: each signal with its unit, and its samples by day and clock in UTC, all in March 2024.
 */
class VendorFormsTest {
    @TempDir
    Path folder;

    private String summary = "";

    /** Options are written as on the command line, with no dashes and with commas between them. */
    static ReadOptions options(@Nullable String text) {
        Map<Setting, List<String>> said = new EnumMap<>(Setting.class);
        ZoneId zone = ZoneOffset.UTC;
        for (String option : text == null ? new String[0] : text.split(", ", -1)) {
            String[] parts = option.split(" ", 2);
            if (parts[0].equals("timezone")) {
                zone = ZoneId.of(parts[1]);
            } else {
                Setting setting =
                        Setting.valueOf(parts[0].toUpperCase(Locale.ROOT).replace('-', '_'));
                said.computeIfAbsent(setting, unused -> new ArrayList<>()).add(setting.checked(parts[1]));
            }
        }
        return new ReadOptions(zone, new FileSettings(said), name -> name.equals("FQ"), share -> {});
    }

    /** In the fixtures, ¶ ends a line and § a file. */
    private String read(String text, @Nullable String options) throws IOException {
        return read(
                Arrays.stream(text.split("§", -1))
                        .map(file -> file.replace('¶', '\n').getBytes(UTF_8))
                        .toList(),
                options);
    }

    private String read(List<byte[]> files, @Nullable String options) throws IOException {
        FileSignals signals = new FileSignals(86_400_000);
        Exports exports = new Exports(signals, options(options));
        for (int index = 0; index < files.size(); index++) {
            String name = (char) ('a' + index) + ".csv";
            exports.add(name, Files.write(folder.resolve(name), files.get(index)));
        }
        Map<Integer, Map<Long, Double>> samples = exports.inTimeOrder(history -> {
            Map<Integer, Map<Long, Double>> seen = new TreeMap<>();
            history.play((slot, time, value) ->
                    seen.computeIfAbsent(slot, unused -> new TreeMap<>()).put(time, value));
            return seen;
        });
        summary = String.join("\n", exports.summary());
        return signals.measures().stream()
                .map(measure -> (measure.name() + " " + measure.unit()).strip()
                        + samples.getOrDefault(measure.slot(), Map.of()).entrySet().stream()
                                .map(sample -> " "
                                        + Instant.ofEpochMilli(sample.getKey())
                                                .toString()
                                                .replaceAll("2024-03-|(:00){0,2}Z", "")
                                        + "="
                                        + String.valueOf(sample.getValue().floatValue())
                                                .replaceFirst("\\.0$", ""))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time,Date,F¶01:00:00,2024-03-15,1¶14:00:00,2024-03-15,2",
                "Time,F¶01:00:00 15/03/2024,1¶14:00:00 15/03/2024,2",
                "Time,F¶01:00 15-03-2024,1¶14:00 15-03-2024,2",
                "Time,F¶Fri Mar 15 01:00:00 2024,1¶Fri Mar 15 14:00:00 2024,2",
                "Date,Day,Time,F¶15.3.2024,Fri,01:00,1¶15.3.2024,Fri,14:00,2",
                "Date,Hour,F¶2024-03-15,1,1¶2024-03-15,14,2",
                "Fecha;Hora;F¶15/03/2024;1;1¶15/03/2024;14;2",
                "Date,Time,F¶20240315,100,1¶20240315,1400,2",
                "Year,Month,Day,Hour,F¶2024,3,15,1,1¶2024,3,15,14,2",
                "Date,Time,F¶2024-03-15 00:00:00,01:00:00,1¶2024-03-15 00:00:00,14:00:00,2",
                "Date,Time,F¶2024-03-15,01:00,1¶,14:00,2",
                "Time,F¶2024-03-15 01:00,1¶14:00,2",
                "Time,F¶15/03/24 01,1¶15/03/24 14,2",
                "Time,F¶202403150100,1¶202403151400,2",
                "时间,F¶2024年3月15日 1时00分,1¶2024年3月15日 14时00分,2",
                "时间,F¶2024/3/15 上午 1:00:00,1¶2024年3月15日下午2:00,2",
                "시간,F¶2024. 3. 15. 오전 1:00:00,1¶2024. 3. 15. 오후 2:00:00,2",
                "Fecha,F¶15/03/2024 1:00:00 a. m.,1¶15/03/2024 2:00:00 p. m.,2",
                "Fecha,F¶15 de marzo de 2024 01:00,1¶15 de marzo de 2024 14:00,2",
                "Horodatage;F¶ven. 15 mars 2024 01h00;1¶ven. 15 mars 2024 14h00;2",
                "Czas;F¶15 marca 2024 01:00;1¶15 marca 2024 14:00;2",
                "Время;F¶15 марта 2024 г. 01:00;1¶15 марта 2024 г. 14:00;2",
                "Time,F¶14-Mar-24 8:00:00 PM EST,1¶15-Mar-24 10:00:00 AM EDT,2",
                "Time,F¶2024-03-15 03:00 Europe/Helsinki,1¶2024-03-15 16:00 Europe/Helsinki,2",
                "Time (UTC+02:00),F¶2024-03-15 03:00,1¶2024-03-15 16:00,2",
                "Zeit [MEZ],F¶2024-03-15 02:00,1¶2024-03-15 15:00,2",
                "Time,Time zone,F¶2024-03-15 02:00,+01:00,1¶2024-03-15 15:00,+01:00,2",
                "Time UTC,Local time,F¶2024-03-15 01:00,2024-03-15 14:00,1¶2024-03-15 14:00,2024-03-16 03:00,2",
                "F,when¶1,1710464400000¶2,1710511200000",
                "Exported,Time,F¶2024-04-01 08:00,2024-03-15 01:00,1¶2024-04-01 08:00,2024-03-15 14:00,2",
                "No.,Time,Shift,F,Comment¶1,2024-03-15 01:00,A,1,¶2,2024-03-15 14:00,B,2,new seal",
                "F,¶Number of Values:,2¶15-Mar-24 01:00:00,1¶15-Mar-24 14:00:00,2",
                "Logger,CR1000,4711,Site 4,v3,hourly¶Time,F¶2024-03-15 01:00,1¶2024-03-15 14:00,2",
                "history:F¶Timestamp,Trend Flags,Status,Value¶2024-03-15 01:00,{start},{ok},1¶2024-03-15 14:00,{ },{alarm},2",
                "Tag,2024-03-15 01:00,2024-03-15 14:00,Total¶F,1,2,3",
                "Tag,Date,01:00,14:00¶F,2024-03-15,1,2",
                "Idő;Címke;Érték¶2024-03-15 01:00;F;1¶2024-03-15 14:00;F;2",
                "tagpath,intvalue,floatvalue,stringvalue,dataintegrity,t_stamp¶F,1,NULL,NULL,192,1710464400000¶F,NULL,2.0,NULL,192,1710511200000",
                ";Date,Time,Millitm,Tagname,Value,Status,Marker¶03/15/2024,01:00:00,0,F,1,,B¶03/15/2024,14:00:00,0,F,2,,",
            })
    void everyFormGivesTheSameTwoSamples(String text) throws IOException {
        assertThat(read(text, null)).isEqualTo("F 15T01=1 15T14=2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        t,site,unit,metric,value¶2024-03-15,N,1,steam,1¶2024-03-15,N,2,steam,2¶2024-03-16,N,1,steam,3¶2024-03-16,N,2,steam,4 | 1.steam 15T00=1 16T00=3; 2.steam 15T00=2 16T00=4
        Kdy;Kotel;Pára [t/h]¶2024-03-15;A;1¶2024-03-16;A;3¶2024-03-15;B;2¶2024-03-16;B;4 | A.Pára t/h 15T00=1 16T00=3; B.Pára t/h 15T00=2 16T00=4
        t,who,F¶2024-03-15 01:00,K1,1¶2024-03-15 09:00,K1,3¶2024-03-15 02:00,K2,2¶2024-03-15 08:00,K2,4 | K1.F 15T01=1 15T09=3; K2.F 15T02=2 15T08=4
        t,tag,min,max¶2024-03-15,F,1,2¶2024-03-15,P,3,4 | F.min 15T00=1; F.max 15T00=2; P.min 15T00=3; P.max 15T00=4
        t,F¶2024-03-15,1¶2024-03-16,2§t,F¶2024-03-15,5¶2024-03-16,6 | a.F 15T00=1 16T00=2; b.F 15T00=5 16T00=6
        t,F¶2024-03-15,1¶2024-03-17,2§t,F¶2024-03-16,5¶2024-03-18,6 | a.F 15T00=1 17T00=2; b.F 16T00=5 18T00=6
        t,F¶2024-03-15,1¶2024-03-16,2.0004§t,F¶2024-03-16,2¶2024-03-17,6 | F 15T00=1 16T00=2 17T00=6
        ,K1,,K2,¶Time,F,P,F,P¶,t/h,bar,t/h,bar¶2024-03-15,1,2,3,4 | K1.F t/h 15T00=1; K1.P bar 15T00=2; K2.F t/h 15T00=3; K2.P bar 15T00=4
        Time,K1,K1,K2,K2¶,F,P,F,P¶2024-03-15,1,2,3,4 | K1.F 15T00=1; K1.P 15T00=2; K2.F 15T00=3; K2.P 15T00=4
        F,,P,¶Number of Values:,1,Number of Values:,1¶15-Mar-24 01:00:00,1,15-Mar-24 02:00:00,2 | F 15T01=1; P 15T02=2
        Plant report¶Time,A,B,C¶2024-03-15,1,2,3 | A 15T00=1; B 15T00=2; C 15T00=3
        Time,Pump (A),Pump (B),Motor (A),Zone [0],Zone [1]¶2024-03-15,1,2,3,4,5 | Pump (A) 15T00=1; Pump (B) 15T00=2; Motor A 15T00=3; Zone [0] 15T00=4; Zone [1] 15T00=5
        "Plot Title: x"¶"#","Date Time, GMT-05:00","Temp, °F (LGR S/N: 1, SEN S/N: 2)","Stopped"¶1,03/15/24 01:00:00 AM,70,¶2,03/15/24 02:00:00 AM,,Logged | Temp, °F (LGR S/N: 1, SEN S/N: 2) °F 15T06=70
        Time,P,Time of peak,F¶2024-03-15 01:00,1,2024-03-15 00:10,2¶2024-03-15 02:00,3,2024-03-15 01:50,4 | P 15T01=1 15T02=3; F 15T01=2 15T02=4
        Time,P,Eichung,F¶2024-03-15 01:00,1,2023-01-01,2¶2024-03-15 02:00,3,2023-01-01,4 | P 15T01=1 15T02=3; F 15T01=2 15T02=4
        Zeit P,P,Zeit F,F¶2024-03-15 01:00,1,2024-03-15 00:10,2 | P 15T01=1; F 15T00:10=2
        Date,Time,F¶2024-03-15,22:00,1¶,02:00,2¶,06:00,3¶2024-03-16,10:00,4 | F 15T22=1 16T02=2 16T06=3 16T10=4
        From,To,F¶2024-03-15 06:00,2024-03-15 14:00,1¶2024-03-15 22:00,2024-03-16 06:00,2 | F 15T06=1 15T14=NaN 15T22=2 16T06=NaN
        Von;Bis;F¶16.03.2024 00:00:00;16.03.2024 23:59:59;2¶15.03.2024 00:00:00;15.03.2024 23:59:59;1 | F 15T00=1 16T00=2 17T00=NaN
        Date,Start,End,F¶2024-03-15,14:00,22:00,1¶2024-03-15,22:00,06:00,2 | F 15T14=1 15T22=2 16T06=NaN
        Date,Period,F¶2024-03-15,22:00-23:00,1¶2024-03-15,23:00-00:00,2 | F 15T22=1 15T23=2 16T00=NaN
        MTU (CET),F¶15.03.2024 01:00 - 15.03.2024 02:00,1 | F 15T00=1 15T01=NaN
        Start,End,F¶2024-03-15,2024-03-18,1 | F 15T00=1 16T00=1 17T00=1 18T00=NaN
        Date,HE,F¶2024-03-15,1,1¶2024-03-15,2,2 | F 15T00=1 15T01=2 15T02=NaN
        Date,Hour,F¶2024-03-15,23,1¶2024-03-15,24,2 | F 15T22=1 15T23=2 16T00=NaN
        t,tag,value,quality¶2024-03-15,F,1,133¶2024-03-16,F,2,1¶2024-03-17,F,3,16¶2024-03-18,F,4,0 | F 15T00=1 16T00=NaN 17T00=NaN 18T00=4
        t,tag,value,StatusCode¶2024-03-15,F,1,1024¶2024-03-16,F,2,2150694912¶2024-03-17,F,3,0 | F 15T00=1 16T00=NaN 17T00=3
        t,tag,value,quality¶2024-03-15,F,1,0x400C0¶2024-03-16,F,2,0x2000C0 | F 15T00=1 16T00=NaN
        t,tag,value,Questionable¶2024-03-15,F,1,False¶2024-03-16,F,2,True | F 15T00=1 16T00=NaN
        t,tag,value,IsGood¶2024-03-15,F,1,0¶2024-03-16,F,2,0¶2024-03-17,F,3,1 | F 15T00=NaN 16T00=NaN 17T00=3
        Laikas;Žymė;Reikšmė;Kokybė¶2024-03-15;F;1;192¶2024-03-15;P;2;0¶2024-03-16;F;3;24¶2024-03-16;P;4;192 | F.Reikšmė 15T00=1 16T00=NaN; P.Reikšmė 15T00=NaN 16T00=4
        t,F,P,F_Q,P_Q¶2024-03-15,1,2,0,192¶2024-03-16,3,4,192,0 | F 15T00=NaN 16T00=3; P 15T00=2 16T00=NaN
        t,F,P,Quality¶2024-03-15,1,2,Bad¶2024-03-16,3,4,Good | F 15T00=NaN 16T00=3; P 15T00=NaN 16T00=4
        t,F,Quality¶2024-03-15,1,0.97¶2024-03-16,3,1 | F 15T00=1 16T00=3; Quality 15T00=0.97 16T00=1
        t,Steam,Steam quality¶2024-03-15,1,97¶2024-03-16,3,98 | Steam 15T00=1 16T00=3; Steam quality 15T00=97 16T00=98
        t,Boiler flow,Boiler status¶2024-03-15,1,0¶2024-03-16,3,1 | Boiler flow 15T00=1 16T00=3; Boiler status 15T00=0 16T00=1
        t,F,Status¶2024-03-15,0,Off¶2024-03-16,3,On | F 15T00=0 16T00=3; Status 15T00=0 16T00=1
        t,F,Status¶2024-03-15,2,0¶2024-03-16,12,1¶2024-03-17,12,1 | F 15T00=2 16T00=12 17T00=12; Status 15T00=0 16T00=1 17T00=1
        t,F¶2024-03-15,1.7976931348623157E308¶2024-03-16,9.9E37¶2024-03-17,-2147483648¶2024-03-18,3E9 | F 15T00=NaN 16T00=NaN 17T00=NaN 18T00=3.0E9
        t,F¶2024-03-15,1.20 K¶2024-03-16,2 Mil¶2024-03-17,900 | F 15T00=1200 16T00=2000000 17T00=900
        t,F [kg/h],T¶2024-03-15,1.20 K,450 K | F kg/h 15T00=1200; T K 15T00=450
        t,P [kW]¶2024-03-15,1.2 MW¶2024-03-16,900 | P kW 15T00=1200 16T00=900
        t,Haze,Q [NTU]¶2024-03-15,1.2 FNU,2¶2024-03-16,1.4 FNU,3 | Haze FNU 15T00=1.2 16T00=1.4; Q NTU 15T00=2 16T00=3
        Date,F,Run time¶2024-03-15,1,23:10¶2024-03-16,2,06:30 | F 15T00=1 16T00=2
            Time,F¶24/03/15 23:00,1¶24/03/16 00:00,2 | F 15T23=1 16T00=2
            Date,Hour,F¶2024-03-15,0-1,1¶2024-03-15,1-2,2 | F 15T00=1 15T01=2 15T02=NaN
            Date,Time,F¶2024-03-15,06:00,1¶2024-03-15,14:00,2¶2024-03-15,22:00,3¶2024-03-15,02:00,4¶2024-03-16,06:00,5 | F 15T06=1 15T14=2 15T22=3 16T02=4 16T06=5
            Date,Time,F¶2024-03-15,08:00,1¶2024-03-15,16:00,2¶2024-03-15,00:00,3 | F 15T00=1 15T08=2 15T16=3 16T00=NaN
            Period ending,F,FQ¶2024-03-15 01:00,1,7¶2024-03-15 02:00,2,9 | F 15T00=1 15T01=2 15T02=NaN; FQ 15T01=7 15T02=9
            Time zone: (UTC-06:00) Central Time¶Time,F¶2024-03-15 01:00,1 | F 15T06=1
            Time (Eastern Time),F¶2024-03-15 01:00,1 | F 15T05=1
            Time,UTC offset,F¶2024-03-15 01:00,-5,1 | F 15T06=1
            t,F,Sts_00,P,Sts_01¶2024-03-15,1,,2,¶2024-03-16,0,E,3, | F 15T00=1 16T00=NaN; P 15T00=2 16T00=3
            t,Tag,Value,PercentGood¶2024-03-15,F,1,100¶2024-03-16,F,0,0 | F 15T00=1 16T00=NaN
            ValueID;Timestamp;RealValue;Quality¶7;2024-03-15;1;128¶7;2024-03-16;2;0 | 7 15T00=1 16T00=NaN
            t,F,F Status¶2024-03-15,1,Normal¶2024-03-16,9,High | F 15T00=1 16T00=9
            t,F,Unit,P,Unit¶2024-03-15,1,t/h,2,bar | F t/h 15T00=1; P bar 15T00=2
        """)
    void readsEachSeriesWhole(String text, String samples) throws IOException {
        assertThat(read(text, null)).isEqualTo(samples);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time [s],F¶0,1¶1800.0,2 | '0' under 'Time [s]' has no date. If it is the time since a start, or of one day, give that with --elapsed-from | elapsed-from 2024-03-15 01:00 | F 15T01=1 15T01:30=2
        Time,F¶0,1¶2,2 | --elapsed-from | elapsed-from 2024-03-31 02:00, elapsed-unit h, timezone Europe/Helsinki | F 31T00=1 31T02=2
        Time,F¶0:00:00,1¶25:00:00,2 | '0:00:00' | elapsed-from 2024-03-15 01:00 | F 15T01=1 16T02=2
        When,F¶2024#075#01,1 | a.csv:2: no column holds times. '2024#075#01' under 'When' is in no form | time-format yyyy'#'DDD'#'HH | F 15T01=1
        Time,F¶2024-03-01 01:00 CST,1 | ends in CST, which stands for several zones | timezone America/Chicago | F 01T07=1
        Time,F¶2024-03-15,1¶2024-03-15,2¶2024-03-15,3 | 2 of the 3 samples of F contradict the one before, so several series seem to be mixed: 1 and then 2 at 2024-03-15T00:00:00Z | repeats last | F 15T00=3
        Time,x,F¶2024-03-15,1.5,1¶2024-03-15,2.5,2¶2024-03-15,3.5,3 | --name-column | name-column x | 1.5.F 15T00=1; 2.5.F 15T00=2; 3.5.F 15T00=3
        Date,k,F¶2024-03-15,3,1¶2024-03-15,9,2¶2024-03-15,15,3 | --time-column | time-column Date, time-column k | F 15T03=1 15T09=2 15T15=3
        Time,F,F¶2024-03-15,1,2 | --ignore-column 3 | ignore-column 3 | F 15T00=1
        Time,F¶2024-03-15,1.2 K¶2024-03-16,1.4 K | is a unit or scales the number | |
        Time,F¶2024-03-15,1¶Time,P¶2024-03-16,2 | a.csv:3: another table starts here | |
        Date,Shift,F¶2024-03-15,1,10¶2024-03-15,2,20¶2024-03-15,3,30¶2024-03-16,1,10¶2024-03-16,2,20¶2024-03-16,3,30 | several series seem to be mixed | |
            Date:,2024-03-15¶Time,F¶01:00,1¶02:00,2 | '01:00' under 'Time' has no date | elapsed-from 2024-03-15 | F 15T01=1 15T02=2
            Time F¶2024-03-15 1 | is one cell | |
        PAR1 | a.csv: is a Parquet file | |
        <html><table>¶<tr> | is XML or a web page | |
        """)
    void aRefusalNamesTheOptionThatMendsIt(
            String text, String message, @Nullable String options, @Nullable String samples) throws IOException {
        assertThatThrownBy(() -> read(text, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        if (options != null) {
            assertThat(read(text, options)).isEqualTo(samples);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time,long name¶t,F¶2024-03-15,1 | header-row 2 | F 15T00=1
        Sent,Taken,F¶2024-03-16,2024-03-15,1 | time-column taken | F 15T00=1
        t,F,x¶2024-03-15,1,7¶2024-03-16,2,8 | quality-column x, good-quality 8 | F 15T00=NaN 16T00=2
        t,F,Quality¶2024-03-15,1,0 | value-column Quality | F 15T00=1; Quality 15T00=0
        t,F,x¶2024-03-15,1,NTU | unit-column 3 | F NTU 15T00=1
        t,F,x¶2024-03-15 01:00,1,2024-03-15 03:00 | end-column x | F 15T01=1 15T03=NaN
        t,F¶2024-03-15,1¶2024-03-16,-1 | no-data -1 | F 15T00=1 16T00=NaN
        t,F¶2024-03-15,1 | series-by file | a.F 15T00=1
        t,F¶2024-03-15 08:00,1¶2024-03-15 16:00,2¶2024-03-20 00:00,3 | stamps end | F 15T00=1 15T08=2 15T16=NaN 19T00=3 20T00=NaN
        Period ending,F¶2024-03-15 08:00,1¶2024-03-15 16:00,2 | stamps start | F 15T08=1 15T16=2
        Time (CET),F¶2024-03-31 12:00,1 | timezone Europe/Berlin | F 31T10=1
        """)
    void anOptionOverridesWhatWouldBeGuessed(String text, String options, String samples) throws IOException {
        assertThat(read(text, options)).isEqualTo(samples).isNotEqualTo(read(text, null));
    }

    /** The first thousand rows are of one sort, and the rest of another. */
    private String readLong(String header, String early, String late, int lateFrom) throws IOException {
        return read(
                header
                        + IntStream.range(0, 2000)
                                .mapToObj(row -> "¶"
                                        + Instant.parse("2024-03-01T00:00:00Z")
                                                .plusSeconds(row < 1000 ? 600L * row : 600L * (row - 1000) + lateFrom)
                                        + "," + (row < 1000 ? early : late))
                                .collect(Collectors.joining()),
                null);
    }

    @Test
    void rowsFarDownThatBelieTheFirstChangeHowAllAreRead() throws IOException {
        assertThat(readLong("t,x,F", "K1,1", "K2,2", 7))
                .startsWith("K1.F 01T00=1")
                .contains("; K2.F 01T00:00:07=2");
        assertThat(readLong("t,boiler,F", "1,1.5", "2,2.5", 0))
                .startsWith("1.F 01T00=1.5")
                .contains("; 2.F 01T00=2.5");
        assertThat(readLong("t,tag,value,quality", "F,1,0", "F,2,192", 600_000))
                .startsWith("F 01T00=NaN")
                .endsWith("=2");
        assertThat(readLong("t,F,P", "1,Hors service", "1,2", 600_000))
                .contains("; P 01T00=NaN")
                .endsWith("=2");
        assertThat(readLong("t,grade,F", "kraft,1", "liner,2", 600_000))
                .startsWith("F 01T00=1")
                .endsWith("=2");
    }

    @Test
    void theSummaryGivesEachColumnsRoleAndEachGuess() throws IOException {
        read(
                "#,t,tag,value,uom,status,note¶1,2024-03-15,F,1,t/h,0,x¶2,2024-03-16,F,65535,t/h,0,y¶3,2024-03-16,F,2,t/h,0,y",
                null);
        assertThat(summary)
                .contains(
                        "time: 't'\n  name: 'tag'\n  value: 'value'\n  unit: 'uom'\n  quality: 'status'\n  ignored: '#' (row numbers), 'note' (text)",
                        "a quality of 0 is taken as good",
                        "line 3: '65535'. If it stands for none, give --no-data",
                        "1 sample replaces an earlier one of the same time with another value, first in F: 65535 and then 2");
    }

    @Test
    void aGuessedCodePageIsSaidAndAGivenOneIsUsed() throws IOException {
        List<byte[]> file = List.of("时间,蒸汽温度(℃)\n2024-03-15,170".getBytes(Charset.forName("GBK")));
        read(file, null);
        assertThat(summary).contains("--encoding");
        assertThat(read(file, "encoding GBK")).isEqualTo("蒸汽温度 ℃ 15T00=170");
        assertThat(summary).doesNotContain("--encoding");
    }

    @Test
    void aSecondRunOfRowsOverTheSameTimeIsRefusedThoughNoTimeRepeats() {
        assertThatThrownBy(() -> readLong("t,F", "1", "2", 7)).hasMessageContaining("several series seem to be mixed");
    }
}
