package io.steamlens.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.steamlens.service.cli.Steamlens;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;

/** A process of a test's own, with its output in a file. */
public final class Child implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final Path log;

    public Child(Path log, Map<String, String> environment, List<String> command) {
        this.log = log;
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new AssertionError(command.get(0) + " is needed for this test. ./verify installs it.", e);
        }
    }

    /** A main class from the tests' class path. */
    public static Child java(Path log, String mainClass, Object... arguments) {
        return java(log, Map.of(), mainClass, arguments);
    }

    public static Child java(Path log, Map<String, String> environment, String mainClass, Object... arguments) {
        return new Child(log, environment, javaCommand(mainClass, arguments));
    }

    public static List<String> javaCommand(String mainClass, Object... arguments) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                mainClass);
        return Stream.concat(java, Arrays.stream(arguments).map(String::valueOf))
                .toList();
    }

    public static Child steamlens(Path log, Object... arguments) {
        return java(log, Steamlens.class.getName(), arguments);
    }

    /** A real Alertmanager on loopback, which tells nobody. */
    public static Child alertmanager(Path folder, int port) throws IOException {
        Path config = Files.writeString(
                folder.resolve("alertmanager.yml"), "route: {receiver: nobody}\nreceivers: [{name: nobody}]\n");
        return new Child(
                folder.resolve("alertmanager.log"),
                Map.of(),
                List.of(
                        "prometheus-alertmanager",
                        "--config.file=" + config,
                        "--storage.path=" + folder,
                        "--web.listen-address=127.0.0.1:" + port,
                        "--cluster.listen-address="));
    }

    /** Waits until the check passes. */
    public static void eventually(ThrowingRunnable check) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptions()
                .untilAsserted(check);
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the pattern in the output, and gives what it matched. */
    public String awaitOutput(String pattern) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> !process.isAlive()
                        || Pattern.compile(pattern).matcher(output()).find());
        return Pattern.compile(pattern)
                .matcher(output())
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("It ended with: " + output()))
                .group();
    }

    /** The address of a Steamlens's page, once it is served. */
    public String page() {
        return awaitOutput("https?://127\\.0\\.0\\.1:\\d+/(?=\\s)");
    }

    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Sends SIGTERM, and gives the exit status. */
    public int terminate() {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    /** Sends a signal such as STOP or CONT. */
    public void signal(String name) {
        assertThat(new Child(
                                Path.of(log + ".signal"),
                                Map.of(),
                                List.of("bash", "-c", "kill -" + name + " " + process.pid()))
                        .awaitExit())
                .isZero();
    }

    /** Runs one of the JDK's own tools to its end. */
    public static void keytool(Path folder, String arguments) {
        Child tool = new Child(
                folder.resolve("keytool.log"),
                Map.of(),
                Stream.concat(
                                Stream.of(Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString()),
                                Arrays.stream(arguments.split(" ")))
                        .toList());
        assertThat(tool.awaitExit()).as(tool.output()).isZero();
    }

    public Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }
}
