package io.epistream.service.mirror.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Answer;
import io.epistream.schemas.internal.http.Proxies;
import io.epistream.service.export.AvroJson;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A client of a registry with Confluent's REST API. It follows no redirect, so its credentials go to one host only. */
public final class SchemaRegistry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int MAX_QUOTED = 300;
    private static final int MAX_BYTES = 1 << 20;

    /** The error code for a subject that is missing. */
    private static final int NO_SUBJECT = 40_401;

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Proxies proxies = Proxies.fromEnvironment();
    private final HttpClient client = proxies.client();
    /** Without credentials, so it can be logged. */
    private final String address;

    private final @Nullable String authorization;

    /**
     * A registry with at most one kind of credentials.
     *
     * @param url may hold user:password@
     * @param login user:password, for HTTP Basic authentication
     * @param token a bearer token
     */
    public SchemaRegistry(String url, @Nullable String login, @Nullable String token) {
        URI uri = parse(url);
        String authority = uri.getRawAuthority();
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        address = uri.getScheme() + "://" + host + uri.getRawPath().replaceFirst("/+$", "");
        String inUrl = uri.getUserInfo();
        if ((inUrl != null && login != null) || (token != null && (inUrl != null || login != null))) {
            throw new UserError("give the schema registry's credentials once: in its URL, as --schema-registry-auth"
                    + " or as --schema-registry-token");
        }
        String basic = login != null ? login : inUrl;
        if (basic != null && !basic.contains(":")) {
            throw new UserError(
                    "the schema registry's login must be USER:PASSWORD, or an API key and secret as KEY:SECRET");
        }
        if (token != null && !token.matches("\\p{Graph}+")) {
            throw new UserError("--schema-registry-token must be one word of ASCII characters");
        }
        if (basic != null) {
            authorization = Proxies.basic(basic);
        } else {
            authorization = token == null ? null : "Bearer " + token;
        }
    }

    /** The error does not quote the URL, which may hold a password. */
    private static URI parse(String url) {
        UserError unusable =
                new UserError("--schema-registry must be one URL such as https://registry.example.org:8081,"
                        + " with no query and no underscore in the host");
        try {
            URI uri = new URI(url);
            if (!String.valueOf(uri.getScheme()).matches("https?") || uri.getHost() == null || uri.getQuery() != null) {
                throw unusable;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw unusable;
        }
    }

    /** The schema's id under a subject. Registering a schema again is harmless, and gives the same id. */
    int register(String subject, Schema schema) {
        Answer answer = post("/subjects/" + subject + "/versions", schema);
        // Registering creates the subject, so a registry that calls it missing is hiding a refusal, as Karapace does.
        boolean denied = answer.status() == 403
                || (answer.status() == 404
                        && json(answer.body()).path("error_code").asInt() == NO_SUBJECT);
        if (denied) {
            // Credentials that may only read are enough once someone else has registered the schema.
            Answer found = post("/subjects/" + subject, schema);
            answer = found.status() == 200 ? found : answer;
        }
        JsonNode body = json(answer.body());
        if (answer.status() == 200 && body.path("id").isInt()) {
            return body.path("id").intValue();
        }
        String said = StringUtils.abbreviate(body.path("message").asText(), MAX_QUOTED);
        throw new UserError(this + " answered " + answer.status() + (said.isEmpty() ? "" : " (" + said + ")")
                + " for the subject " + subject + advice(denied ? 403 : answer.status()));
    }

    private static String advice(int status) {
        return switch (status) {
            case 401 -> "; check --schema-registry-auth or --schema-registry-token";
            case 403 ->
                "; the login of --schema-registry-auth or --schema-registry-token may not write it:"
                        + " allow that, or run once with a login that may";
            case 407 -> "; " + Proxies.REFUSED;
            case 409 -> "; the subject holds another program's schema, so delete it or choose another --topic-prefix";
            case 200, 301, 302, 307, 308, 404 -> "; check that --schema-registry is the root of the registry's API";
            default -> "";
        };
    }

    private Answer post(String path, Schema schema) {

        HttpRequest.Builder request = proxies.request(URI.create(address + path))
                .timeout(TIMEOUT)
                .header("Content-Type", MEDIA_TYPE)
                .header("Accept", MEDIA_TYPE + ", application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(AvroJson.bytes(Map.of("schema", schema.toString()))));
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        try {
            Answer answer = Answer.to(request.build(), client, MAX_BYTES, TIMEOUT);
            if (!answer.whole()) {
                throw new UserError(
                        this + " answered " + answer.status() + ", but its answer was cut off or did not end");
            }
            return answer;
        } catch (HttpTimeoutException e) {
            throw new UserError(this + " did not answer within " + TIMEOUT.toSeconds() + " seconds", e);
        } catch (IOException e) {
            throw new UserError(
                    this + " cannot be reached: " + (e instanceof ConnectException ? "no connection" : e), e);
        }
    }

    private static JsonNode json(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    @Override
    public String toString() {
        return "the schema registry at " + address;
    }
}
