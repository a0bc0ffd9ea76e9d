package io.steamlens.ingest.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.jspecify.annotations.Nullable;

/** The folder with our own identity, the certificates that we trust, and those that we have turned down. */
final class Pki implements CertificateValidator {
    private static final Period LIFETIME = Period.ofYears(20);
    /** The key file is protected by its permissions: a password stored beside it would add nothing. */
    private static final String NO_PASSWORD = "";

    private final Path folder;

    Pki(Path folder) {
        this.folder = folder;
    }

    /** What the server's administrator has to trust. */
    Path ownCertificate() {
        return folder.resolve("own/steamlens.der");
    }

    /** Our key and certificate, made on first use and the same ever after. */
    KeyStore.PrivateKeyEntry identity() throws IOException {
        Path keyFile = folder.resolve("own/steamlens.p12");
        synchronized (Pki.class) {
            if (!Files.exists(keyFile)) {
                create(keyFile);
            }
        }
        return readKey(keyFile, NO_PASSWORD);
    }

    private void create(Path keyFile) throws IOException {
        for (String part : List.of("own", "trusted", "issuers", "rejected")) {
            Files.createDirectories(folder.resolve(part));
        }
        Path ownerOnly = Files.createTempFile(folder.resolve("own"), "steamlens", ".new");
        try (OutputStream out = Files.newOutputStream(ownerOnly)) {
            KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
            X509Certificate certificate = new SelfSignedCertificateBuilder(keys)
                    .setCommonName("Steamlens")
                    .setOrganization("Steamlens")
                    .setApplicationUri("urn:steamlens:" + UUID.randomUUID())
                    .addDnsName(hostName())
                    .setValidityPeriod(LIFETIME)
                    .build();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry(
                    "steamlens", keys.getPrivate(), NO_PASSWORD.toCharArray(), new X509Certificate[] {certificate});
            store.store(out, NO_PASSWORD.toCharArray());
            Files.write(ownCertificate(), certificate.getEncoded());
        } catch (Exception e) {
            throw new IOException("our certificate could not be made in " + folder, e);
        }
        Files.move(ownerOnly, keyFile);
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "localhost";
        }
    }

    static KeyStore.PrivateKeyEntry readKey(Path file, String password) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)) {
                    return (KeyStore.PrivateKeyEntry)
                            store.getEntry(alias, new KeyStore.PasswordProtection(password.toCharArray()));
                }
            }
            throw new BadInputException(file + ": holds no private key. Export the certificate with its key.");
        } catch (IOException e) {
            throw BadInputException.of(file, "read as PKCS #12", e);
        } catch (GeneralSecurityException e) {
            throw new BadInputException(file + ": cannot be read as PKCS #12: " + e.getMessage() + ".");
        }
    }

    /** The folders are read each time, so that trusting a server needs no restart. */
    @Override
    public void validateCertificateChain(
            List<X509Certificate> presented, @Nullable String applicationUri, String @Nullable [] hostNames)
            throws UaException {
        try {
            Trust trust = read();
            List<X509Certificate> chain = trust.chainOf(presented);
            String objection = lack(trust, chain);
            objection =
                    objection.isEmpty() ? trust.objection(chain, folder.resolve("trusted"), Instant.now()) : objection;
            if (!objection.isEmpty()) {
                throw new UaException(StatusCodes.Bad_CertificateInvalid, objection);
            }
            MemoryTrustListManager lists = new MemoryTrustListManager();
            lists.setTrustedCertificates(trust.trusted());
            lists.setIssuerCertificates(chain.subList(1, chain.size()));
            lists.setTrustedCrls(trust.revocations());
            try {
                new DefaultClientCertificateValidator(
                                lists,
                                Set.of(
                                        ValidationCheck.VALIDITY,
                                        ValidationCheck.REVOCATION,
                                        ValidationCheck.APPLICATION_URI),
                                new MemoryCertificateQuarantine())
                        .validateCertificateChain(chain, applicationUri, null);
            } catch (UaException e) {
                throw new UaException(
                        StatusCodes.Bad_CertificateInvalid,
                        "the server's certificate is trusted but not valid (" + Causes.innermost(e)
                                + "). Have it renewed");
            }
        } catch (IOException | GeneralSecurityException e) {
            throw new UaException(StatusCodes.Bad_ConfigurationError, e.getMessage());
        }
    }

    /** Which certificate has to be put where; empty if none. */
    private String lack(Trust trust, List<X509Certificate> chain)
            throws IOException, GeneralSecurityException, UaException {
        X509Certificate top = chain.get(chain.size() - 1);
        Path trusted = folder.resolve("trusted");
        if (!Trust.isRoot(top)) {
            return "Steamlens does not know %s, which has issued the certificate of %s. Get that authority's certificate and revocation list, and put both in %s"
                    .formatted(top.getIssuerX500Principal().getName(), Trust.nameOf(top), trusted);
        }
        if (chain.stream().anyMatch(trust.trusted()::contains)) {
            return "";
        }
        Path file = Files.createDirectories(folder.resolve("rejected"))
                .resolve(
                        HexFormat.of().formatHex(CertificateUtil.thumbprint(top).bytesOrEmpty()) + ".der");
        Files.write(file, top.getEncoded());
        return "Steamlens does not trust the %s (%s). If it is the right one, move %s to %s"
                .formatted(
                        chain.size() == 1 ? "server's certificate" : "authority behind the server's certificate",
                        Trust.nameOf(top),
                        file,
                        trusted);
    }

    /** What is about to end, of our own certificate and of all that the server's rests on; empty if nothing is. */
    String expiring(List<X509Certificate> presented) {
        try {
            Trust trust = read();
            List<X509Certificate> inUse = new ArrayList<>(trust.chainOf(presented));
            inUse.add((X509Certificate) identity().getCertificate());
            return trust.expiring(inUse, Instant.now());
        } catch (IOException | GeneralSecurityException | BadInputException e) {
            return "Steamlens could not connect again, since " + folder + " cannot be read: " + e.getMessage();
        }
    }

    private Trust read() throws IOException, GeneralSecurityException {
        List<X509CRL> revocations = new ArrayList<>();
        return new Trust(read("trusted", revocations), read("issuers", revocations), revocations);
    }

    private List<X509Certificate> read(String part, List<X509CRL> revocations)
            throws IOException, GeneralSecurityException {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        List<X509Certificate> certificates = new ArrayList<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(Files.createDirectories(folder.resolve(part)), "*.{der,cer,crt,pem,crl}")) {
            for (Path file : files) {
                try (InputStream in = Files.newInputStream(file)) {
                    if (file.toString().endsWith(".crl")
                            || new String(Files.readAllBytes(file), UTF_8).contains("BEGIN X509 CRL")) {
                        revocations.add((X509CRL) factory.generateCRL(in));
                    } else {
                        factory.generateCertificates(in)
                                .forEach(certificate -> certificates.add((X509Certificate) certificate));
                    }
                } catch (GeneralSecurityException e) {
                    throw new IOException(file + " is not a certificate or a revocation list. Remove it", e);
                }
            }
        }
        return certificates;
    }
}
