package io.steamlens.service.output;

import io.steamlens.analytics.units.BadTextException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;

/** Checks the HTTP addresses in a plant file. */
public final class WebAddress {
    private WebAddress() {}

    /** Throws {@link BadTextException}, without repeating the text, which may hold a secret. */
    public static URI parse(String text) {
        try {
            URI uri = new URI(text);
            if (uri.getUserInfo() != null) {
                throw new BadTextException("holds a user name or password. Give those under their own keys.");
            }
            if (uri.getHost() != null
                    && List.of("http", "https").contains(String.valueOf(uri.getScheme()))
                    && uri.getPort() <= 65_535) {
                return uri;
            }
        } catch (URISyntaxException e) {
            throw new BadTextException(
                    "is not a web address: " + e.getReason() + ". Write it like http://localhost:8086.");
        }
        throw new BadTextException("is not a web address. Write it like http://localhost:8086.");
    }
}
