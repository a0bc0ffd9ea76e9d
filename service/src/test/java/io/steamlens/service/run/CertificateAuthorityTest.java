package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenSSL is the authority, and node-opcua the server. The test does what each message says, until it connects. */
@NeedsServers
class CertificateAuthorityTest {
    @TempDir
    Path folder;

    private void openssl(String commands) {
        Child shell = new Child(
                folder.resolve("openssl.log"), Map.of(), List.of("bash", "-ec", "cd '" + folder + "'\n" + commands));
        assertThat(shell.awaitExit()).as(shell.output()).isZero();
    }

    private void publishList(String authority, String period) {
        openssl(
                "openssl ca -config ca.cnf -gencrl -cert %1$s.pem -keyfile %1$s.key %2$s -out new; mv new own-pki/trusted/%1$s.crl"
                        .formatted(authority, period));
    }

    private static String period(int fromDay, int toDay) {
        IntFunction<String> time = day -> DateTimeFormatter.ofPattern("yyyyMMddHHmmss'Z'")
                .format(Instant.now().plus(Duration.ofDays(day)).atZone(ZoneOffset.UTC));
        return "-crl_lastupdate " + time.apply(fromDay) + " -crl_nextupdate " + time.apply(toDay);
    }

    @Test
    void theMessagesLeadToSuccessWarnOfExpiryAndRefuseARevokedCertificate() throws IOException {
        Files.writeString(folder.resolve("ca.cnf"), """
                [ca]
                default_ca = own
                [own]
                database = index.txt
                default_md = sha256
                [authority]
                basicConstraints = critical, CA:true
                keyUsage = keyCertSign, cRLSign
                [server]
                keyUsage = digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment
                extendedKeyUsage = serverAuth, clientAuth
                subjectAltName = URI:urn:issued, DNS:no-such-host.invalid
                """);
        openssl("""
                touch index.txt
                request() { openssl req -new -newkey rsa:2048 -nodes -keyout $1.key -subj /CN=$1 -out $1.csr; }
                sign() { openssl x509 -req -in $1.csr -days 900 -extfile ca.cnf -extensions $2 -out $1.pem "${@:3}"; }
                request root; sign root authority -signkey root.key
                request works; sign works authority -CA root.pem -CAkey root.key -set_serial 2
                request server; sign server server -CA works.pem -CAkey works.key -set_serial 3
                """);
        int port = LoopbackServer.freePort();
        try (Child server = new Child(
                folder.resolve("server.log"),
                Map.of(),
                List.of("node", "src/test/node/server.js", String.valueOf(port), folder.toString(), "issued"))) {
            server.awaitOutput("serving");
            PlantFile file = Examples.write(
                    folder.resolve("plant.yaml"),
                    Examples.fromOpcUa(
                            "opc.tcp://127.0.0.1:" + port, "pki: own-pki, username: operator, password: s3cret-word"));
            Supplier<String> check =
                    () -> Cli.run("check", file.path(), "--connect").out();
            for (String authority : List.of("works", "root")) {
                assertThat(check.get())
                        .contains("does not know CN=" + authority, "put both in " + folder.resolve("own-pki/trusted"));
                Files.copy(folder.resolve(authority + ".pem"), folder.resolve("own-pki/trusted/" + authority + ".pem"));
            }
            assertThat(check.get()).contains("has no revocation list of CN=works");
            publishList("works", period(-9, -1));
            publishList("root", period(-1, 300));
            assertThat(check.get()).contains("has only an expired revocation list of CN=works");
            publishList("works", period(-1, 6));
            assertThat(check.get()).contains("PDT-1: 40000 Pa").doesNotContain("FAIL");
            publishList("works", period(-60, 6));
            assertThat(check.get()).contains("PDT-1: 40000 Pa", "The revocation list of CN=works ends at");

            openssl("openssl ca -config ca.cnf -cert works.pem -keyfile works.key -revoke server.pem");
            publishList("works", period(0, 6));
            assertThat(check.get())
                    .contains("CN=server has been revoked by CN=works")
                    .doesNotContain("PDT-1");
        }
    }
}
