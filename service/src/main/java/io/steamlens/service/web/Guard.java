package io.steamlens.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import io.steamlens.service.plantfile.WebOptions;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides who may ask what. With no users, whoever is on this machine is an operator. */
final class Guard {
    private static final String USER = "user";
    private static final Pattern LITERAL = Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");

    private final WebOptions options;
    private final LoginThrottle throttle;
    private final Map<String, byte[]> logins = new HashMap<>();

    Guard(WebOptions options, Path folder, LoginThrottle throttle) {
        this.throttle = throttle;
        this.options = options;
        options.users()
                .forEach((name, user) -> logins.put(
                        name, (name + ":" + user.password().resolve(folder, WebOptions::password)).getBytes(UTF_8)));
    }

    void check(Context request) {
        request.header(
                        "Content-Security-Policy",
                        "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        if (List.of("/health", "/ready").contains(request.path())) {
            return;
        }
        checkName(request);
        if (!logins.isEmpty()) {
            request.attribute(USER, authenticate(request));
        }
        if (!List.of("GET", "HEAD").contains(request.req().getMethod())) {
            checkOrigin(request);
            if (role(request) != WebOptions.Role.OPERATOR) {
                throw new ForbiddenResponse("Only an operator may do that.");
            }
        }
    }

    /** A page from elsewhere can make its own name point at this machine, but cannot change the name that it sends. */
    private void checkName(Context request) {
        String host = String.valueOf(request.host()).replaceFirst(":\\d+$", "");
        if (!LITERAL.matcher(host).matches() && options.names().stream().noneMatch(host::equalsIgnoreCase)) {
            throw new ForbiddenResponse(
                    "This service does not answer to that host name. Add it under web.names in the plant file or fleet.yaml.");
        }
    }

    /** A browser sends JSON to another site only with that site's leave, which is never given. The rest is a second fence. */
    private void checkOrigin(Context request) {
        String origin = String.valueOf(request.header("Origin")).replaceFirst("^https?://", "");
        boolean ours = request.header("Origin") == null
                || origin.equalsIgnoreCase(request.host())
                || "same-origin".equals(request.header("Sec-Fetch-Site"));
        if (!ours || !String.valueOf(request.contentType()).startsWith("application/json")) {
            throw new ForbiddenResponse("Send application/json, from this site's own page or from a program.");
        }
    }

    private String authenticate(Context request) {
        Matcher basic = Pattern.compile(
                        "(?i:Basic) ((?:[A-Za-z\\d+/]{4}){0,200}(?:[A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?)")
                .matcher(String.valueOf(request.header("Authorization")));
        byte[] given = basic.matches() ? Base64.getDecoder().decode(basic.group(1)) : new byte[0];
        String name = new String(given, UTF_8).split(":", 2)[0];
        byte[] right = logins.get(name);
        String user = right == null ? "" : name;
        // One at a time, or many guesses sent together would all be tried before the first counts.
        synchronized (throttle) {
            long now = System.currentTimeMillis();
            long wait = given.length == 0 ? 0 : throttle.waitFor(request.ip(), user, now);
            if (wait > 0) {
                request.header("Retry-After", String.valueOf((wait + 999) / 1000));
                throw new TooManyRequestsResponse(
                        "Too many wrong passwords have come from your address. Wait a minute, and try again.");
            }
            if (right != null && MessageDigest.isEqual(given, right)) {
                return user;
            }
            if (given.length > 0) {
                throttle.failed(request.ip(), user, now);
            }
        }
        request.header("WWW-Authenticate", "Basic realm=\"Steamlens\", charset=\"UTF-8\"");
        throw new UnauthorizedResponse(
                "Log in with a name and password from web.users in the plant file or fleet.yaml.");
    }

    /** Empty if nobody logs in. */
    static Optional<String> user(Context request) {
        return Optional.ofNullable(request.attribute(USER));
    }

    WebOptions.Role role(Context request) {
        return user(request)
                .map(options.users()::get)
                .map(WebOptions.User::role)
                .orElse(WebOptions.Role.OPERATOR);
    }
}
