package io.steamlens.service.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.opcua.Browser;
import io.steamlens.ingest.opcua.Login;
import io.steamlens.ingest.opcua.Security;
import io.steamlens.ingest.opcua.Server;
import io.steamlens.service.plantfile.CalibrationFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "browse", description = "Lists an OPC UA server's variables, with their values and units.")
final class BrowseCommand extends Subcommand {
    private static final long TIMEOUT = 10_000;

    @Parameters(paramLabel = "ENDPOINT", description = "Like opc.tcp://dcs.example:4840.")
    String endpoint = "";

    @Option(names = "--security", paramLabel = "MODE", description = "sign-and-encrypt (the default), sign or none.")
    String security = "sign-and-encrypt";

    @Option(
            names = "--pki",
            paramLabel = "DIR",
            description = "Our certificate, and those that we trust. Default: pki.")
    Path pki = Path.of("pki");

    @Option(
            names = "--username",
            paramLabel = "NAME",
            description = "To log in by name, with the password in OPCUA_PASSWORD.")
    @Nullable
    String username;

    @Option(
            names = "--user-certificate",
            paramLabel = "FILE",
            description = "To log in with a PKCS #12 file, with its password in OPCUA_PASSWORD.")
    @Nullable
    Path userCertificate;

    @Option(names = "--from", paramLabel = "NODE", description = "The address of the folder to start in.")
    String from = "";

    @Option(names = "--match", paramLabel = "TEXT", description = "Only variables whose path holds this.")
    String match = "";

    @Option(names = "--limit", paramLabel = "COUNT", description = "How many variables to look at. Default: 20000.")
    int limit = 20_000;

    @Option(names = "--tags", description = "Print a tags: block for a plant file.")
    boolean asTags;

    @Option(
            names = "--plant",
            paramLabel = "PLANT",
            description =
                    "Fill in the addresses of this plant file's tags whose names match, and add the source if it has none.")
    @Nullable
    Path plant;

    @Override
    public void run() {
        List<Browser.Variable> all = browse();
        List<Browser.Variable> variables = all.stream()
                .filter(variable -> variable.path().toLowerCase(Locale.ROOT).contains(match.toLowerCase(Locale.ROOT)))
                .toList();
        if (plant != null) {
            new AddressFilling(plant, endpoint, sourceKeys(plant), terminal).fill(variables);
        } else if (asTags) {
            printTags(variables.stream().filter(Browser.Variable::numeric).toList());
        } else {
            terminal.table(
                    new TextTable(
                            "",
                            List.of("variable", "value", "unit", "address"),
                            4,
                            variables.stream()
                                    .map(variable -> Stream.of(
                                                    variable.path(),
                                                    variable.value(),
                                                    variable.unit(),
                                                    variable.address())
                                            .map(Terminal::plain)
                                            .toList())
                                    .toList()),
                    "");
        }
        terminal.err()
                .println(Terminal.count(variables.size(), "variable")
                        + (all.size() >= limit
                                ? ". There may be more: narrow the search with --from, or raise --limit."
                                : "."));
    }

    private List<Browser.Variable> browse() {
        Security mode = Arrays.stream(Security.values())
                .filter(known -> Values.word(known).equals(security))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--security: '" + security + "' is not known. Choose sign-and-encrypt, sign or none."));
        String password = requireNonNullElse(System.getenv("OPCUA_PASSWORD"), "");
        Login login = userCertificate != null
                ? Login.byCertificate(userCertificate, password)
                : username != null ? Login.byName(username, password) : Login.ANONYMOUS;
        try {
            return Browser.browse(
                    new Server(option(endpoint, () -> Server.checkEndpoint(endpoint)), mode, pki, login, TIMEOUT),
                    from,
                    limit);
        } catch (BadTextException e) {
            throw new BadInputException("--from: " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    endpoint + ": " + String.valueOf(e.getMessage()).replace("security: ", "--security ") + ".", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }

    /** Those that log in as this command has. */
    private String sourceKeys(Path plantPath) {
        Path folder = requireNonNull(plantPath.toAbsolutePath().normalize().getParent());
        Function<Path, String> beside = file -> CalibrationFile.scalar(
                folder.relativize(file.toAbsolutePath().normalize()).toString());
        return ", security: " + security + (security.equals("none") ? "" : ", pki: " + beside.apply(pki))
                + (userCertificate != null
                        ? ", user_certificate: " + beside.apply(userCertificate)
                        : username != null ? ", username: " + CalibrationFile.scalar(username) : "")
                + (userCertificate != null || username != null ? ", password: \"${OPCUA_PASSWORD}\"" : "");
    }

    private void printTags(List<Browser.Variable> variables) {
        Map<String, Long> uses =
                variables.stream().collect(Collectors.groupingBy(Browser.Variable::name, Collectors.counting()));
        terminal.out().println("tags:");
        for (Browser.Variable variable : variables) {
            List<Double> range = variable.range();
            terminal.out()
                    .println(TagLine.of(
                            uses.getOrDefault(variable.name(), 0L) > 1 ? variable.path() : variable.name(),
                            variable.unit(),
                            (range.isEmpty() || !(range.get(0) < range.get(1))
                                            ? ""
                                            : ", range: [" + Figures.of(range.get(0), 6) + ", "
                                                    + Figures.of(range.get(1), 6) + "]")
                                    + ", address: " + CalibrationFile.scalar(Terminal.plain(variable.address()))));
        }
    }
}
