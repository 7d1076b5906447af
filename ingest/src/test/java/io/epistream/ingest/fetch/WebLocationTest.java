package io.epistream.ingest.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Proxies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebLocationTest {
    private static final byte[] BODY = "date,region\n2020-01-01,a\n".getBytes(UTF_8);

    private final List<String> conditions = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** A file whose requests get these answers in turn, and the last from then on. */
    private Location answering(HttpHandler... answers) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            conditions.add(String.valueOf(exchange.getRequestHeaders().getFirst("If-None-Match")));
            answers[Math.min(conditions.size(), answers.length) - 1].handle(exchange);
        });
        server.start();
        return Location.of(
                        "http://user:secret@127.0.0.1:" + server.getAddress().getPort() + "/data?key=secret",
                        Duration.ofSeconds(1))
                .resolve("a.csv");
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop(0);
        }
    }

    private static HttpHandler status(int status, String... header) {
        return exchange -> send(exchange, status, new byte[0], header);
    }

    private static void send(HttpExchange exchange, int status, byte[] body, String... headers) throws IOException {
        for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
        }
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static byte[] zipped(byte[] part, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            for (int i = 0; i < times; i++) {
                out.write(part);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void shouldUnzipAndThenAskOnlyForChanges() throws IOException {
        Location file = answering(
                exchange -> send(exchange, 200, zipped(BODY, 1), "ETag", "W/\"1\"", "Content-Encoding", "gzip"),
                status(304));
        for (int pull = 0; pull < 2; pull++) {
            assertThat(file.fetch().orElseThrow().hasSameContent(new Download("", BODY)))
                    .isTrue();
        }
        assertThat(conditions).containsExactly("null", "W/\"1\"");
        assertThat(file.name()).endsWith("/data/a.csv").doesNotContain("secret");
    }

    @Test
    void shouldAskByDateWhereThereIsNoETag() throws IOException {
        String modified = "Mon, 01 Jan 2024 00:00:00 GMT";
        Location file = answering(
                exchange -> send(exchange, 200, BODY, "Last-Modified", modified),
                exchange -> status(modified.equals(header(exchange, "If-Modified-Since")) ? 304 : 400)
                        .handle(exchange));
        assertThat(file.fetch()).isEqualTo(file.fetch());
    }

    private static String header(HttpExchange exchange, String name) {
        return String.valueOf(exchange.getRequestHeaders().getFirst(name));
    }

    @Test
    void shouldSendThePasswordOnlyToItsOwnServer() throws IOException {
        List<String> passwords = new CopyOnWriteArrayList<>();
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            passwords.add(header(exchange, "Authorization"));
            send(exchange, 200, BODY);
        });
        other.start();
        try {
            Location file = answering(status(302, "Location", "/moved"), exchange -> {
                passwords.add(header(exchange, "Authorization"));
                send(
                        exchange,
                        307,
                        new byte[0],
                        "Location",
                        "http://127.0.0.1:" + other.getAddress().getPort() + "/");
            });
            assertThat(file.fetch().orElseThrow().bytes()).isEqualTo(BODY);
            assertThat(passwords).containsExactly("Basic dXNlcjpzZWNyZXQ=", "null");
        } finally {
            other.stop(0);
        }
    }

    @Test
    void shouldStopFollowingRedirectsThatGoRound() throws IOException {
        assertThatThrownBy(answering(status(301, "Location", "again"))::fetch)
                .hasMessageContaining("more than 5 times");
    }

    @Test
    void shouldGoThroughAProxyWithBothPasswords() throws IOException {
        List<String> seen = new CopyOnWriteArrayList<>();
        answering(exchange -> {
            seen.addAll(List.of(
                    exchange.getRequestURI().toString(),
                    header(exchange, "Proxy-Authorization"),
                    header(exchange, "Authorization")));
            send(exchange, 200, BODY);
        });
        Proxies proxies = Proxies.of(Map.of(
                "HTTP_PROXY", "http://me:pw@127.0.0.1:" + server.getAddress().getPort()));
        WebLocation file = WebLocation.of("http://user:secret@feeds.invalid/a.csv", Duration.ofSeconds(5));
        assertThat(file.fetch(proxies.client(), proxies)).isPresent();
        assertThat(seen).containsExactly("http://feeds.invalid/a.csv", "Basic bWU6cHc=", "Basic dXNlcjpzZWNyZXQ=");
    }

    @Test
    void shouldTryAgainAfterAPassingFailure() throws IOException {
        assertThat(answering(status(500), status(429, "Retry-After", "0"), exchange -> send(exchange, 200, BODY))
                        .fetch())
                .isPresent();
    }

    @Test
    void shouldLeaveALongRetryAfterToThePoller() throws IOException {
        assertThatThrownBy(answering(status(429, "Retry-After", "1800"))::fetch)
                .isInstanceOfSatisfying(
                        Unavailable.class, e -> assertThat(e.retryAfter()).isEqualTo(Duration.ofMinutes(30)));
        assertThat(conditions).hasSize(1);
    }

    @Test
    void shouldGiveUpOnABodyThatStalls() throws IOException {
        Location file = answering(exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().write(BODY);
            exchange.getResponseBody().flush();
        });
        assertThatThrownBy(file::fetch).hasMessageContaining("no complete answer within 1 s");
    }

    @ParameterizedTest
    @CsvSource({"407, the proxy answered 407", "403, 403"})
    void shouldFailOnlyThePullWhenAProxyRefusesTheTunnel(int status, String cause) throws IOException {
        try (ServerSocket proxy = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            new Thread(() -> {
                        while (!proxy.isClosed()) {
                            try (Socket client = proxy.accept()) {
                                client.getInputStream().read(new byte[4096]);
                                client.getOutputStream()
                                        .write(("HTTP/1.1 " + status
                                                        + " No\r\nProxy-Authenticate: Basic\r\nContent-Length: 0\r\n\r\n")
                                                .getBytes(UTF_8));
                            } catch (IOException closed) {
                                return;
                            }
                        }
                    })
                    .start();
            Proxies proxies = Proxies.of(Map.of("HTTPS_PROXY", "http://127.0.0.1:" + proxy.getLocalPort()));
            WebLocation file = WebLocation.of("https://feeds.invalid/a.csv", Duration.ofSeconds(20));
            assertThatThrownBy(() -> file.fetch(proxies.client(), proxies))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining(cause);
        }
    }

    @ParameterizedTest
    @CsvSource({"200, limit of 256 MB", "403, answered 403"})
    void shouldGiveUpOnABodyWithoutEnd(int status, String cause) throws IOException {
        String url = answering(exchange -> {
                    exchange.sendResponseHeaders(status, 0);
                    while (true) {
                        exchange.getResponseBody().write(new byte[1 << 16]);
                    }
                })
                .name();
        Proxies proxies = Proxies.of(Map.of());
        WebRequests requests =
                new WebRequests("a.csv", URI.create(url), Duration.ofSeconds(20), proxies.client(), proxies);
        assertThatThrownBy(() -> requests.get(URI.create(url), Map.of(), Download.MAX_BYTES - (1 << 20)))
                .hasMessageContaining(cause);
    }

    @Test
    void shouldRefuseAFileOverTheLimitBeforeReadingIt() throws IOException {
        Location file = answering(exchange -> {
            exchange.sendResponseHeaders(200, 300L << 20);
            exchange.getResponseBody().flush();
        });
        assertThatThrownBy(file::fetch).hasMessageContaining("limit of 256 MB");
    }

    @Test
    void shouldRefuseAFileThatUnzipsToOverTheLimit() throws IOException {
        byte[] bomb = zipped(new byte[1 << 20], 257);
        assertThatThrownBy(() -> new Download("a.csv.gz", bomb))
                .hasMessage("a.csv.gz: the file is larger than the limit of 256 MB");
    }
}
