package io.epistream.service.mirror.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaRegistryTest {
    private static final Schema SCHEMA = Schema.create(Schema.Type.INT);

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** Returns the host and port. */
    private String answering(int status, String body) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void shouldSendEachKindOfCredentials() throws IOException {
        String host = answering(200, "{\"id\": 7}");
        assertThat(List.of(
                        new SchemaRegistry("http://" + host, null, null),
                        new SchemaRegistry("http://a:b%40@" + host + "/apis/ccompat/v7/", null, null),
                        new SchemaRegistry("http://" + host, "a:b@", null),
                        new SchemaRegistry("http://" + host, null, "t0ken")))
                .allSatisfy(
                        registry -> assertThat(registry.register("s", SCHEMA)).isEqualTo(7));
        assertThat(requests)
                .containsExactly(
                        "/subjects/s/versions null",
                        "/apis/ccompat/v7/subjects/s/versions Basic YTpiQA==",
                        "/subjects/s/versions Basic YTpiQA==",
                        "/subjects/s/versions Bearer t0ken");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "401 | {\"message\": \"Unauthorized\"} | --schema-registry-auth",
                "409 | {\"message\": \"Incompatible\"} | 409 (Incompatible) for the subject s",
                "307 | moved | the root of the registry",
                "200 | <html>Sign in</html> | the root of the registry"
            })
    void shouldSayWhyItFailedWithoutThePassword(int status, String body, String words) throws IOException {
        SchemaRegistry registry = new SchemaRegistry("http://ana:s3cret@" + answering(status, body), null, null);
        assertThatThrownBy(() -> registry.register("s", SCHEMA))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("s3cret");
        assertThat(requests).hasSize(1);
    }
}
