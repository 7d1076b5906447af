package io.epistream.service.delivery;

import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Alert;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Somewhere that alerts are sent. Its address may be a secret, so it is known by a name that it is given, or else by a hash. */
public abstract sealed class Receiver permits HttpReceiver, Email {
    static final String NAME = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";
    private static final Pattern NAMED = Pattern.compile("(" + NAME + ")=(.*)");
    private static final Pattern HASHED = Pattern.compile("([a-z]+)-[0-9a-f]{12}");
    private static final List<String> KINDS = List.of(Webhook.KIND, Slack.KIND, Teams.KIND, Email.KIND);

    private final String kind;
    private final String hashedName;
    private final String name;

    /** The receiver that the option {@code --kind} names with {@code given}, which is ADDRESS or NAME=ADDRESS. */
    Receiver(String kind, String given) {
        this.kind = kind;
        hashedName = kind + "-" + hash(addressIn(given)).substring(0, 12);
        Matcher named = NAMED.matcher(given);
        name = named.matches() ? named.group(1) : hashedName;
    }

    /** @deprecated use {@link #webhook(String, String, List)} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Receiver webhook(String url, @Nullable String secret) {
        return webhook(url, secret, List.of());
    }

    /**
     * A generic webhook, signed if there is a secret. A URL of Slack's gets Slack's format, the only one that it takes.
     *
     * @param headers more headers, each written as "Header: value", or as "NAME=Header: value" for one receiver
     */
    public static Receiver webhook(String url, @Nullable String secret, List<String> headers) {
        return "hooks.slack.com"
                        .equalsIgnoreCase(HttpReceiver.parse(Webhook.KIND, url).getHost())
                ? slack(url)
                : new Webhook(
                        url, secret, headers.stream().map(WebhookHeader::parse).toList());
    }

    public static Receiver slack(String url) {
        return new Slack(url);
    }

    /** A Workflows webhook of Microsoft Teams. */
    public static Receiver teams(String url) {
        return new Teams(url);
    }

    /**
     * A mailbox.
     *
     * @param smtp the URL of the mail server, with its login
     * @param from the sender's address; null for the login if that is an address, or else epistream at the mailbox's domain
     */
    public static Receiver email(String address, String smtp, @Nullable String from) {
        return new Email(address, new SmtpServer(smtp), from);
    }

    /** Refuses two receivers of one name, and a header that no webhook would get. */
    public static void checkTogether(List<Receiver> receivers, List<String> headers) {
        Map<String, String> hashes = new HashMap<>();
        for (Receiver receiver : receivers) {
            if (!hashes.computeIfAbsent(receiver.name, first -> receiver.hashedName)
                    .equals(receiver.hashedName)) {
                throw new UserError("two receivers are named " + receiver.name);
            }
        }
        for (WebhookHeader header : headers.stream().map(WebhookHeader::parse).toList()) {
            if (header.receiver() != null
                    && receivers.stream().noneMatch(one -> one instanceof Webhook && header.appliesTo(one.name))) {
                throw new UserError("--webhook-header " + header.name() + " is for a name that no webhook has");
            }
        }
    }

    static String addressIn(String given) {
        Matcher named = NAMED.matcher(given);
        return named.matches() ? named.group(2) : given;
    }

    /** SHA-256, in hexadecimal. */
    static String hash(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }

    /** The name in logs, metrics and its consumer group. */
    public final String name() {
        return name;
    }

    final String kind() {
        return kind;
    }

    /** The name that its address alone would give it. */
    final String hashedName() {
        return hashedName;
    }

    /** The kind of an unnamed receiver, from the name that it goes by; empty for a name that a user chose. */
    static Optional<String> kindOfUnnamed(String name) {
        return Optional.of(HASHED.matcher(name))
                .filter(Matcher::matches)
                .map(hashed -> hashed.group(1))
                .filter(KINDS::contains);
    }

    /** What must not reach the log, if an answer or an exception repeats it. */
    abstract List<String> secrets();

    /** How many of these alerts, from the first on, go in the next message: at least one. */
    abstract int batchSize(List<Alert> waiting);

    /** How long to wait for more alerts before a message. */
    Duration gathering() {
        return Digest.GATHERING;
    }

    /** The least time between two messages. */
    Duration spacing() {
        return gathering();
    }

    /** Sends one message. Empty if it was taken. */
    abstract Optional<Refusal> send(List<Alert> alerts) throws IOException;

    /**
     * An answer that did not take a message.
     *
     * @param cause for the log, without secrets
     * @param forGood whether this very message will never be taken; any other refusal may pass
     * @param retryAfter how long the receiver asked to be left alone
     */
    record Refusal(String cause, boolean forGood, Duration retryAfter) {}
}
