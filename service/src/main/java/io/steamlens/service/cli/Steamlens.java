package io.steamlens.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.ingest.BadInputException;
import io.steamlens.service.store.StoreException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The program. It ends with 0 when done, 2 for bad input or usage, and 1 for anything else. */
@Command(
        name = "steamlens",
        description = "Monitors steam, condensate and fuel systems against a physical model.",
        footer = "%nNew here? Try: steamlens demo",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Steamlens.Version.class)
public final class Steamlens {
    static final int BAD_INPUT = 2;
    static final int FAILED = 1;

    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            FleetCommand.class,
            CheckCommand.class,
            CalcCommand.class,
            SizeCommand.class,
            CalibrateCommand.class,
            ReplayCommand.class,
            AverageCommand.class,
            ExportCommand.class,
            RecomputeCommand.class,
            ResendCommand.class,
            SetTotalCommand.class,
            DiscoverCommand.class,
            InitCommand.class,
            BrowseCommand.class,
            NotifyCommand.class,
            DashboardsCommand.class,
            SchemaCommand.class,
            CompletionCommand.class);

    private Steamlens() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        Thread main = Thread.currentThread();
        // Only an Error can end a source's or an output's thread. The service would go on in silence, and a kill loses
        // nothing.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                report(failure, System.err);
            } finally {
                if (failure instanceof Error || thread.equals(main)) {
                    Runtime.getRuntime().halt(FAILED);
                }
            }
        });
        System.exit(run(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8), System.err, arguments));
    }

    static int run(PrintStream out, PrintStream err, String... arguments) {
        // Reading every command's options would take a fifth of a short run.
        List<Class<? extends Subcommand>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return commandLine(named.isEmpty() ? COMMANDS : named, new Terminal(out, err, Terminal.isTerminal(2)))
                .setOut(new PrintWriter(out, true, UTF_8))
                .setErr(new PrintWriter(err, true, UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                .execute(arguments);
    }

    static CommandLine withEveryCommand(Terminal terminal) {
        return commandLine(COMMANDS, terminal);
    }

    private static CommandLine commandLine(List<Class<? extends Subcommand>> commands, Terminal terminal) {
        CommandLine line = new CommandLine(new Steamlens());
        for (Class<? extends Subcommand> type : commands) {
            CommandLine command = new CommandLine(type);
            command.<Subcommand>getCommand().terminal = terminal;
            line.addSubcommand(command);
        }
        return line;
    }

    private static int report(Throwable failure, PrintStream err) {
        if (failure instanceof OutOfMemoryError) {
            err.println("Steamlens has run out of its " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory. Give it more, as with JAVA_OPTS=-Xmx2g. Nothing that was stored is lost.");
            return FAILED;
        }
        if (failure instanceof BadInputException
                || failure instanceof StoreException
                || failure instanceof UncheckedIOException) {
            err.println(failure.getMessage());
            return failure instanceof BadInputException ? BAD_INPUT : FAILED;
        }
        err.println("Steamlens has failed through a fault of its own. Please report it with the lines below.");
        failure.printStackTrace(err);
        return FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "steamlens "
                        + requireNonNullElse(Steamlens.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
