package io.steamlens.ingest.opcua;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.Causes;
import io.steamlens.ingest.source.Deferred;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceSpec;
import java.nio.file.Path;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;

/** How a plant file describes an OPC UA source. */
public final class OpcUaKeys implements SourceSpec {
    private static final Key<Deferred> ENDPOINT = Key.required(
            "endpoint",
            Deferred.shape("an address", Server::checkEndpoint),
            "Like `opc.tcp://dcs.example:4840`. Its host is kept, whatever the server calls itself.");
    private static final Key<Security> SECURITY = Key.withDefault(
            "security",
            Values.choice(Security.class),
            "sign-and-encrypt",
            "The strongest current policy that the server offers is used.");
    private static final Key<String> PKI = Key.withDefault(
            "pki", Values.text("a folder"), "pki", "Holds our own certificate and those that we trust.");
    private static final Key<Deferred> USERNAME = Key.optional(
            "username",
            Deferred.shape("text"),
            "To log in by name. With neither this nor `user_certificate`, the log-in is anonymous.");
    private static final Key<Deferred> PASSWORD =
            Key.optional("password", Deferred.shape("text"), "The user's, or that of the `user_certificate` file.");
    private static final Key<String> USER_CERTIFICATE = Key.optional(
            "user_certificate", Values.text("a file"), "To log in with the certificate and key in this PKCS #12 file.");
    private static final Key<Long> INTERVAL = Key.withDefault(
            "interval",
            Values.millis().where(millis -> millis >= 10 && millis <= 60_000, "must be from 10 ms to 1 min."),
            "1 s",
            "How often the server is asked to sample and publish.");
    private static final Key<Long> TIMEOUT = Key.withDefault(
            "timeout",
            Values.millis().where(millis -> millis >= 500, "must be at least 500 ms."),
            "10 s",
            "How long a server may stay silent before it counts as lost.");

    public static final Shape<SourceSpec> SHAPE = Groups.of(
                    ENDPOINT, SECURITY, PKI, USERNAME, PASSWORD, USER_CERTIFICATE, INTERVAL, TIMEOUT)
            .map(OpcUaKeys::new);

    private final Settings settings;

    private OpcUaKeys(Settings settings) {
        this.settings = settings;
        settings.atMostOne(USERNAME, USER_CERTIFICATE);
        settings.needs(USERNAME, PASSWORD);
    }

    @Override
    public void checkAddress(Tag tag) {
        nodeOf(tag.address());
    }

    static ExpandedNodeId nodeOf(String address) {
        try {
            if (address.matches("(nsu?=.+;)?[isgb]=.+")) {
                return ExpandedNodeId.parse(address);
            }
        } catch (UaRuntimeException | IllegalArgumentException e) {
            throw new BadTextException("'" + address + "' is not a node id: " + Causes.innermost(e)
                    + ". steamlens browse lists the server's.");
        }
        throw new BadTextException(
                "needs the address of a node, like address: \"nsu=urn:example:dcs;s=FT201\". steamlens browse lists the server's.");
    }

    @Override
    public boolean keepsBacklog() {
        return false;
    }

    @Override
    public Source open(Feed feed) {
        Path folder = feed.folder();
        String password =
                settings.find(PASSWORD).map(text -> text.resolve(folder)).orElse("");
        Server server = new Server(
                settings.get(ENDPOINT).resolve(folder, Server::checkEndpoint),
                settings.get(SECURITY),
                folder.resolve(settings.get(PKI)),
                settings.find(USER_CERTIFICATE)
                        .map(file -> Login.byCertificate(folder.resolve(file), password))
                        .or(() -> settings.find(USERNAME).map(name -> Login.byName(name.resolve(folder), password)))
                        .orElse(Login.ANONYMOUS),
                settings.get(TIMEOUT));
        return new OpcUaSource(server, settings.get(INTERVAL), feed);
    }
}
