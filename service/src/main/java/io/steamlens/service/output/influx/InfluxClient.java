package io.steamlens.service.output.influx;

import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.OkHttpClient;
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
    private static final int LINES_AT_ONCE = 5000;
    private static final int MOST_WARNINGS = 20;
    private static final Pattern PARTIAL = Pattern.compile("partial write.*dropped=([1-9]\\d{0,8})", Pattern.DOTALL);

    /** Without the path and query, which may hold a secret. */
    private final String address;

    private final String database;
    private final InfluxDB client;
    /** The last answer's HTTP status, which the client's exceptions leave out. Zero if there was none. */
    private int status;

    private int warnings;

    InfluxClient(URI address, String database, String username, String password) {
        this.address = address.getScheme() + "://" + address.getRawAuthority();
        this.database = database;
        OkHttpClient.Builder http = new OkHttpClient.Builder()
                .readTimeout(Duration.ofSeconds(30))
                .followRedirects(false)
                .addInterceptor(chain -> {
                    Response response = chain.proceed(chain.request());
                    status = response.code();
                    return response;
                });
        String base = address.toString().replaceFirst("/*$", "/");
        client = password.isEmpty()
                ? InfluxDBFactory.connect(base, http)
                : InfluxDBFactory.connect(base, username, password, http);
    }

    /** Gives the number of lines that were refused for good. */
    public int write(List<String> lines) throws IOException {
        int refused = 0;
        for (int from = 0; from < lines.size(); from += LINES_AT_ONCE) {
            refused += write(lines.subList(from, Math.min(lines.size(), from + LINES_AT_ONCE)), true);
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
                LOG.warn("InfluxDB refuses some lines for good, which stay in the store alone: {}", e.getMessage());
            }
            return counted ? Integer.parseInt(partial.group(1)) : 1;
        }
    }

    /** A TLS port or a proxy answers 400 to any request, and then the lines are not to blame. */
    private void failIfAllIsRefused() throws IOException {
        try {
            probe();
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

    void probe() throws IOException {
        query("SHOW DATABASES");
    }

    /** A query's error can come with status 200. */
    private void query(String command) throws IOException {
        try {
            status = 0;
            String error = errorOf(client.query(new Query(command, null, true)));
            if (error != null) {
                throw new IOException("InfluxDB refuses " + command + ": " + error + ". Make the database " + database
                        + " there, and allow writing to it.");
            }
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
