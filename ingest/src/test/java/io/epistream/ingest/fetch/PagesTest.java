package io.epistream.ingest.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.epistream.ingest.Pulls;
import io.epistream.ingest.Tables;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Proxies;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server has five days of one town, and sends them two at a time. */
class PagesTest {
    private final List<Integer> counts = new CopyOnWriteArrayList<>(List.of(11, 12, 13, 14, 15));
    private final Tables tables = new Tables();
    private HttpServer server;

    private record Reply(int status, String body, String link) {
        Reply(String body) {
            this(200, body, "");
        }
    }

    /** The reply depends on the number at the end of the query, and has its body's ETag. */
    private Location serving(IntFunction<Reply> replies) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/cases", exchange -> {
            Reply reply = replies.apply(
                    Integer.parseInt("0" + exchange.getRequestURI().getQuery().replaceFirst(".*\\D", "")));
            String tag = "\"" + reply.body.hashCode() + "\"";
            exchange.getResponseHeaders().add("ETag", tag);
            if (tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
                exchange.sendResponseHeaders(304, -1);
            } else {
                if (!reply.link.isEmpty()) {
                    exchange.getResponseHeaders().add("Link", reply.link);
                }
                exchange.sendResponseHeaders(reply.status, 0);
                exchange.getResponseBody().write(reply.body.getBytes(UTF_8));
            }
            exchange.close();
        });
        server.start();
        return Location.of(url() + "?key=secret", Duration.ofSeconds(20));
    }

    private String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/api/cases";
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop(0);
        }
    }

    private Stream<String> rows(int from, String form) {
        return IntStream.range(from, Math.min(from + 2, counts.size()))
                .mapToObj(i -> form.formatted(LocalDate.of(2024, 3, 1 + i), counts.get(i)));
    }

    /** As Socrata does, it leaves out a key that has no value. */
    private String list(int from) {
        return rows(from, "{'date':'%s','new_cases':%d" + (from == 2 ? ",'note':'x'}" : "}"))
                .collect(Collectors.joining(",", "[", "]"))
                .replace('\'', '"');
    }

    private Reply wrapped(int from, String link) {
        String next =
                from + 2 < counts.size() ? link.replace("URL", url()).replace("N", "" + (from + 2)) : "'next':null";
        return new Reply("{\"results\":" + list(from) + "," + next.replace('\'', '"') + "}");
    }

    private Reply linked(int from, String body) {
        return new Reply(
                200,
                body,
                from + 2 < counts.size() ? "<?at=0>; rel=\"first\", <?a=b,c&at=" + (from + 2) + ">; rel=\"next\"" : "");
    }

    private void assertWhole(Location location) {
        assertThat(Pulls.lines(tables.pull(location.fetch().orElseThrow().bytes())).stream()
                        .map(line -> Integer.valueOf(line.replaceFirst(".*=", ""))))
                .isEqualTo(counts);
        assertThat(tables.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'next':'URL?at=N'",
                "'links':{'next':'?at=N'}",
                "'@odata.nextLink':'cases?at=N'",
                "'_links':{'next':{'href':'/api/cases?at=N'}}",
                "'links':[{'href':'URL?at=0','rel':'self'},{'href':'URL?at=N','rel':'next'}]"
            })
    void shouldFollowALinkInTheReplyAndSeeAChangeOnALaterPage(String link) throws IOException {
        Location location = serving(from -> wrapped(from, link));
        assertWhole(location);
        counts.set(4, 99);
        assertWhole(location);
    }

    @Test
    void shouldFollowTheLinkHeaderAlsoOnceASecondPageAppears() throws IOException {
        Location location = serving(from -> linked(from, list(from)));
        counts.subList(2, 5).clear();
        assertWhole(location);
        counts.addAll(List.of(7, 8, 9));
        assertWhole(location);
    }

    @Test
    void shouldStopAtCkansEmptyPageButNotAtAnothers() throws IOException {
        assertWhole(serving(from -> new Reply("{\"result\":{\"fields\":[{\"id\":\"date\"}],\"records\":" + list(from)
                + ",\"_links\":{\"next\":\"?at=" + (from + 2) + "\"}}}")));
        stop();
        assertWhole(serving(from -> from == 9
                ? new Reply("{\"results\":[],\"next\":\"?at=2\"}")
                : wrapped(from, from == 0 ? "'next':'?at=9'" : "'next':'?at=N'")));
    }

    @Test
    void shouldCountTheOffsetUpToAnEmptyPage() throws IOException {
        assertWhole(serving(from -> new Reply(list(from))).pagedBy("$offset"));
        stop();
        assertWhole(serving(from ->
                        new Reply(rows(from, "\r\n\"%s\",%d").collect(Collectors.joining("", "date,new_cases", ""))))
                .pagedBy("skip"));
        stop();
        assertWhole(serving(from -> new Reply(
                        rows(from, ",[\"%s\",%d]").collect(Collectors.joining("", "[[\"date\",\"new_cases\"]", "]"))))
                .pagedBy("skip"));
    }

    @Test
    void shouldFailIfTheServerIgnoresTheOffset() throws IOException {
        assertThatThrownBy(serving(from -> new Reply(list(0))).pagedBy("skip")::fetch)
                .hasMessageContaining("does not know the offset skip");
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            'next':'http://localhost:PORT/api/cases?at=N', on another server
            'next':'?at=0', page 2 repeats
            'next':'?at=2', in a circle
            'next':'/gone', 404 for page 2
            'exceededTransferLimit':true, no link to them
            'next_cursor':'abc', no link to them
            """)
    void shouldFailRatherThanReadSomePages(String link, String cause) throws IOException {
        Location location = serving(from ->
                wrapped(from, link.replace("PORT", "" + server.getAddress().getPort())));
        assertThatThrownBy(location::fetch)
                .isInstanceOf(UserError.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("secret");
    }

    @Test
    void shouldFailIfALaterPageIsNoTable() throws IOException {
        assertThatThrownBy(serving(from -> linked(from, from == 0 ? list(0) : "<html>Sign in</html>"))::fetch)
                .hasMessageContaining("page 2 cannot be joined");
    }

    @Test
    void shouldHoldAllPagesTogetherToTheLimit() throws IOException {
        serving(from -> new Reply(list(0)));
        Proxies proxies = Proxies.of(Map.of());
        URI uri = URI.create(url() + "?at=0");
        WebRequests requests = new WebRequests("t", uri, Duration.ofSeconds(20), proxies.client(), proxies);
        assertThatThrownBy(() -> requests.get(uri, Map.of(), Download.MAX_BYTES - 10))
                .hasMessageContaining("limit of 256 MB");
    }

    @Test
    void shouldWarnOfASavedFirstPageOnly() {
        tables.pull("{\"next\":\"/cases?page=2\",\"results\":" + list(0) + "}");
        assertThat(tables.warnings).singleElement().asString().contains("\"next\" says that more pages follow");
        for (String whole : List.of(
                "{\"next\":\"2024-04-01\",\"has_more\":false,\"results\":" + list(0) + "}",
                rows(0, "{\"date\":\"%s\",\"new_cases\":%d,\"next\":\"/a\"}\n").collect(Collectors.joining()))) {
            tables.pull(whole);
            assertThat(tables.warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {999, 1000, 1001})
    void shouldWarnOfExactlyAsManyRowsAsSocrataSends(int rows) {
        tables.pull(IntStream.range(0, rows)
                .mapToObj(i -> "{\"date\":\"" + LocalDate.of(2020, 1, 1).plusDays(i) + "\",\"new_cases\":5}")
                .collect(Collectors.joining(",", "[", "]")));
        assertThat(tables.warnings).hasSize(rows == 1000 ? 1 : 0).allMatch(warning -> warning.contains("Socrata"));
    }
}
