package io.steamlens.ingest.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.steamlens.ingest.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells by its first bytes whether a file can be read, and names it if not. */
final class FileKinds {
    private static final String AS_CSV = "Export its table as CSV.";
    private static final String UNPACK = "Unpack it; only .gz is read as it is.";

    private record Kind(String start, String name, String fix) {}

    /** Each start is a pattern of bytes. */
    private static final List<Kind> REFUSED = List.of(
            new Kind(
                    "\\xd0\\xcf\\x11\\xe0|\\x09([\\x02\\x04\\x08][\\x06-\\x10]|\\x00\\x04)\\x00",
                    "an old (.xls) or password-protected Excel file",
                    "Save it as a plain .xlsx, or as CSV."),
            new Kind(
                    "PK\\x03\\x04.{26}mimetypeapplication/vnd.oasis",
                    "an OpenDocument file (.ods)",
                    "Save it as .xlsx, or as CSV."),
            new Kind("PAR1", "a Parquet file", AS_CSV),
            new Kind("ARROW1\\x00", "an Arrow or Feather file", AS_CSV),
            new Kind("\\x89HDF|CDF[\\x01\\x02]", "an HDF5 or NetCDF file", AS_CSV),
            new Kind("MATLAB \\d", "a MATLAB file", AS_CSV),
            new Kind("TDSm", "a LabVIEW TDMS file", AS_CSV),
            new Kind("\"TOB\\d\"", "a binary Campbell table", "Convert it to TOA5."),
            new Kind("SQLite format 3", "an SQLite database", AS_CSV),
            new Kind(".{4}Standard (Jet|ACE) DB", "an Access database", AS_CSV),
            new Kind("%PDF-", "a PDF document", AS_CSV),
            new Kind(
                    "7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|.{257}ustar[\\x00 ]",
                    "an archive",
                    UNPACK),
            new Kind(
                    "(\\xef\\xbb\\xbf)?\\s*<(\\?xml|(?i:!doctype|html|table|meta))",
                    "XML or a web page, whatever its name ends in",
                    "Open it in a spreadsheet and save it as .xlsx, or as CSV."),
            new Kind("(\\xef\\xbb\\xbf)?\\s*(\\[\\s*)?\\{\\s*\"", "JSON", AS_CSV),
            new Kind(
                    "(?!PK\\x03\\x04|\\x1f\\x8b|\\xff\\xfe|\\xfe\\xff)([^\\x00-\\x08]{0,40}[\\x00-\\x08]){0,8}?\\x00\\x00\\x00",
                    "not text, but a binary file of some other program",
                    AS_CSV));

    private FileKinds() {}

    /** Whether it is a ZIP archive, as a workbook is. What is neither that nor text is refused. */
    static boolean isArchive(String name, Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(
                    name + ": is a folder. Name the files in it, like " + path.resolve("*.csv") + ".");
        }
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(512), ISO_8859_1);
            for (Kind kind : REFUSED) {
                if (Pattern.compile(kind.start, Pattern.DOTALL).matcher(start).lookingAt()) {
                    throw new BadInputException(name + ": is " + kind.name + ". " + kind.fix);
                }
            }
            return start.startsWith("PK\3\4");
        } catch (IOException e) {
            throw BadInputException.of(name, "read", e);
        }
    }
}
