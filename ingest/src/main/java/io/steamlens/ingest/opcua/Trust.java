package io.steamlens.ingest.opcua;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the folders hold, and what is missing there for a server's certificate to be trusted. Milo has the last word, but gives
 * the same answer for most causes. It takes only a self-signed certificate as an anchor, and needs a current revocation list of
 * each authority in the chain.
 */
record Trust(List<X509Certificate> trusted, List<X509Certificate> issuers, List<X509CRL> revocations) {
    private static final Duration NOTICE = Duration.ofDays(30);

    /** The server's certificate and its issuers in turn, as far as they are known. */
    List<X509Certificate> chainOf(List<X509Certificate> presented) {
        List<X509Certificate> chain = new ArrayList<>(List.of(presented.get(0)));
        while (true) {
            X509Certificate last = chain.get(chain.size() - 1);
            Optional<X509Certificate> issuer = Stream.of(trusted, issuers, presented)
                    .flatMap(List::stream)
                    .filter(other -> !chain.contains(other) && !isRoot(last) && isIssuer(other, last))
                    .findFirst();
            if (issuer.isEmpty()) {
                return chain;
            }
            chain.add(issuer.get());
        }
    }

    static boolean isRoot(X509Certificate certificate) {
        return isIssuer(certificate, certificate);
    }

    private static boolean isIssuer(X509Certificate issuer, X509Certificate certificate) {
        try {
            certificate.verify(issuer.getPublicKey());
            return issuer.getSubjectX500Principal().equals(certificate.getIssuerX500Principal());
        } catch (GeneralSecurityException another) {
            return false;
        }
    }

    private static boolean isIssuer(X509Certificate issuer, X509CRL list) {
        try {
            list.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException another) {
            return false;
        }
    }

    /** Of a whole chain, what its dates and the revocation lists speak against, with the fix; empty if nothing. */
    String objection(List<X509Certificate> chain, Path folder, Instant now) {
        for (int index = 0; index < chain.size(); index++) {
            X509Certificate certificate = chain.get(index);
            if (now.isAfter(certificate.getNotAfter().toInstant())
                    || now.isBefore(certificate.getNotBefore().toInstant())) {
                return "the certificate of %s is valid only from %s to %s. Have it renewed, or check this machine's clock"
                        .formatted(
                                nameOf(certificate),
                                certificate.getNotBefore().toInstant(),
                                certificate.getNotAfter().toInstant());
            }
            if (index + 1 < chain.size()) {
                X509Certificate issuer = chain.get(index + 1);
                List<X509CRL> lists = revocations.stream()
                        .filter(list -> isIssuer(issuer, list))
                        .toList();
                if (lists.stream().anyMatch(list -> list.isRevoked(certificate))) {
                    return "the certificate of %s has been revoked by %s. Have the server given a new one"
                            .formatted(nameOf(certificate), nameOf(issuer));
                }
                if (lists.stream().noneMatch(list -> endOf(list).isAfter(now))) {
                    return "Steamlens has %s revocation list of %s. Put the current one in %s, with the ending .crl"
                            .formatted(lists.isEmpty() ? "no" : "only an expired", nameOf(issuer), folder);
                }
            }
        }
        return "";
    }

    private static Instant endOf(X509CRL list) {
        return list.getNextUpdate() == null ? Instant.MAX : list.getNextUpdate().toInstant();
    }

    static String nameOf(X509Certificate certificate) {
        return certificate.getSubjectX500Principal().getName();
    }

    /** What is about to end of these certificates and of the newest lists of their authorities, in sentences; empty if nothing is. */
    String expiring(List<X509Certificate> inUse, Instant now) {
        Stream<String> certificates = inUse.stream()
                .filter(certificate -> certificate.getNotAfter().toInstant().isBefore(now.plus(NOTICE)))
                .map(certificate -> "The certificate of " + nameOf(certificate) + " ends at "
                        + certificate.getNotAfter().toInstant() + ". Have it renewed.");
        Stream<String> lists = inUse.stream()
                .flatMap(
                        issuer -> revocations.stream()
                                .filter(list -> isIssuer(issuer, list))
                                .max(Comparator.comparing(Trust::endOf))
                                .stream())
                .filter(list -> endOf(list).isBefore(now.plus(NOTICE))
                        && Duration.between(now, endOf(list))
                                        .multipliedBy(5)
                                        .compareTo(Duration.between(
                                                list.getThisUpdate().toInstant(), endOf(list)))
                                < 0)
                .map(list -> "The revocation list of "
                        + list.getIssuerX500Principal().getName() + " ends at " + endOf(list)
                        + ". Put a newer one in pki/trusted.");
        String all = Stream.concat(certificates, lists).collect(Collectors.joining(" "));
        return all.isEmpty() ? "" : all + " After that, Steamlens cannot connect again.";
    }
}
