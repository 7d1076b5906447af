package io.epistream.service.delivery;

import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Alert;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Sends digests to one mailbox, as plain text, in which a name from a feed is no markup. */
final class Email extends Receiver {
    static final String KIND = "email";

    private static final int MAX_CHARACTERS = 100_000;
    private static final int MAX_SUBJECT = 120;

    /** So that one pull's alerts fill a few messages, and not an inbox. */
    private static final Duration SPACING = Duration.ofSeconds(15);

    private final SmtpServer server;
    private final InternetAddress to;
    private final InternetAddress from;

    Email(String given, SmtpServer server, @Nullable String sender) {
        super(KIND, given);
        this.server = server;
        to = parse(addressIn(given))
                .orElseThrow(() -> new UserError(
                        "--email must be one address such as desk@example.org, or NAME=ADDRESS; repeat it for more"));
        from = sender != null
                ? parse(sender)
                        .orElseThrow(
                                () -> new UserError("--email-from must be one address such as epistream@example.org"))
                : parse(server.user()).or(() -> parse("epistream" + domain(to))).orElseThrow();
    }

    private static Optional<InternetAddress> parse(String text) {
        try {
            InternetAddress address = new InternetAddress(text, true);
            // Encodes a display name that is not ASCII.
            address.setPersonal(address.getPersonal(), "UTF-8");
            return Optional.of(address)
                    .filter(one -> !one.isGroup()
                            && one.getAddress().matches("\\p{Graph}+@\\p{Graph}+")
                            && text.equals(Digest.oneLine(text)));
        } catch (AddressException | UnsupportedEncodingException malformed) {
            return Optional.empty();
        }
    }

    /** With its @. */
    private static String domain(InternetAddress address) {
        return address.getAddress().substring(address.getAddress().lastIndexOf('@'));
    }

    @Override
    List<String> secrets() {
        return server.secrets();
    }

    @Override
    int batchSize(List<Alert> waiting) {
        return Digest.fitting(
                waiting, MAX_CHARACTERS, alert -> Digest.line(alert).length());
    }

    @Override
    Duration spacing() {
        return SPACING;
    }

    /** No refusal is for good: servers answer a wrong sender, a full mailbox and a wrong login with permanent codes too. */
    @Override
    Optional<Refusal> send(List<Alert> alerts) {
        try {
            server.send(message(alerts));
            return Optional.empty();
        } catch (MessagingException e) {
            return Optional.of(new Refusal(FailureCause.ofMail(this, e), false, Duration.ZERO));
        }
    }

    private MimeMessage message(List<Alert> alerts) throws MessagingException {
        String text = alerts.stream().map(Digest::line).collect(Collectors.joining("\r\n\r\n", "", "\r\n"));
        String names = alerts.stream().map(Alert::getName).distinct().collect(Collectors.joining(", "));
        // A mail program would decode a name that is written as an encoded word.
        String subject = Digest.oneLine(Digest.title(alerts) + ": " + names).replace("=?", "= ?");
        MimeMessage message = server.newMessage();
        message.setFrom(from);
        message.setRecipient(Message.RecipientType.TO, to);
        message.setSubject(StringUtils.abbreviate(subject, MAX_SUBJECT), "UTF-8");
        message.setText(text, "UTF-8");
        message.setHeader("Auto-Submitted", "auto-generated");
        message.saveChanges();
        // A digest that is sent again after a crash has the same id, by which many mailboxes drop it.
        message.setHeader("Message-ID", "<" + hash(to.getAddress() + text).substring(0, 32) + domain(from) + ">");
        return message;
    }
}
