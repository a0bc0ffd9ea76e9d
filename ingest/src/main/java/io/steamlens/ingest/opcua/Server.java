package io.steamlens.ingest.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;

/**
 * An OPC UA server and how to get into it.
 *
 * @param timeout in milliseconds, for connecting and for each request
 */
public record Server(String endpoint, Security security, Path pki, Login login, long timeout) {
    /** Strongest first. Basic128Rsa15 and Basic256 are deprecated by the standard, and are not used. */
    private static final List<String> POLICIES = Stream.of(
                    SecurityPolicy.Aes256_Sha256_RsaPss,
                    SecurityPolicy.Aes128_Sha256_RsaOaep,
                    SecurityPolicy.Basic256Sha256,
                    SecurityPolicy.None)
            .map(SecurityPolicy::getUri)
            .toList();

    private static final int USUAL_PORT = 4840;

    /** The endpoint with its port. Throws {@link BadTextException} if it is not one. */
    public static String checkEndpoint(String text) {
        Matcher parts = Pattern.compile("(opc\\.tcp://(?:\\[[\\p{XDigit}:]+]|[^\\s/:@]+))(?::(\\d{1,5}))?(/.*)?")
                .matcher(text);
        if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > 65_535)) {
            throw new BadTextException("is not an OPC UA endpoint. Write it like opc.tcp://dcs.example:4840.");
        }
        return parts.group(1) + ":" + requireNonNullElse(parts.group(2), USUAL_PORT)
                + requireNonNullElse(parts.group(3), "");
    }

    /** A connected client, which the caller must {@link #disconnect}. The failure's message says what to do. */
    OpcUaClient connect() throws IOException, InterruptedException {
        // Milo asks for the newest policy's signature by a name that only Bouncy Castle knows. A log-in may have that
        // policy on any channel.
        if (java.security.Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
            java.security.Security.addProvider(new BouncyCastleProvider());
        }
        OpcUaClient client = null;
        boolean answered = false;
        try {
            EndpointDescription chosen = choose(
                    DiscoveryClient.getEndpoints(endpoint, this::limitWaits).get(2 * timeout, TimeUnit.MILLISECONDS));
            answered = true;
            OpcUaClientConfigBuilder config = OpcUaClientConfig.builder()
                    .setEndpoint(EndpointUtil.updateUrl(
                            chosen, EndpointUtil.getHost(endpoint), EndpointUtil.getPort(endpoint)))
                    .setApplicationName(LocalizedText.english("Steamlens"))
                    .setApplicationUri("urn:steamlens")
                    .setRequestTimeout(uint(timeout))
                    .setIdentityProvider(login.provider);
            if (security != Security.NONE) {
                secure(config, chosen);
            }
            client = OpcUaClient.create(config.build(), this::limitWaits);
            client.connectAsync().get(2 * timeout, TimeUnit.MILLISECONDS);
            OpcUaClient connected = client;
            client = null;
            return connected;
        } catch (UaException | ExecutionException | TimeoutException e) {
            throw new IOException(explain(e, answered));
        } finally {
            if (client != null) {
                disconnect(client);
            }
        }
    }

    private void secure(OpcUaClientConfigBuilder config, EndpointDescription chosen) throws IOException, UaException {

        Pki trust = new Pki(pki);
        KeyStore.PrivateKeyEntry own = trust.identity();
        X509Certificate certificate = (X509Certificate) own.getCertificate();
        trust.validateCertificateChain(
                CertificateUtil.decodeCertificates(chosen.getServerCertificate().bytesOrEmpty()),
                chosen.getServer().getApplicationUri(),
                null);
        config.setApplicationUri(CertificateUtil.getSanUri(certificate).orElse("urn:steamlens"))
                .setKeyPair(new KeyPair(certificate.getPublicKey(), own.getPrivateKey()))
                .setCertificate(certificate)
                .setCertificateChain(new X509Certificate[] {certificate})
                .setCertificateValidator(trust);
    }

    /** In sentences; empty if no certificate or revocation list that the connection rests on is about to end. */
    String expiring(OpcUaClient client) throws UaException {
        return security == Security.NONE
                ? ""
                : new Pki(pki)
                        .expiring(CertificateUtil.decodeCertificates(client.getConfig()
                                .getEndpoint()
                                .getServerCertificate()
                                .bytesOrEmpty()));
    }

    private void limitWaits(OpcTcpClientTransportConfigBuilder transport) {
        transport.setConnectTimeout(uint(timeout)).setAcknowledgeTimeout(uint(timeout));
    }

    private EndpointDescription choose(List<EndpointDescription> offered) throws IOException {
        List<EndpointDescription> current = offered.stream()
                .filter(one -> String.valueOf(one.getEndpointUrl()).startsWith("opc.tcp")
                        && POLICIES.contains(String.valueOf(one.getSecurityPolicyUri())))
                .sorted(Comparator.comparingInt(one -> POLICIES.indexOf(one.getSecurityPolicyUri())))
                .toList();
        List<EndpointDescription> fitting = current.stream()
                .filter(one -> one.getSecurityMode() == security.mode())
                .toList();
        if (fitting.isEmpty()) {
            List<String> others = Arrays.stream(Security.values())
                    .filter(other -> current.stream().anyMatch(one -> one.getSecurityMode() == other.mode()))
                    .map(Values::word)
                    .toList();
            throw new IOException("the server does not offer security " + Values.word(security)
                    + (others.isEmpty()
                            ? ", nor any current policy. Enable Basic256Sha256 or a newer one on it"
                            : ". Enable it there, or choose security: " + String.join(" or ", others)));
        }
        return fitting.stream()
                .filter(one -> Arrays.stream(requireNonNullElse(one.getUserIdentityTokens(), new UserTokenPolicy[0]))
                        .anyMatch(token -> token.getTokenType() == login.type))
                .findFirst()
                .orElseThrow(() -> new IOException("the server does not allow a log-in of the type " + login.type
                        + ". Set username and password, or user_certificate, as it requires"));
    }

    /** Some servers that have just listed their endpoints turn an unknown certificate down by closing the socket. */
    private String explain(Exception failure, boolean answered) {
        long code =
                UaException.extractStatusCode(failure).map(StatusCode::getValue).orElse(0L);
        String cause = Causes.innermost(failure);
        if (cause.contains("Steamlens") || code == StatusCodes.Bad_CertificateInvalid) {
            return cause;
        }
        if (code == StatusCodes.Bad_UserAccessDenied
                || code == StatusCodes.Bad_IdentityTokenRejected
                || code == StatusCodes.Bad_IdentityTokenInvalid) {
            return "the server refused the log-in. Check the user name and password, or the user's certificate";
        }
        if (security != Security.NONE
                && (code == StatusCodes.Bad_SecurityChecksFailed || code == StatusCodes.Bad_CertificateUntrusted)) {
            return "the server does not trust Steamlens. Add " + new Pki(pki).ownCertificate()
                    + " to the server's trusted certificates";
        }
        if (security != Security.NONE && answered && code == StatusCodes.Bad_ConnectionClosed) {
            return "the connection was closed, as when the server does not trust Steamlens. Add "
                    + new Pki(pki).ownCertificate() + " to the server's trusted certificates";
        }
        return (failure instanceof TimeoutException ? "no answer" : cause) + ". Check that the server is running at "
                + endpoint;
    }

    /** Closes the session if the server still answers, and the socket in any case. */
    static void disconnect(OpcUaClient client) {
        client.disconnectAsync()
                .exceptionally(failure -> client)
                .completeOnTimeout(client, 2, TimeUnit.SECONDS)
                .join();
        client.getTransport()
                .disconnect()
                .orTimeout(1, TimeUnit.SECONDS)
                .exceptionally(failure -> null)
                .join();
    }
}
