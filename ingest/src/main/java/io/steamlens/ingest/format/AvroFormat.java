package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SystemLimitException;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Avro's binary encoding. A record is read as the JSON of the same shape would be, with a union as its plain value. */
final class AvroFormat implements RecordFormat {
    /** A zero, and the schema's id in four bytes. */
    private static final int PREFIX = 5;

    static {
        // A damaged length would otherwise have Avro allocate up to 2 GB.
        Stream.of(
                        SystemLimitException.MAX_BYTES_LENGTH_PROPERTY,
                        SystemLimitException.MAX_STRING_LENGTH_PROPERTY,
                        SystemLimitException.MAX_COLLECTION_LENGTH_PROPERTY)
                .forEach(limit -> System.setProperty(limit, String.valueOf(Decoder.MOST_BYTES)));
    }

    private final Function<ByteBuffer, Schema> schemas;
    private final RecordFormat asJson;
    private final Map<Schema, GenericDatumReader<Object>> readers = new HashMap<>();

    /** The function finds a record's schema, and moves past what names it. */
    private AvroFormat(Function<ByteBuffer, Schema> schemas, RecordFormat asJson) {
        this.schemas = schemas;
        this.asJson = asJson;
    }

    static AvroFormat withSchema(Path file, RecordFormat asJson) {
        try {
            Schema schema = new Schema.Parser().parse(Files.readString(file));
            return new AvroFormat(bytes -> schema, asJson);
        } catch (IOException e) {
            throw BadInputException.of(file, "read", e);
        } catch (RuntimeException e) {
            throw new BadInputException(file + ": is no Avro schema ("
                    + Causes.innermost(e).lines().findFirst().orElse("")
                    + "). Give the .avsc file that the sender writes by.");
        }
    }

    static AvroFormat withRegistry(SchemaRegistry registry, RecordFormat asJson) {
        return new AvroFormat(
                bytes -> {
                    if (bytes.remaining() < PREFIX || bytes.get() != 0) {
                        throw new BadTextException(
                                "it does not start with a schema's id. Give schema in place of registry");
                    }
                    return registry.find(bytes.getInt());
                },
                asJson);
    }

    @Override
    public void read(Incoming record, Readings readings) {
        ByteBuffer bytes = ByteBuffer.wrap(record.bytes);
        Schema schema = schemas.apply(bytes);
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(record.bytes, bytes.position(), bytes.remaining(), null);
        String json;
        try {
            Object datum = readers.computeIfAbsent(schema, writer -> new GenericDatumReader<>(writer))
                    .read(null, in);
            if (!in.isEnd()) {
                throw new IOException("bytes are left over");
            }
            json = toJson(datum, schema).toString();
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new BadTextException("it does not fit the Avro schema " + schema.getFullName()
                    + ". Check schema, or give registry if each record starts with its schema's id");
        }
        asJson.read(record.with(json.getBytes(UTF_8)), readings);
    }

    private static JsonNode toJson(@Nullable Object datum, Schema schema) {
        JsonNodeFactory json = JsonNodeFactory.instance;
        if (datum == null) {
            return json.nullNode();
        }
        return switch (schema.getType()) {
            case UNION -> toJson(datum, schema.getTypes().get(GenericData.get().resolveUnion(schema, datum)));
            case RECORD -> {
                ObjectNode object = json.objectNode();
                schema.getFields()
                        .forEach(field -> object.set(
                                field.name(), toJson(((GenericRecord) datum).get(field.pos()), field.schema())));
                yield object;
            }
            case MAP -> {
                ObjectNode object = json.objectNode();
                ((Map<?, ?>) datum)
                        .forEach((key, value) -> object.set(String.valueOf(key), toJson(value, schema.getValueType())));
                yield object;
            }
            case ARRAY ->
                json.arrayNode()
                        .addAll(((Collection<?>) datum)
                                .stream()
                                        .map(item -> toJson(item, schema.getElementType()))
                                        .toList());
            case BYTES, FIXED ->
                schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                        ? json.numberNode(
                                new BigDecimal(new BigInteger(bytesOf(datum)), decimal.getScale()).doubleValue())
                        : json.nullNode();
            case INT, LONG ->
                // A local time names no instant, and so must not pass for a number since 1970.
                schema.getLogicalType() != null
                                && schema.getLogicalType().getName().startsWith("local-")
                        ? json.textNode("local time")
                        : json.numberNode(((Number) datum).longValue());
            case FLOAT, DOUBLE -> json.numberNode(((Number) datum).doubleValue());
            case BOOLEAN -> json.booleanNode((Boolean) datum);
            default -> json.textNode(datum.toString());
        };
    }

    private static byte[] bytesOf(Object datum) {
        if (datum instanceof GenericFixed fixed) {
            return fixed.bytes();
        }
        byte[] bytes = new byte[((ByteBuffer) datum).remaining()];
        ((ByteBuffer) datum).get(bytes);
        return bytes;
    }
}
