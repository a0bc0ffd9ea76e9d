package io.steamlens.service.output.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** An address that takes JSON. */
final class Endpoint {
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final HttpRequest.Builder request;
    private final String host;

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
            return client.send(complete.build(), HttpResponse.BodyHandlers.discarding())
                    .statusCode();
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
}
