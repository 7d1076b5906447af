package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.junit5.GreenMailExtension;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.cli.support.Relay;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A forecaster's process with each kind of receiver, behind a proxy and TLS. */
@Tag("full")
class ReceiversIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    @RegisterExtension
    final Loopback server = new Loopback();

    @RegisterExtension
    final Relay relay = new Relay(MACHINE);

    @RegisterExtension
    final GreenMailExtension mail = new GreenMailExtension(ServerSetupTest.SMTP.dynamicPort());

    private final Api api = Api.onFreePort();
    private final Cluster cluster = MACHINE.cluster().under("p" + api.port());
    private final Map<String, String> variables =
            new HashMap<>(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + relay.trust(), "no_proxy", "localhost"));

    @BeforeAll
    static void startBroker() {
        MACHINE.broker();
    }

    private Child forecaster(String options) {
        return MACHINE.start(
                variables,
                "forecaster --threads 1 --partitions 1 --topic-prefix",
                cluster.prefix(),
                "--data-dir",
                cluster.prefix(),
                "--port",
                api.port(),
                options);
    }

    private void sendAlerts(String... ids) {
        new Committed(cluster)
                .send(
                        cluster.nameOf(Topic.ALERTS),
                        "csv.a",
                        Stream.of(ids).map(id -> Fixtures.alert(id, 0)).toArray(byte[][]::new));
    }

    @Test
    void shouldStayUpWhileAProxyRefusesItsPasswordAndDeliverOnceItRelents() throws IOException {
        AtomicReference<String> valid = new AtomicReference<>("me:another");
        String proxy = "http://me:S3CRET@127.0.0.1:" + relay.proxy(server.port(), valid::get);
        variables.putAll(Map.of("http_proxy", proxy, "https_proxy", proxy));
        Map<String, Map<String, List<String>>> headers = new ConcurrentHashMap<>();
        for (String path : List.of("plain", "tunnel")) {
            server.on(path, exchange -> {
                headers.put(path, exchange.getRequestHeaders());
                Loopback.answer(exchange, 200, "");
            });
        }
        for (String part : List.of("key", "value")) {
            server.on(
                    "subjects/" + cluster.prefix() + ".avro.history-" + part + "/versions",
                    exchange -> Loopback.answer(exchange, 200, "{\"id\": 1}"));
        }
        List<String> direct = server.receive("direct");
        Child forecaster = forecaster(String.join(
                        " ",
                        "--webhook-header X-Key:k3y --webhook direct=" + server.url("direct"),
                        "--webhook plain=http://" + Relay.HOST + "/plain",
                        "--webhook tunnel=https://" + Relay.HOST + "/tunnel",
                        "--mirror avro --mirror-topics history --schema-registry https://" + Relay.HOST))
                .awaitLog("are at");
        sendAlerts("first");

        forecaster
                .awaitLog("plain answered 407 (the proxy")
                .awaitLog("tunnel answered 407 (the proxy")
                .awaitLog("answered 407 for the subject");
        eventually(() -> direct.size() == 1 && api.metric("epistream_delivery_undelivered") == 2);
        api.awaitReady();
        eventually(() -> api.json("/health").findPath("tunnel").path("failing").asBoolean());
        assertThat(api.metric("epistream_delivery_failures_total")).isGreaterThan(3);
        assertThat(api.metric("epistream_mirror_stalled")).isOne();

        valid.set("me:S3CRET");
        eventually(
                () -> api.metric("epistream_delivery_undelivered") == 0 && api.metric("epistream_mirror_stalled") == 0);
        assertThat(headers.get("plain").get("X-key")).containsExactly("k3y");
        assertThat(headers.get("tunnel").get("X-key")).containsExactly("k3y");
        assertThat(headers.get("tunnel").get("Proxy-authorization")).isNull();
        assertThat(relay.inTheClear).noneMatch(head -> head.startsWith("CONNECT") && head.contains("k3y"));
        assertThat(forecaster.stop().succeeded().err()).doesNotContain("S3CRET", "\tat ");
    }

    @Test
    void shouldKeepMailUntilTlsAndTheLoginAreRightAndPostToTeamsMeanwhile() throws Exception {
        mail.setUser("bot@example.org", "bot", "S3CRET");
        int starttls = relay.starttls(mail.getSmtp().getPort());
        List<String> cards = server.receive("flow");
        String receivers =
                "--email desk=desk@example.org --email-from alerts@example.org --teams " + server.url("flow");

        // The certificate is not for this name.
        variables.put("EPISTREAM_SMTP", "smtp://bot:S3CRET@localhost:" + starttls);
        Child first = forecaster(receivers).awaitLog("are at");
        sendAlerts("first", "second");
        first.awaitLog("desk has a mail server with which TLS failed");
        eventually(() -> !cards.isEmpty() && api.metric("epistream_delivery_undelivered") == 2);
        assertThat(first.stop().succeeded().err()).doesNotContain("S3CRET");
        assertThat(mail.getReceivedMessages()).isEmpty();

        variables.put("EPISTREAM_SMTP", "smtp://bot:S3CRET@127.0.0.1:" + starttls);
        forecaster(receivers + " --once").finish().succeeded();
        assertThat(mail.getReceivedMessages()).hasSize(1);
        assertThat(mail.getReceivedMessages()[0].getFrom()).singleElement().hasToString("alerts@example.org");
        assertThat(GreenMailUtil.getBody(mail.getReceivedMessages()[0])).contains("[first]", "[second]");
        assertThat(relay.inTheClear).allMatch(line -> line.matches("(EHLO .*|STARTTLS)\r\n"));

        sendAlerts("third");
        variables.put(
                "EPISTREAM_SMTP",
                "smtps://bot:S3CRET@127.0.0.1:" + relay.tls(mail.getSmtp().getPort()));
        forecaster(receivers + " --once").finish().succeeded();
        assertThat(mail.getReceivedMessages()).hasSize(2);
        assertThat(String.join("", cards))
                .contains("AdaptiveCard")
                .containsOnlyOnce("[first]")
                .containsOnlyOnce("[third]");
    }

    @Test
    void shouldDropOnlyTheBacklogOfARemovedReceiverThatIsForgotten() {
        Child first = forecaster("--webhook old=" + server.url("old") + " --webhook kept=" + server.url("kept"))
                .awaitLog("are at");
        sendAlerts("first", "second");
        eventually(() -> api.metric("epistream_delivery_undelivered") == 4);
        first.kill();

        assertThat(forecaster("--once --forget-receiver old --forget-receiver odl")
                        .finish()
                        .succeeded()
                        .err())
                .contains("2 alerts wait for kept", "odl: there has been no such receiver")
                .doesNotContain("wait for old");

        List<String> old = server.receive("old");
        List<String> kept = server.receive("kept");
        sendAlerts("third");
        forecaster("--once --webhook old=" + server.url("old") + " --webhook kept=" + server.url("kept"))
                .finish()
                .succeeded();
        assertThat(old).singleElement().asString().contains("third");
        assertThat(kept).hasSize(3);
    }

    @Test
    void shouldRefuseAMailboxWithoutAServer() {
        Cli.run("forecaster --email desk@example.org").failedWith(2, "--email needs a mail server");
    }
}
