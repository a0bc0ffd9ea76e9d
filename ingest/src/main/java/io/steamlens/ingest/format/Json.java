package io.steamlens.ingest.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.units.BadTextException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What the JSON formats share: parsing within limits, and the forms of times and numbers. */
final class Json {
    private static final int DEEPEST = 30;
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxNumberLength(100)
                    .build())
            .build());
    private static final ObjectReader READER = MAPPER.readerFor(JsonNode.class);
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,3})?");

    private static final DateTimeFormatter ANY_OFFSET = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[ ][XXX][XX][X]")
            .toFormatter(Locale.ROOT);
    private static final String NO_OBJECT = "it has no JSON object where one is expected. Check format";

    /** Is given a parser that stands at the start of an object. */
    interface ObjectVisitor {
        void visit(JsonParser parser) throws IOException;
    }

    private Json() {}

    /** Visits the record's object, or each of several that stand in an array or one after the other. */
    static void eachObject(byte[] record, Consumer<JsonNode> visitor) {
        streamObjects(record, parser -> visitor.accept(node(parser)));
    }

    /** The value at which the parser stands. The usual ones are made without a tree reader, which is slow to set up. */
    static JsonNode node(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_STRING -> TextNode.valueOf(parser.getText());
            case VALUE_NUMBER_FLOAT -> DoubleNode.valueOf(parser.getDoubleValue());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? READER.readValue(parser)
                        : LongNode.valueOf(parser.getLongValue());
            default -> READER.readValue(parser);
        };
    }

    /** As {@link #eachObject}, for a visitor that reads each object to its end by itself. */
    static void streamObjects(byte[] record, ObjectVisitor visitor) {
        try (JsonParser parser = MAPPER.createParser(record)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    visitor.visit(parser);
                } else if (token == JsonToken.START_ARRAY
                        && !parser.getParsingContext().getParent().inRoot()) {
                    parser.skipChildren();
                    throw new BadTextException(NO_OBJECT);
                } else if (token.isScalarValue()) {
                    throw new BadTextException(NO_OBJECT);
                }
            }
        } catch (StreamConstraintsException e) {
            throw new BadTextException("it is nested over " + DEEPEST + " deep, or has an endless number");
        } catch (IOException e) {
            throw new BadTextException("it is not valid JSON. Check format");
        }
    }

    static void each(JsonNode oneOrMany, Consumer<JsonNode> visitor) {
        for (JsonNode node : oneOrMany.isArray() ? oneOrMany : List.of(oneOrMany)) {
            if (!node.isObject()) {
                throw new BadTextException(NO_OBJECT);
            }
            visitor.accept(node);
        }
    }

    static boolean absent(JsonNode node) {
        return node.isMissingNode() || node.isNull();
    }

    /** ISO 8601 with an offset, or a number since the epoch. */
    static long time(JsonNode node, long otherwise) {
        if (absent(node)) {
            return otherwise;
        }
        if (node.isIntegralNumber() && node.canConvertToLong()) {
            return epoch(node.longValue());
        }
        try {
            return node.isNumber() || DECIMAL.matcher(node.asText()).matches()
                    ? node.asDouble() < 1e11 ? Math.round(1000 * node.asDouble()) : epoch(node.asLong())
                    : instant(node.asText());
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadTextException("its time is neither ISO 8601 with an offset nor a number since 1970");
        }
    }

    /** With or without seconds, and with an offset like Z, +02:00, +0200 or +02. */
    private static long instant(String text) {
        String iso =
                text.length() > 10 && text.charAt(10) == ' ' ? text.substring(0, 10) + 'T' + text.substring(11) : text;
        try {
            return Instant.parse(iso).toEpochMilli();
        } catch (DateTimeException another) {
            return OffsetDateTime.parse(iso, ANY_OFFSET).toInstant().toEpochMilli();
        }
    }

    /** Seconds, milliseconds, microseconds or nanoseconds, told apart by size, which is sure from 1974 on. */
    static long epoch(long count) {
        return count < 100_000_000_000L
                ? 1000 * Math.max(-1, count)
                : count < 100_000_000_000_000L
                        ? count
                        : count < 100_000_000_000_000_000L ? count / 1000 : count / 1_000_000;
    }

    /** Null, or a text that is no number, is a bad status. */
    static double number(JsonNode node, String name, Scaling scaling) {
        if (node.isContainerNode() || node.isMissingNode()) {
            throw new BadTextException("it has no single number for " + name);
        }
        double value = node.isNumber()
                        || node.isBoolean()
                        || DECIMAL.matcher(node.asText()).matches()
                ? node.asDouble()
                : scaling.ofState(node.asText());
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
