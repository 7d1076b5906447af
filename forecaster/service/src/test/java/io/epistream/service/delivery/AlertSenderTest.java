package io.epistream.service.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.epistream.model.alert.Crossing;
import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.estimate.Uncertain;
import io.epistream.schemas.avro.Alert;
import io.epistream.service.publish.Alerts;
import io.epistream.service.publish.Subject;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertSenderTest {
    private HttpServer server;
    private String url;
    private volatile int status = 200;
    private volatile byte[] body;
    private volatile Headers headers;

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            body = exchange.getRequestBody().readAllBytes();
            headers = exchange.getRequestHeaders();
            exchange.getResponseHeaders().add("Retry-After", status == 429 ? "90" : "0");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/T0KEN";
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    static Alert alert(String name) {
        return Alerts.of(
                new Subject("csv.a", name, "csv"),
                new Crossing(LocalDate.of(2021, 3, 1), Measure.RT, Side.ABOVE, new Uncertain(1.3, 0.1), 0.99, 1),
                "http://x");
    }

    private static AlertSender sender(Receiver receiver) {
        return new AlertSender(receiver, new SimpleMeterRegistry());
    }

    @Test
    void shouldSignTheAlertsJson() throws Exception {
        assertThat(sender(Receiver.webhook(url, "hush")).deliver(List.of(alert("A"))))
                .isEmpty();
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("hush".getBytes(UTF_8), "HmacSHA256"));
        assertThat(headers.getFirst("X-Epistream-Signature"))
                .isEqualTo("sha256=" + HexFormat.of().formatHex(mac.doFinal(body)));
        assertThat(new ObjectMapper().readTree(body).get("id").asText())
                .isEqualTo("csv.a:2021-03-01:RT:ABOVE")
                .isEqualTo(headers.getFirst("Idempotency-Key"));
    }

    @Test
    void shouldAlsoSignTheTimeOfSending() throws Exception {
        long before = Instant.now().getEpochSecond();
        sender(Receiver.webhook(url, "hush")).deliver(List.of(alert("A")));

        String timestamp = headers.getFirst("X-Epistream-Timestamp");
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("hush".getBytes(UTF_8), "HmacSHA256"));
        assertThat(Long.parseLong(timestamp)).isBetween(before, Instant.now().getEpochSecond());
        assertThat(headers.getFirst("X-Epistream-Signature-V2"))
                .isEqualTo("sha256="
                        + HexFormat.of()
                                .formatHex(mac.doFinal((timestamp + "." + new String(body, UTF_8)).getBytes(UTF_8))));
    }

    @Test
    void shouldSendTheUrlsCredentialsAndItsOwnHeadersOnly() {
        Receiver receiver = Receiver.webhook(
                "desk=" + url.replace("//", "//ana:p%40ss+1@"),
                null,
                List.of("X-All: a=b", "desk=X-Key: k: 1", "other=X-Other: 2"));
        sender(receiver).deliver(List.of(alert("A")));

        assertThat(receiver.name()).isEqualTo("desk");
        assertThat(Base64.getDecoder().decode(headers.getFirst("Authorization").substring("Basic ".length())))
                .asString(UTF_8)
                .isEqualTo("ana:p@ss+1");
        assertThat(Stream.of("X-All", "X-Key", "X-Other").map(headers::getFirst))
                .containsExactly("a=b", "k: 1", null);
    }

    @Test
    void shouldRefuseBadReceiversWithoutRepeatingThem() {
        assertThatThrownBy(() -> Receiver.webhook(url, null, List.of("Bearer T0KEN")))
                .hasMessageContaining("Header: value")
                .hasMessageNotContaining("T0KEN");
        assertThatThrownBy(() -> Receiver.webhook(url, null, List.of("Host: T0KEN")))
                .hasMessageNotContaining("T0KEN");
        assertThatThrownBy(() -> Receiver.checkTogether(
                        List.of(Receiver.slack("a=" + url), Receiver.slack("a=" + url + "2")), List.of()))
                .hasMessage("two receivers are named a");
        assertThatThrownBy(() -> Receiver.checkTogether(List.of(Receiver.webhook(url, null)), List.of("dsk=X-Key: 1")))
                .hasMessageContaining("no webhook has");
    }

    @Test
    void shouldSendSlackADigestInWhichNamesStayText() throws IOException {
        sender(Receiver.slack(url)).deliver(List.of(alert("<!channel> & co"), alert("B\nforged")));
        String text = new ObjectMapper().readTree(body).get("text").asText();
        assertThat(text)
                .startsWith("2 alerts")
                .contains("&lt;!channel&gt; &amp; co")
                .hasLineCount(3);
    }

    @ParameterizedTest
    @CsvSource({"200, true", "200, false", "503, true", "503, false"})
    void shouldGoByTheStatusOfAnAnswerThatIsEndlessOrStalls(int answered, boolean endless) {
        server.createContext("/T0KEN", exchange -> {
            exchange.sendResponseHeaders(answered, 0);
            exchange.getResponseBody().flush();
            while (endless) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });

        assertThat(sender(Receiver.webhook(url, null))
                        .deliver(List.of(alert("A")))
                        .isEmpty())
                .isEqualTo(answered == 200);
    }

    @Test
    void shouldKeepAnAlertWhoseMessageCannotBeMade() {
        Alert broken = alert("A");
        broken.setLink(null);

        assertThat(sender(Receiver.teams(url)).deliver(List.of(broken))).contains(Duration.ofSeconds(1));
    }

    @Test
    void shouldSplitABacklogIntoCardsThatTeamsTakes() throws IOException {
        Receiver teams = Receiver.teams(url);
        List<Alert> waiting = new ArrayList<>(Collections.nCopies(150, alert("Île-de-France")));
        waiting.addAll(Collections.nCopies(3, alert("<😷{".repeat(20_000))));
        status = 202;
        int cards = 0;
        for (; !waiting.isEmpty(); cards++) {
            List<Alert> batch = waiting.subList(0, teams.batchSize(waiting));
            assertThat(sender(teams).deliver(batch)).isEmpty();
            assertThat(card().get("body")).hasSize(1 + batch.size());
            batch.clear();
        }

        assertThat(cards).isBetween(4, 10);
        assertThat(teams.spacing().multipliedBy(25)).isGreaterThanOrEqualTo(Duration.ofMinutes(5));
    }

    /** The last request's card, checked against what Microsoft's documentation asks of it. */
    private JsonNode card() throws IOException {
        assertThat(headers.getFirst("Content-Type")).isEqualTo("application/json");
        assertThat(Math.max(body.length, 2 * new String(body, UTF_8).length())).isLessThan(28_000);
        JsonNode message = new ObjectMapper().readTree(body);
        assertThat(message.get("type").asText()).isEqualTo("message");
        assertThat(message.at("/attachments/0/contentType").asText())
                .isEqualTo("application/vnd.microsoft.card.adaptive");
        JsonNode card = message.at("/attachments/0/content");
        assertThat(card.get("type").asText()).isEqualTo("AdaptiveCard");
        assertThat(card.get("version").asText()).matches("1\\.[2-5]");
        return card;
    }

    @Test
    void shouldSendTeamsACardInWhichNamesStayText() throws IOException {
        String name = "[a](http://y) <at>boss</at> {{DATE(2021-03-01T06:00:00Z)}}";
        sender(Receiver.teams(url)).deliver(List.of(alert(name)));

        assertThat(card().at("/body/0/text").asText()).isEqualTo("1 alert from epistream");
        JsonNode run = card().at("/body/1/inlines/0");
        assertThat(run.get("type").asText()).isEqualTo("TextRun");
        assertThat(run.get("text").asText()).doesNotContain("<at>", "{{");
        assertThat(run.get("text").asText().replace("\u200B", "")).contains(name);
        assertThat(card().findValuesAsText("url")).containsExactly("http://x/regions/csv.a");
    }

    @Test
    void shouldKeepAlertsWhileAWorkflowIsTurnedOff() {
        status = 400;

        assertThat(sender(Receiver.teams(url)).deliver(List.of(alert("A")))).isPresent();
    }

    @Test
    void shouldBackOffUntilTheReceiverTakesOrRejectsTheAlert() {
        Receiver receiver = Receiver.webhook(url, null);
        AlertSender sender = sender(receiver);
        List<Alert> alerts = List.of(alert("A"));
        status = 503;
        assertThat(sender.deliver(alerts)).contains(Duration.ofSeconds(1));
        assertThat(sender.deliver(alerts)).contains(Duration.ofSeconds(2));
        status = 429;
        assertThat(sender.deliver(alerts)).contains(Duration.ofSeconds(90));
        assertThat(sender.isFailing()).isTrue();
        status = 400;
        assertThat(sender.deliver(alerts)).isEmpty();
        assertThat(receiver.name()).doesNotContain("T0KEN");
    }
}
