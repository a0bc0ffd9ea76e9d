package io.steamlens.service.output.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;

/** An address that takes JSON. */
final class Endpoint {
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final HttpRequest.Builder request;
    private final String host;
    private Optional<Long> clock = Optional.empty();

    Endpoint(HttpRequest.Builder request) {
        this.request = request;
        host = request.build().uri().getAuthority();
    }

    /** False if the body itself is refused, so that sending it again would not help. */
    boolean post(JsonNode body) throws IOException {
        int status = send(request.copy().POST(HttpRequest.BodyPublishers.ofString(body.toString())));
        if (status / 100 != 2 && !List.of(400, 413, 415, 422).contains(status)) {
            throw new IOException(host + " answers " + status + ". Check "
                    + (status < 500 && status != 429 ? "url and headers." : "the receiver."));
        }
        return status / 100 == 2;
    }

    /** Any answer will do, since a webhook need not take anything but a message. */
    void probe() throws IOException {
        send(request.copy().method("HEAD", HttpRequest.BodyPublishers.noBody()));
    }

    private int send(HttpRequest.Builder complete) throws IOException {
        try {
            HttpResponse<Void> answer = client.send(complete.build(), HttpResponse.BodyHandlers.discarding());
            clock = answer.headers().firstValue("Date").flatMap(Endpoint::parseDate);
            return answer.statusCode();
        } catch (IOException e) {
            throw new IOException(
                    host + " cannot be reached ("
                            + (e instanceof ConnectException ? "no connection" : Causes.innermost(e))
                            + "). Check that it is running.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Steamlens is stopping.");
        }
    }

    /** The time by its own clock at its last answer, to the whole second below; empty if it gave none. */
    Optional<Long> clock() {
        return clock;
    }

    private static Optional<Long> parseDate(String header) {
        try {
            return Optional.of(ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant()
                    .toEpochMilli());
        } catch (DateTimeException malformed) {
            return Optional.empty();
        }
    }
}
