package io.epistream.service.delivery;

import static io.epistream.service.delivery.AlertSenderTest.alert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.junit5.GreenMailExtension;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.epistream.schemas.UserError;
import io.epistream.schemas.Workers;
import io.epistream.schemas.avro.Alert;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmailTest {
    private static final String PASSWORD = "s3cret+p@ss";

    @RegisterExtension
    final GreenMailExtension mail = new GreenMailExtension(ServerSetupTest.SMTP.dynamicPort());

    private Receiver desk(String login, String query) {
        mail.setUser("bot@example.org", "bot@example.org", PASSWORD);
        return Receiver.email(
                "desk=desk@example.net",
                "smtp://" + login + "127.0.0.1:" + mail.getSmtp().getPort() + query,
                null);
    }

    private static String refusal(Receiver receiver) throws IOException {
        Receiver.Refusal refusal = receiver.send(List.of(alert("A"))).orElseThrow();
        assertThat(refusal.forGood()).isFalse();
        return refusal.cause();
    }

    @Test
    void shouldSendADigestInWhichNamesStayTextAndRepeatItsId() throws Exception {
        Receiver desk = desk("", "");
        List<Alert> alerts =
                List.of(alert("<b>Zürich</b>"), alert("B\r\nBcc: x@example.com\r\n.\r\n"), alert("=?UTF-8?Q?x?="));
        assertThat(desk.send(alerts)).isEmpty();
        assertThat(desk.send(alerts)).isEmpty();

        assertThat(mail.getReceivedMessages()).hasSize(2);
        MimeMessage message = mail.getReceivedMessages()[0];
        assertThat(message.getAllRecipients()).singleElement().hasToString("desk@example.net");
        assertThat(message.getFrom()).singleElement().hasToString("epistream@example.net");
        assertThat(message.getContentType()).startsWith("text/plain");
        assertThat(message.getSubject())
                .startsWith("3 alerts from epistream: <b>Zürich</b>, B  Bcc")
                .endsWith("?UTF-8?Q?x?=");
        assertThat(message.getContent().toString().strip())
                .contains("Rt in <b>Zürich</b> rose above 1")
                .hasLineCount(5);
        assertThat(message.getMessageID()).isEqualTo(mail.getReceivedMessages()[1].getMessageID());
    }

    @Test
    void shouldSendAPasswordInTheClearOnlyWhenAsked() throws Exception {
        String login = "bot%40example.org:s3cret+p%40ss@";

        assertThat(refusal(desk(login, ""))).contains("offers no STARTTLS").doesNotContain("s3cret");
        assertThat(refusal(desk("", "?starttls=required"))).contains("offers no STARTTLS");
        assertThat(refusal(desk(login.replace("ss@", "@"), "?starttls=off")))
                .contains("535", "check the login")
                .doesNotContain("s3cret");
        assertThat(mail.getReceivedMessages()).isEmpty();

        assertThat(desk(login, "?starttls=optional").send(List.of(alert("A")))).isEmpty();
        assertThat(mail.getReceivedMessages()[0].getFrom()).singleElement().hasToString("bot@example.org");
    }

    @ParameterizedTest
    @CsvSource({"220-and more, does not end", "554 s3cret is wrong, refused by the mail server"})
    void shouldOutlastAServerThatRepeatsItselfForEver(String line, String words) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Workers workers = new Workers()) {
            workers.start("endless", () -> {
                try (Socket client = server.accept()) {
                    while (true) {
                        client.getOutputStream()
                                .write((line + "\r\n").repeat(100).getBytes(UTF_8));
                    }
                } catch (IOException hungUp) {
                    // The client has had enough.
                }
            });

            assertThat(refusal(Receiver.email(
                            "a@example.org", "smtp://a:s3cret@127.0.0.1:" + server.getLocalPort(), null)))
                    .contains(words)
                    .doesNotContain("s3cret");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "desk | smtp://h | | --email",
                "a@example.org,b@example.org | smtp://h | | --email",
                "a@example.org | smtp://h | nobody | --email-from",
                "a@example.org | http://a:s3cret@h | | --smtp",
                "a@example.org | smtp://a@b:s3cret@h | | --smtp",
                "a@example.org | smtp://s3cret@h | | --smtp",
                "a@example.org | smtp://a:s3cret@h?starttls=of | | --smtp"
            })
    void shouldRefuseBadSettingsWithoutThePassword(String to, String smtp, String from, String option) {
        assertThatThrownBy(() -> Receiver.email(to, smtp, from))
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith(option + " must")
                .hasMessageNotContaining("s3cret");
    }
}
