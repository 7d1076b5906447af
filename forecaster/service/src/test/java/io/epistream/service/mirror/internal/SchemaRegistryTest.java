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
import org.junit.jupiter.params.provider.ValueSource;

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
    @ValueSource(ints = {403, 404})
    void shouldNeedOnlyToReadASchemaThatIsRegistered(int denial) throws IOException {
        String host = answering(denial, "{\"error_code\": 40401, \"message\": \"Subject 's' not found.\"}");
        SchemaRegistry registry = new SchemaRegistry("http://" + host, "reader:pw", null);
        assertThatThrownBy(() -> registry.register("s", SCHEMA))
                .hasMessageContaining("may not write")
                .hasMessageNotContaining("root");

        server.createContext("/subjects/s", exchange -> {
            boolean write = exchange.getRequestURI().getPath().endsWith("/versions");
            exchange.sendResponseHeaders(write ? denial : 200, 0);
            exchange.getResponseBody().write((write ? "{\"error_code\": 40401}" : "{\"id\": 7}").getBytes(UTF_8));
            exchange.close();
        });
        assertThat(registry.register("s", SCHEMA)).isEqualTo(7);
    }

    @Test
    void shouldStopReadingAnEndlessAnswer() throws IOException {
        SchemaRegistry registry = new SchemaRegistry("http://" + answering(200, ""), null, null);
        server.createContext("/subjects", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });

        assertThatThrownBy(() -> registry.register("s", SCHEMA)).hasMessageContaining("did not end");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "401 | {\"message\": \"Unauthorized\"} | --schema-registry-auth",
                "409 | {\"message\": \"Incompatible\"} | 409 (Incompatible) for the subject s",
                "404 | {\"error_code\": 404} | the root of the registry",
                "407 | '' | HTTPS_PROXY",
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
