package io.steamlens.service.output.notify;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.Causes;
import io.steamlens.ingest.source.Deferred;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;

/** Plain-text e-mail through an SMTP server. */
final class Mail implements Channel {
    enum Protection {
        STARTTLS(587),
        TLS(465),
        NONE(25);

        final int port;

        Protection(int port) {
            this.port = port;
        }
    }

    /** A refusal that follows it concerns this one message, as from a content filter. */
    private static final String END_OF_TEXT = ".";

    private static final Shape<InternetAddress> MAILBOX =
            Values.text("an e-mail address").map(Mail::mailbox);
    private static final Key<Deferred> SERVER = Key.required(
            "server",
            Deferred.shape("a host and port", Mail::server),
            "Like `mail.example.com:587`. The port may be left out.");
    private static final Key<Protection> PROTECTION = Key.withDefault(
            "security",
            Values.choice(Protection.class),
            "starttls",
            "The server's certificate is checked against Java's trust store.");
    private static final Key<InternetAddress> FROM = Key.required("from", MAILBOX, "The sender.");
    private static final Key<List<InternetAddress>> TO =
            Key.required("to", Groups.either(MAILBOX.map(List::of), Groups.listOf(MAILBOX)), "The recipients.");
    static final Key<Deferred> USERNAME =
            Key.optional("username", Deferred.shape("text"), "If the server asks for a log-in.");
    static final Key<Deferred> PASSWORD =
            Key.optional("password", Deferred.shape("text"), "If the server asks for a log-in.");
    static final List<Key<?>> KEYS = List.of(SERVER, PROTECTION, FROM, TO, USERNAME, PASSWORD);

    private final Settings keys;
    private final URI server;
    private final Session session;
    private final @Nullable String username;
    private final @Nullable String password;

    Mail(Settings keys, Path folder) {
        this.keys = keys;
        server = keys.get(SERVER).resolve(folder, Mail::server);
        username = keys.find(USERNAME).map(text -> text.resolve(folder)).orElse(null);
        password = keys.find(PASSWORD).map(text -> text.resolve(folder)).orElse(null);
        Protection protection = keys.get(PROTECTION);
        long patience = Endpoint.PATIENCE.toMillis();
        Properties properties = new Properties();
        Map.of(
                        "port",
                        server.getPort() < 0 ? protection.port : server.getPort(),
                        "starttls.enable",
                        protection == Protection.STARTTLS,
                        "starttls.required",
                        protection == Protection.STARTTLS,
                        "ssl.enable",
                        protection == Protection.TLS,
                        "ssl.checkserveridentity",
                        true,
                        "sendpartial",
                        true,
                        "connectiontimeout",
                        patience,
                        "timeout",
                        patience,
                        "writetimeout",
                        patience)
                .forEach((name, value) -> properties.setProperty("mail.smtp." + name, value.toString()));
        session = Session.getInstance(properties);
    }

    private static InternetAddress mailbox(String text) {
        try {
            InternetAddress address = new InternetAddress(text, true);
            return new InternetAddress(address.getAddress(), address.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new BadTextException("'" + text + "' is not an e-mail address. Write it like shift@example.com.");
        }
    }

    private static URI server(String text) {
        if (!text.matches("[A-Za-z\\d.-]+(:\\d{1,5})?")
                || URI.create("smtp://" + text).getHost() == null) {
            throw new BadTextException("is not a mail server. Write it like mail.example.com:587.");
        }
        return URI.create("smtp://" + text);
    }

    @Override
    public boolean deliver(Notice notice) throws IOException {
        try (Transport transport = connect()) {
            MimeMessage message = new MimeMessage(session);
            message.setFrom(keys.get(FROM));
            message.setRecipients(Message.RecipientType.TO, keys.get(TO).toArray(InternetAddress[]::new));
            message.setSubject(notice.title(), "UTF-8");
            message.setHeader("Auto-Submitted", "auto-generated");
            message.setText(notice.text() + "\n", "UTF-8");
            transport.sendMessage(message, message.getAllRecipients());
            return true;
        } catch (MessagingException e) {
            // If some have it, another try would send it to them again. Invalid addresses are those refused for good.
            if (e instanceof SendFailedException partial
                    && (any(partial.getValidSentAddresses())
                            || (any(partial.getInvalidAddresses()) && !any(partial.getValidUnsentAddresses())))) {
                return false;
            }
            if (e instanceof SMTPSendFailedException refusal
                    && refusal.getReturnCode() >= 500
                    && refusal.getCommand().equals(END_OF_TEXT)) {
                return false;
            }
            throw failure(e);
        }
    }

    private static boolean any(Address @Nullable [] addresses) {
        return addresses != null && addresses.length > 0;
    }

    @Override
    public void probe() throws IOException {
        try {
            connect().close();
        } catch (MessagingException e) {
            throw failure(e);
        }
    }

    private Transport connect() throws MessagingException {
        Transport transport = session.getTransport("smtp");
        transport.connect(server.getHost(), username, password);
        return transport;
    }

    private IOException failure(MessagingException cause) {
        return new IOException("The mail server " + server.getAuthority()
                + (cause instanceof AuthenticationFailedException
                        ? " refuses the log-in. Check username and password."
                        : " takes no mail: " + Causes.innermost(cause).strip() + ". Check server and security."));
    }
}
