package io.steamlens.ingest.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustTest {
    @Test
    void ourOwnCertificateIsWarnedOfInItsLastThirtyDays(@TempDir Path folder) throws IOException {
        X509Certificate own = (X509Certificate) new Pki(folder).identity().getCertificate();
        Trust trust = new Trust(List.of(), List.of(), List.of());
        Instant end = own.getNotAfter().toInstant();
        assertThat(trust.expiring(List.of(own), end.minus(Duration.ofDays(31)))).isEmpty();
        assertThat(trust.expiring(List.of(own), end.minus(Duration.ofDays(29))))
                .contains("CN=Steamlens", "ends at " + end);
    }
}
