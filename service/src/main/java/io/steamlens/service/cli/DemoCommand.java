package io.steamlens.service.cli;

import io.steamlens.service.demo.Demo;
import io.steamlens.service.output.WebAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Monitors a simulated plant through a real OPC UA server, and serves its page.")
final class DemoCommand extends Subcommand {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For the web page. Default: 8080. 0 takes any free one.")
    @Nullable
    String port;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description =
                    "A new folder in which to keep the plant file, the history as CSV, the calibration and the store.")
    @Nullable
    Path folder;

    @Option(
            names = "--influxdb",
            paramLabel = "URL",
            description = "Also write to this InfluxDB, with the token in INFLUX_TOKEN if it needs one.")
    @Nullable
    String influx;

    @Override
    public void run() {
        String url = influx;
        Optional<URI> output =
                url == null ? Optional.empty() : Optional.of(option("--influxdb", () -> WebAddress.parse(url)));
        terminal.err().println("Simulating the last days of a chemical site, and calibrating on them.");
        Demo demo = new Demo(Optional.ofNullable(folder), output);
        Serving.untilStopped(
                demo.file(),
                demo.calibration(),
                port,
                address -> {
                    terminal.out().println("The demo is running. Open " + address);
                    terminal.out().println("Its OPC UA server is " + demo.endpoint() + ", with security none.");
                    terminal.out().println(Demo.STORY + " Stop with Ctrl-C.");
                },
                demo::close);
    }
}
