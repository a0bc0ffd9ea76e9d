package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.plant.Accuracy;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Units;
import io.steamlens.ingest.kafka.KafkaKeys;
import io.steamlens.ingest.source.Feed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The records follow the examples in Telegraf's and InfluxDB's manuals and the field tables of OPC UA Part 14. */
class FormatsTest {
    private static final long NOW = 1_700_000_100_000L;

    private static Decoder decoder(String format, String address) {
        return decoder(format, address, Scaling.NONE);
    }

    /** 12 mA is half of a span of 50. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    steamlens     | {"tag":"FT-1","value":%s}
    telegraf      | {"name":"m","fields":{"FT-1":%s}}
    line-protocol | m FT-1=%s
    """)
    void rawValuesAreScaledAndStatesMapped(String format, String record) {
        assertThat(decode(
                        decoder(format, "", new Scaling(4, 16, false, 50, 0, Map.of())),
                        record.formatted(12).getBytes(UTF_8)))
                .isEqualTo("99:25.0");
        Decoder states = decoder(format, "", new Scaling(0, 1, false, 1, 0, Map.of("run", 3.0)));
        assertThat(decode(states, record.formatted("\"Run\"").getBytes(UTF_8))).isEqualTo("99:3.0");
        assertThat(decode(states, record.formatted("\"Trip\"").getBytes(UTF_8))).isEqualTo("99:NaN");
    }

    private static Decoder decoder(String format, String address, Scaling scaling) {
        Tag tag = new Tag(
                "FT-1",
                Units.of("kg/s"),
                new Accuracy(0, 0),
                0,
                1,
                1,
                0,
                "",
                address,
                scaling,
                AlertRules.DEFAULTS,
                Place.TOP);
        Function<String, Node.Entry> entry = pair -> new Node.Entry(
                pair.substring(0, pair.indexOf('=')), 1, new Node.Scalar(pair.substring(pair.indexOf('=') + 1), 1));
        List<Node.Entry> keys = new ArrayList<>(
                Stream.of("brokers=localhost:1", "topics=t", "format=" + (format.contains("=") ? "pointers" : format))
                        .map(entry)
                        .toList());
        if (format.contains("=")) {
            keys.add(new Node.Entry(
                    "pointers",
                    1,
                    new Node.Mapping(Arrays.stream(format.split(" ")).map(entry).toList(), 1)));
        }
        return ((KafkaKeys) KafkaKeys.SHAPE.read(new Node.Mapping(keys, 1), Place.TOP, new Diagnostics()))
                .decoder(new Feed("mill", "bus", Map.of(0, tag), Path.of(""), Map.of()));
    }

    /** Each sample as the milliseconds after 1,700,000,000 s, and its value. The record's own time is 99. */
    private static String decode(Decoder decoder, byte[] record) {
        StringJoiner samples = new StringJoiner(" ");
        try {
            decoder.decode(
                    record,
                    1_700_000_000_099L,
                    NOW,
                    (slot, time, value) -> samples.add(time - 1_700_000_000_000L + ":" + value));
            return samples.toString();
        } catch (BadTextException e) {
            return samples + "! " + e.getMessage();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', emptyValue = "", textBlock = """
            steamlens | ~~ | {"tag":"FT-1","time":"2023-11-15T00:13:20.5+02:00","value":1.5} | 500:1.5
            steamlens | f | [{"tag":"f","time":1700000001.25,"value":3.6,"unit":"t/h"},{"tag":"g","value":1}] | 1250:1.0
            steamlens | ~~ | {"values":{"FT-1":true}} {"values":{"FT-1":"Bad Input"}} {"tag":"FT-1","value":2,"quality":"bad"} | 99:1.0 99:NaN 99:NaN
            steamlens | ~~ | {"plant":"other","tag":"FT-1","value":1} | ~~
            steamlens | ~~ | [{"tag":"FT-1","value":1},{"tag":"FT-1","value":[1]}] | 99:1.0 99:NaN
            steamlens | ~~ | {"tag":"FT-1","value":1,"time":"2023-11-14 22:13:20"} | ! its time is neither ISO 8601 with an offset nor a number since 1970
            steamlens | ~~ | {"tag":"FT-1","value":1,"unit":"bar"} | 99:NaN
            steamlens | ~~ | [{"tag":"FT-1","value":1,"time":"2023-11-15T00:13:21+0200"},{"tag":"FT-1","value":2,"time":"2023-11-14T22:14Z"},{"tag":"FT-1","value":3,"time":"2023-11-14 23:14+01"}] | 1000:1.0 40000:2.0 40000:3.0
            steamlens | ~~ | [{"tag":"FT-1","value":1,"time":"soon"},{"tag":"FT-1","value":2,"time":1800000000},{"tag":"FT-1","value":3}] | 99:3.0
            steamlens | ~~ | [{"tag":"FT-1","value":1,"quality":0},{"tag":"FT-1","value":2,"quality":9830400},{"tag":"FT-1","value":3,"quality":2156658688}] | 99:1.0 99:2.0 99:NaN
            steamlens | ~~ | [{"tag":"FT-1","value":1,"quality":0},{"tag":"FT-1","value":2,"quality":192},{"tag":"FT-1","value":3,"quality":"0"}] | 99:NaN 99:2.0 99:NaN
            steamlens | ~~ | {"fields":{"FT-1":30},"name":"opcua"} | ! it has neither tag nor values. Check format. It looks like format: telegraf
            opcua-json | ~~ | [{"NodeId":"s=1","DisplayName":"FT-1","Value":{"Value":5,"SourceTimestamp":"2023-11-14T22:13:20.001Z"}},{"NodeId":"s=1","DisplayName":"FT-1","Value":{"StatusCode":{"Symbol":"BadNoCommunication","Code":2150694912},"SourceTimestamp":"2023-11-14T22:13:20.002Z"}}] | 1:5.0 2:NaN
            opcua-json | s=1 | [{"NodeId":"s=1","Value":{"Value":5,"SourceTimestamp":"2023-11-14T22:13:20.001Z"}},{"NodeId":"s=1","Value":{"Value":5,"SourceTimestamp":"2023-11-14T22:13:20.001Z"}}] | 1:5.0 99:5.0
            opcua-json | ~~ | {"Timestamp":"2023-11-14T22:13:20.007Z","Payload":{"FT-1":{"Value":5,"SourceTimestamp":"2023-10-01T00:00:00Z"}}} | 7:5.0
            opcua-json | ~~ | [{"DataSetWriterId":1,"SequenceNumber":1,"Timestamp":1700000001,"Payload":{"FT-1":5}},{"DataSetWriterId":2,"MessageType":"ua-keepalive","Timestamp":1700000003},{"DataSetWriterId":1,"SequenceNumber":2,"MessageType":"ua-keepalive","Timestamp":1700000005},{"DataSetWriterId":1,"SequenceNumber":4,"MessageType":"ua-deltaframe","Timestamp":1700000007}] | 1000:5.0 5000:5.0 6999:NaN
            tag=/DisplayName value=/Value/Value | ~~ | [{"DisplayName":"FT-1","Value":{"StatusCode":{"Code":2150694912}}},{"DisplayName":"FT-1","Value":{"Value":5}}] | 99:NaN 99:5.0
            telegraf | ~~ | {"fields":{"FT-1":30,"Quality":"OK (0x0)"},"name":"opcua","tags":{"host":"h"},"timestamp":1700000002} | 2000:30.0
            telegraf | ~~ | {"fields":{"FT-1":30,"Quality":"The sensor has failed. StatusBadSensorFailure (0x808C0000)"},"name":"opcua"} | 99:NaN
            telegraf | steam,meter=a flow | {"metrics":[{"fields":{"flow":1},"name":"steam","tags":{"meter":"a","x":"y"}},{"fields":{"flow":2},"name":"steam","tags":{"meter":"b"}}]} | 99:1.0
            line-protocol | my\\ steam,meter=a\\,b flow | my\\ steam,meter=a\\,b note="x, y=\\" z",flow=-7i 1700000000003000000 | 3:-7.0
            line-protocol | ~~ | reading,tag=FT-1 value=1e1 1700000000004 | 4:10.0
            line-protocol | ~~ | reading FT-1= 1700000000004 | ! it is not line protocol. Check format
            opcua-json | 7/FT-1 | {"MessageType":"ua-data","Messages":[{"DataSetWriterId":7,"Payload":{"FT-1":{"Value":{"Type":11,"Body":2.5},"SourceTimestamp":"2023-11-14T22:13:20.0051234Z"}}},{"DataSetWriterId":8,"Payload":{"FT-1":1}}]} | 5:2.5
            opcua-json | ~~ | {"Timestamp":"2023-11-14T22:13:20.006Z","Payload":{"FT-1":{"UaType":8,"Value":"12","SourceTimestamp":"1601-01-01T00:00:00Z"}}} | 6:12.0
            opcua-json | ~~ | [{"FT-1":{"Value":1,"Status":{"Code":2156658688}}},{"FT-1":{"Value":2,"StatusCode":192}}] | 99:NaN 99:2.0
            opcua-json | ~~ | {"MessageType":"ua-metadata","MetaData":{"Fields":[{"Name":"FT-1"}]}} | ~~
            samples=/values tag=/id value=/v time=/t quality=/q | ~~ | {"t":1700000000008,"values":[{"id":"FT-1","v":4,"q":true,"t":1700000000007},{"id":"FT-1","v":5,"q":false}]} | 7:4.0 8:NaN
            time=/ts | /boiler/0/flow | {"ts":"1700000009","boiler":[{"flow":"6.5"}]} | 9000:6.5
            time=/ts | /flow | {"flow":1} | ! it has nothing at /ts. Check pointers.time
            """)
    void reads(String format, String address, String record, String samples) {
        assertThat(decode(decoder(format, address), record.getBytes(UTF_8))).isEqualTo(samples);
    }

    @Property(seed = "21", tries = 3000)
    void aGarbledRecordGivesSamplesOrAReasonButNeverBoth(@ForAll long seed) {
        Random random = new Random(seed);
        String format = List.of(
                        "steamlens", "telegraf", "line-protocol", "opcua-json", "tag=/tag value=/value time=/time")
                .get(random.nextInt(5));
        byte[] record = (format.equals("line-protocol")
                        ? "m,a=b FT-1=1.5,s=\"x\" 1700000000003000000"
                        : "{\"tag\":\"FT-1\",\"value\":1e3,\"unit\":\"t/h\",\"time\":1700000000003,\"fields\":{\"FT-1\":2},\"Timestamp\":\"2023-11-14T22:13:20Z\",\"Payload\":{\"FT-1\":3}}")
                .getBytes(UTF_8);
        IntStream.range(0, random.nextInt(4))
                .forEach(change -> record[random.nextInt(record.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : "\\\"-e.9 ,=".charAt(random.nextInt(9))));
        assertThat(decode(
                        decoder(format, ""),
                        random.nextInt(5) > 0 ? record : Arrays.copyOf(record, random.nextInt(record.length))))
                .matches("(?s)(-?\\d+:\\S+ ?)*|! .+");
    }
}
