package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import io.steamlens.ingest.Decoding;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Delimited text, plain or gzipped.
 *
 * @param padded whether to allow spaces around quoted cells, which is slower
 */
record TextSheet(
        String name, Path path, ReadOptions options, char separator, boolean padded, AtomicBoolean usedCodePage)
        implements Sheet {
    static final Map<Character, String> SEPARATORS =
            new TreeMap<>(Map.of('\t', "tabs", ';', "semicolons", ',', "commas", '|', "bars"));
    private static final int LONGEST_CELL = 1 << 20;
    private static final int MOST_COLUMNS = 100_000;

    @Override
    public String format() {
        return String.valueOf(SEPARATORS.get(separator));
    }

    @Override
    public List<String> remarks() {
        return usedCodePage.get() && !options.settings().has(Setting.ENCODING)
                ? List.of(
                        "the text is not Unicode, and is taken as windows-1252. If names or units look garbled, give --encoding, such as windows-1251, GBK or Shift_JIS")
                : List.of();
    }

    @Override
    public boolean favoursPoint() {
        return separator != ';';
    }

    @Override
    public void read(Predicate<Row> reader) {
        read(DecimalMark.POINT, reader);
    }

    @Override
    public void read(DecimalMark decimal, Predicate<Row> reader) {
        Filler filler = new Filler();
        PlainLines plain = null;
        try (FileChannel file = FileChannel.open(path);
                Reader text = Decoding.open(
                        unzipped(file),
                        options.settings()
                                .one(Setting.ENCODING)
                                .map(Charset::forName)
                                .orElse(Decoding.WESTERN),
                        () -> usedCodePage.set(true))) {
            Predicate<Row> watched = row -> {
                if (row.line() % 8192 == 0) {
                    options.progress().accept(shareRead(file));
                }
                return reader.test(row);
            };
            plain = new PlainLines(text, separator, decimal);
            plain.read(watched, (csv, linesBefore) -> parse(csv, filler.after(linesBefore), watched));
            options.progress().accept(1);
        } catch (ZipException | EOFException e) {
            throw damaged(plain == null ? 1 : Math.max(plain.lines() + 1, filler.row.line()), e);
        } catch (IOException e) {
            throw BadInputException.of(name, "read", e);
        }
    }

    private static double shareRead(FileChannel file) {
        try {
            return (double) file.position() / file.size();
        } catch (IOException reportedByTheNextRead) {
            return 0;
        }
    }

    private boolean parse(Reader text, Filler filler, Predicate<Row> reader) throws IOException {
        try (CsvReader<Row> rows = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(LONGEST_CELL)
                .build(filler, text)) {
            for (Row row : rows) {
                if (!reader.test(row)) {
                    return false;
                }
            }
            return true;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException known) {
                throw known;
            }
            throw new BadInputException(
                    name,
                    filler.row.line(),
                    "a quotation mark is out of place or never closed, or a cell is over 1 MB. Mend the line, or export the file again.");
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private BadInputException damaged(long line, Exception cause) {
        return new BadInputException(
                name, line, "the file is damaged or cut short (" + Causes.innermost(cause) + "). Copy it again.");
    }

    private static InputStream unzipped(FileChannel file) throws IOException {
        ByteBuffer magic = ByteBuffer.allocate(2);
        file.read(magic, 0);
        InputStream bytes = new BufferedInputStream(Channels.newInputStream(file), 1 << 16);
        return magic.getShort(0) == (short) 0x1f8b ? new GZIPInputStream(bytes, 1 << 16) : bytes;
    }

    private final class Filler extends CsvCallbackHandler<Row> {
        private final Row row = new Row();
        private boolean empty;
        private long linesBefore;

        Filler after(long lines) {
            linesBefore = lines;
            return this;
        }

        @Override
        protected void beginRecord(long line) {
            row.begin(linesBefore + line);
            empty = false;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (row.size() == MOST_COLUMNS || row.length() > 16 * LONGEST_CELL) {
                throw new BadInputException(
                        name,
                        row.line(),
                        "the row has over " + MOST_COLUMNS + " cells or 16 MB. Export fewer signals to a file.");
            }
            row.add(buffer, offset, length);
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            empty = true;
        }

        @Override
        protected void setEmpty() {
            empty = true;
        }

        @Override
        protected RecordType getRecordType() {
            return empty ? RecordType.EMPTY : RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return row.size();
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }

    /** The file with each separator. */
    static List<Sheet> readingsOf(String name, Path path, ReadOptions options) {
        return Stream.of(false, true)
                .flatMap(padded -> SEPARATORS.keySet().stream()
                        .<Sheet>map(separator ->
                                new TextSheet(name, path, options, separator, padded, new AtomicBoolean())))
                .toList();
    }
}
