package io.steamlens.service.output.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBException;
import org.influxdb.InfluxDBFactory;
import org.influxdb.dto.Query;
import org.influxdb.dto.QueryResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes synchronously, since a client's own batching drops points when the server is slow. */
public final class InfluxClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(InfluxClient.class);

    /** Version 3 answers a write only at its next flush, once a second, and takes 10 MB at most. */
    private static final int CHARACTERS_AT_ONCE = 4_000_000;

    private static final int MOST_WARNINGS = 20;
    private static final Pattern VERSION = Pattern.compile("(?:^v?|\"version\"\\s*:\\s*\"v?)([123])\\.");
    private static final Pattern PARTIAL = Pattern.compile("partial write.*dropped=([1-9]\\d{0,8})", Pattern.DOTALL);

    /** Without the path and query, which may hold a secret. */
    private final String address;

    private final String database;
    private final InfluxDB client;
    /** The last answer's HTTP status, which the client's exceptions leave out. Zero if there was none. */
    private int status;

    private int warnings;

    /** The server's major version; zero until it has answered. */
    private int version;

    private boolean asToken;

    InfluxClient(URI address, String database, String username, String password) {
        this.address = address.getScheme() + "://" + address.getRawAuthority();
        this.database = database;
        OkHttpClient.Builder http = new OkHttpClient.Builder()
                .readTimeout(Duration.ofSeconds(30))
                .followRedirects(false)
                .addInterceptor(chain -> send(chain, username, password));
        client = InfluxDBFactory.connect(address.toString().replaceFirst("/*$", "/"), http);
    }

    /** Version 3.0 has no Basic log-in, and takes the token by itself. */
    private Response send(Interceptor.Chain chain, String username, String password) throws IOException {
        Response response = chain.proceed(authorised(chain.request(), username, password, asToken));
        if (!password.isEmpty()
                && !asToken
                && password.matches("[!-~]+")
                && (response.code() == 401
                        || (response.code() == 400
                                && response.peekBody(500).string().contains("Authorization")))) {
            response.close();
            response = chain.proceed(authorised(chain.request(), username, password, true));
            asToken = response.isSuccessful();
        }
        status = response.code();
        if (response.isSuccessful() && chain.request().url().encodedPath().endsWith("/ping")) {
            Matcher major = VERSION.matcher(response.header("X-Influxdb-Version", "") + " "
                    + response.peekBody(500).string());
            version = major.find() ? Integer.parseInt(major.group(1)) : 1;
        }
        return response;
    }

    private static Request authorised(Request request, String username, String password, boolean asToken) {
        return password.isEmpty()
                ? request
                : request.newBuilder()
                        .header(
                                "Authorization",
                                asToken ? "Token " + password : Credentials.basic(username, password, UTF_8))
                        .build();
    }

    /** The server's major version. One that does not say, as behind a proxy that passes only writes, is taken for 1. */
    public int version() throws IOException {
        if (version == 0) {
            try {
                status = 0;
                client.ping();
            } catch (RuntimeException e) {
                if (status == 0) {
                    throw failure(e);
                }
            }
            if (status == 429 || status >= 500) {
                throw new IOException("InfluxDB at " + address + " answers " + status + ".");
            }
            version = version == 0 && status == 404 ? 1 : version;
        }
        return Math.max(1, version);
    }

    /** Gives the number of lines that were refused for good. */
    public int write(List<String> lines) throws IOException {
        int refused = 0;
        int from = 0;
        int characters = 0;
        for (int index = 0; index < lines.size(); index++) {
            characters += lines.get(index).length();
            if (characters >= CHARACTERS_AT_ONCE || index == lines.size() - 1) {
                refused += write(lines.subList(from, index + 1), true);
                from = index + 1;
                characters = 0;
            }
        }
        return refused;
    }

    /** A refusal may have stored the good lines. Writing them again is harmless, as a point replaces its twin. */
    private int write(List<String> lines, boolean firstTry) throws IOException {
        try {
            status = 0;
            client.write(database, "", InfluxDB.ConsistencyLevel.ONE, TimeUnit.MILLISECONDS, lines);
            return 0;
        } catch (InfluxDBException e) {
            if (status == 404 && firstTry) {
                if (version() == 2) {
                    throw missingBucket();
                }
                query("CREATE DATABASE \"" + database.replace("\\", "\\\\").replace("\"", "\\\"") + "\"");
                return write(lines, false);
            }
            if (status != 400 && status != 413 && status != 422) {
                throw failure(e);
            }
            if (status == 400 && firstTry) {
                failIfAllIsRefused();
            }
            Matcher partial = PARTIAL.matcher(String.valueOf(e.getMessage()));
            boolean counted = partial.find();
            if (!counted && lines.size() > 1) {
                return write(lines.subList(0, lines.size() / 2), false)
                        + write(lines.subList(lines.size() / 2, lines.size()), false);
            }
            if (warnings++ < MOST_WARNINGS) {
                LOG.warn("InfluxDB refuses some lines for good, and goes without them: {}", e.getMessage());
            }
            return counted ? Integer.parseInt(partial.group(1)) : 1;
        }
    }

    /** A TLS port or a proxy answers 400 to any request, and then the lines are not to blame. */
    private void failIfAllIsRefused() throws IOException {
        try {
            var unused = query("SHOW DATABASES");
        } catch (IOException e) {
            if (status == 400 || status == 0) {
                throw e;
            }
        }
    }

    /** Says whether the server did it. InfluxDB 3 cannot, and a token may lack the right. */
    boolean delete(String statement) throws IOException {
        String error;
        try {
            status = 0;
            error = errorOf(client.query(new Query(statement, database, true)));
        } catch (RuntimeException e) {
            if (status < 400 || status == 401 || status == 429 || status > 501) {
                throw failure(e);
            }
            error = Causes.innermost(e);
        }
        if (error == null || error.startsWith("database not found")) {
            return true;
        }
        if (warnings++ < MOST_WARNINGS) {
            LOG.warn(
                    "InfluxDB keeps values that a correction has taken away, since it refuses {}: {}",
                    statement,
                    error);
        }
        return false;
    }

    private static @Nullable String errorOf(QueryResult answer) {
        return answer.hasError()
                ? answer.getError()
                : answer.getResults().get(0).getError();
    }

    /** Versions 1 and 3 make the database at the first write. */
    void probe() throws IOException {
        QueryResult databases = query("SHOW DATABASES");
        if (version() == 2
                && Stream.ofNullable(databases.getResults().get(0).getSeries())
                        .flatMap(List::stream)
                        .flatMap(series -> Stream.ofNullable(series.getValues()).flatMap(List::stream))
                        .noneMatch(row -> row.contains(database))) {
            throw missingBucket();
        }
    }

    private IOException missingBucket() {
        return new IOException("InfluxDB at " + address + " has no bucket for the database " + database
                + ", and version 2 cannot make one. Make a bucket of that name, and let the token read and write it.");
    }

    /** A query's error can come with status 200. */
    private QueryResult query(String command) throws IOException {
        try {
            status = 0;
            QueryResult answer = client.query(new Query(command, null, true));
            String error = errorOf(answer);
            if (error != null) {
                throw new IOException("InfluxDB refuses " + command + ": " + error + ". Make the database " + database
                        + " there, and allow writing to it.");
            }
            return answer;
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    private IOException failure(RuntimeException cause) {
        if (status == 401 || status == 403) {
            return new IOException("InfluxDB at " + address + " refuses the log-in. Check username and password.");
        }
        String words = Causes.innermost(cause).strip();
        return new IOException(
                status == 0
                        ? "InfluxDB at " + address + " cannot be reached: " + words + ". Check that it is running."
                        : "InfluxDB at " + address + " answers " + status + ": "
                                + words.substring(0, Math.min(200, words.length()))
                                        .replaceFirst("\\.$", "") + (status < 500 ? ". Check url and database." : "."));
    }

    @Override
    public void close() {
        client.close();
    }
}
