package io.steamlens.ingest.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sheet of an {@code .xlsx} file, streamed. A formula gives the value that was saved with it. */
record WorkbookSheet(String name, String title, Path path, int index) implements Sheet {
    private static final Logger LOG = LoggerFactory.getLogger(WorkbookSheet.class);

    private static final Pattern NOT_A_FORMAT_CODE = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.|General");

    private enum Look {
        PLAIN,
        PERCENT,
        TIME
    }

    static List<WorkbookSheet> allOf(String name, Path path) {
        checkSize(name, path);
        try (ReadableWorkbook book = open(path)) {
            return book.getSheets()
                    .map(sheet -> new WorkbookSheet(
                            name + " [" + sheet.getName() + "]", sheet.getName(), path, sheet.getIndex()))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    name
                            + ": is a ZIP archive but no readable .xlsx workbook. Unpack it; or if it is an .xlsb or a damaged workbook, save it again as .xlsx.");
        }
    }

    /** Rows are streamed, but the library holds any one text whole, and all the texts that cells share. */
    private static void checkSize(String name, Path path) {
        long most = Runtime.getRuntime().maxMemory() / 8;
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                if (part.getSize() > most
                        && part.getName().endsWith(".xml")
                        && (!part.getName().contains("worksheets/") || hasLongText(zip.getInputStream(part)))) {
                    throw new BadInputException(
                            "%s: its part %s unpacks to %d MB of text, which is more than fits in memory. Save the table as CSV."
                                    .formatted(name, part.getName(), part.getSize() / 1_000_000));
                }
            }
        } catch (IOException | IllegalArgumentException reportedOnOpening) {
            LOG.debug("{} is no sound archive", name, reportedOnOpening);
        }
    }

    /** Whether a megabyte goes by without a tag. A cell holds 32,767 characters at most. */
    private static boolean hasLongText(InputStream part) throws IOException {
        try (part) {
            for (byte[] block = part.readNBytes(1 << 20); block.length == 1 << 20; block = part.readNBytes(1 << 20)) {
                if (new String(block, ISO_8859_1).indexOf('<') < 0) {
                    return true;
                }
            }
            return false;
        }
    }

    private static ReadableWorkbook open(Path path) throws IOException {
        return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
    }

    @Override
    public String format() {
        return "in a workbook";
    }

    @Override
    public boolean favoursPoint() {
        return true;
    }

    @Override
    public void read(Predicate<Row> reader) {
        Row row = new Row();
        Map<String, Look> looks = new HashMap<>();
        try (ReadableWorkbook book = open(path);
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        book.getSheet(index).orElseThrow().openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator();
            Supplier<Boolean> fill = () -> {
                if (!next.hasNext()) {
                    return false;
                }
                org.dhatim.fastexcel.reader.Row cells = next.next();
                row.begin(cells.getRowNum());
                cells.forEach(cell -> row.add(cell == null ? "" : text(cell, looks, book.isDate1904())));
                return true;
            };
            for (boolean more = true; more; ) {
                more = guarded(row, fill) && reader.test(row);
            }
        } catch (IOException | ExcelReaderException e) {
            throw damaged(row, e);
        }
    }

    /** The library fails in many ways on a damaged file, which must not be confused with what the reader of rows throws. */
    private <T> T guarded(Row row, Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            throw damaged(row, e);
        }
    }

    private BadInputException damaged(Row row, Exception cause) {
        return new BadInputException(
                name,
                Math.max(1, row.line()),
                "the workbook is damaged here ("
                        + Causes.innermost(cause).lines().findFirst().orElse("") + "). Save it again.");
    }

    /** A number is given as the spreadsheet shows it where that changes its meaning: as a time, or in per cent. */
    private static String text(Cell cell, Map<String, Look> looks, boolean from1904) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return String.valueOf(requireNonNullElse(cell.getValue(), requireNonNullElse(cell.getRawValue(), "")));
        }
        return switch (looks.computeIfAbsent(requireNonNullElse(cell.getDataFormatString(), ""), WorkbookSheet::look)) {
            case PLAIN -> number.toString();
            case PERCENT -> number.movePointRight(2) + " %";
            case TIME -> {
                long millis = Math.round(number.doubleValue() * TimeCell.DAY);
                LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                        .atStartOfDay()
                        .plus(millis, ChronoUnit.MILLIS);
                yield millis == TimeCell.DAY
                        ? "24:00"
                        : (millis < TimeCell.DAY
                                        ? time.toLocalTime()
                                        : millis % TimeCell.DAY == 0 ? time.toLocalDate() : time)
                                .toString();
            }
        };
    }

    private static Look look(String format) {
        String codes = NOT_A_FORMAT_CODE.matcher(format).replaceAll("");
        return codes.contains("%") ? Look.PERCENT : codes.matches("(?i).*[ydhs].*") ? Look.TIME : Look.PLAIN;
    }
}
