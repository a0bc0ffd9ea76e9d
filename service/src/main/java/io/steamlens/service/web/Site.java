package io.steamlens.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import io.steamlens.service.plantfile.WebOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** An open port, with a guard before every route, and the routes by which a service is watched. */
public final class Site implements AutoCloseable {
    private static final int LARGEST_REQUEST = 16_384;

    private final Javalin server;
    private final WebOptions options;

    /** Serves nothing but the vitals. The folder is what paths in the options are relative to. */
    public Site(WebOptions options, Path folder, int port, Vitals vitals) {
        this(options, folder, port, new Guard(options, folder, new LoginThrottle())::check, vitals, config -> {});
    }

    Site(WebOptions options, Path folder, int port, Handler guard, Vitals vitals, Consumer<JavalinConfig> moreRoutes) {
        this.options = options;
        Optional<SslContextFactory.Server> tls = tls(options, folder);
        server = Javalin.create(config -> {
            config.http.maxRequestSize = LARGEST_REQUEST;
            config.jetty.addConnector((jetty, http) -> {
                tls.ifPresent(unused -> http.addCustomizer(new SecureRequestCustomizer(false)));
                ServerConnector connector =
                        new ServerConnector(jetty, tls.orElse(null), new HttpConnectionFactory(http));
                connector.setHost(options.address());
                connector.setPort(port);
                return connector;
            });
            config.routes.before(guard);
            config.routes.get(
                    "/metrics",
                    request -> request.contentType("text/plain; version=0.0.4; charset=utf-8")
                            .result(vitals.metrics().get().getBytes(UTF_8)));
            config.routes.get(
                    "/health", request -> verdict(request, vitals.healthy().getAsBoolean()));
            config.routes.get(
                    "/ready", request -> verdict(request, vitals.ready().getAsBoolean()));
            config.routes.exception(
                    HttpResponseException.class, (failure, request) -> refuse(request, failure.getStatus(), failure));
            moreRoutes.accept(config);
        });
        try {
            server.start();
        } catch (JavalinException e) {
            throw new BadInputException("Port " + port + " on " + options.address() + " cannot be opened: "
                    + Causes.innermost(e) + ". Choose another with --port, or check web.address.");
        }
    }

    static Optional<SslContextFactory.Server> tls(WebOptions options, Path folder) {
        return options.tls()
                .map(keys ->
                        tls(folder.resolve(keys.keystore()), keys.password().resolve(folder)));
    }

    private static SslContextFactory.Server tls(Path file, String password) {
        SslContextFactory.Server tls = new SslContextFactory.Server();
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore keys = KeyStore.getInstance("PKCS12");
            keys.load(in, password.toCharArray());
            tls.setKeyStore(keys);
            tls.setKeyStorePassword(password);
            return tls;
        } catch (IOException e) {
            throw BadInputException.of(file, "read as PKCS #12", e);
        } catch (GeneralSecurityException e) {
            throw new BadInputException(file + ": cannot be read as PKCS #12: " + e.getMessage() + ".");
        }
    }

    /** Anyone may ask, so it gives no reasons. */
    static void verdict(Context request, boolean fine) {
        request.status(fine ? 200 : 503).json(Map.of("ok", fine));
    }

    static void refuse(Context request, int status, Exception failure) {
        request.status(status).json(Map.of("error", String.valueOf(failure.getMessage())));
    }

    public String address() {
        String host = options.address().matches("0\\.0\\.0\\.0|::") ? "127.0.0.1" : options.address();
        return (options.tls().isPresent() ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host)
                + ":" + server.port() + "/";
    }

    @Override
    public void close() {
        server.stop();
    }
}
