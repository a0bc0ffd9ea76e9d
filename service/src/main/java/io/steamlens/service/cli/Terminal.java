package io.steamlens.service.cli;

import io.steamlens.dashboards.text.TextTable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where results go, and where progress, notes and errors go.
 *
 * @param watched whether a person is looking at the second
 */
record Terminal(PrintStream out, PrintStream err, boolean watched) {
    /** The cursor goes back to the line's start, so that whatever is printed next replaces it. */
    void progress(double share) {
        if (watched) {
            err.print(share < 1 ? "Reading: " + (int) (100 * share) + " % \r" : " ".repeat(16) + "\r");
        }
    }

    /** Whether that standard stream is a terminal. Java itself can only tell whether input and output both are. */
    @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
    static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts|tty).*");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    void table(TextTable table, String indent) {
        table.lines().forEach(line -> out.println(indent + line));
    }

    /** As "1 tag" or "3 tags". */
    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    /** Text from outside, with nothing in it that a terminal or a file would act on. */
    static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ").strip();
    }
}
