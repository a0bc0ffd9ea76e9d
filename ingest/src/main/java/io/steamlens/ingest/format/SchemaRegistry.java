package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** Fetches Avro schemas by id from a registry that has Confluent's REST API. */
final class SchemaRegistry {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int MOST_REMEMBERED = 1000;

    private final URI address;
    private final String login;
    private final HttpClient client = HttpClient.newBuilder()
            .connectTimeout(PATIENCE)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    private final Map<Integer, Optional<Schema>> schemas = new HashMap<>();

    /** The log-in is NAME:PASSWORD, or empty. */
    SchemaRegistry(URI address, String login) {
        this.address = address;
        this.login = login;
    }

    static URI address(String text) {
        if (!text.matches("https?://[\\w.\\[\\]:-]+(/[\\w./~%-]*)?")) {
            throw new BadTextException(
                    "is not a web address. Write it like http://registry:8081, with any log-in under registry_login.");
        }
        return URI.create(text.replaceFirst("/*$", "/"));
    }

    /** Throws an {@link UncheckedIOException} while the registry does not answer, since that is no fault of the record's. */
    Schema find(int id) {
        if (schemas.size() > MOST_REMEMBERED) {
            schemas.clear();
        }
        return schemas.computeIfAbsent(id, this::fetch)
                .orElseThrow(() ->
                        new BadTextException("the registry has no Avro schema of the id " + id + ". Check registry"));
    }

    private Optional<Schema> fetch(int id) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(address.resolve("schemas/ids/" + id)).timeout(PATIENCE);
        if (!login.isEmpty()) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        try {
            HttpResponse<byte[]> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            // The registry's own code for a schema that it lacks. Any other 404 is of a wrong address.
            if (answer.statusCode() == 404 && new String(answer.body(), UTF_8).contains("40403")) {
                return Optional.empty();
            }
            if (answer.statusCode() != 200) {
                throw new IOException("it answers " + answer.statusCode());
            }
            List<String> texts = new ArrayList<>();
            Json.eachObject(
                    answer.body(), found -> texts.add(found.path("schema").asText()));
            return Optional.of(new Schema.Parser().parse(String.join("", texts)));
        } catch (AvroRuntimeException ofAnotherKind) {
            return Optional.empty();
        } catch (IOException | BadTextException e) {
            throw failure(Causes.innermost(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("Steamlens is stopping");
        }
    }

    private UncheckedIOException failure(String cause) {
        String message = "the schema registry at " + address.getAuthority() + " gives no schema (" + cause
                + "). Check that it is running, and registry and registry_login";
        return new UncheckedIOException(message, new IOException(message));
    }
}
