package io.epistream.service.delivery;

import io.epistream.schemas.UserError;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The mail server that {@code --smtp} names. A password goes to it only over TLS, unless its URL says otherwise. */
final class SmtpServer {
    private static final Pattern QUERY = Pattern.compile("starttls=(required|optional|off)");
    private static final int SUBMISSION_PORT = 587;
    private static final int TLS_PORT = 465;
    private static final int CONNECT_MILLIS = 10_000;

    private static final int REPLY_MILLIS = 30_000;

    private final String user;
    private final String password;
    private final Session session;

    SmtpServer(String url) {
        URI uri = parse(url);
        String[] login = Objects.requireNonNullElse(uri.getRawUserInfo(), ":").split(":", 2);
        user = decode(login[0]);
        password = decode(login[1]);
        boolean tls = uri.getScheme().equals("smtps");
        String starttls = tls
                ? "off"
                : uri.getQuery() != null
                        ? uri.getQuery().replaceFirst(".*=", "")
                        : user.isEmpty() ? "optional" : "required";
        Properties settings = new Properties();
        Map.<String, Object>of(
                        "host",
                        uri.getHost(),
                        "port",
                        uri.getPort() >= 0 ? uri.getPort() : tls ? TLS_PORT : SUBMISSION_PORT,
                        "ssl.enable",
                        tls,
                        "ssl.checkserveridentity",
                        true,
                        "starttls.enable",
                        !starttls.equals("off"),
                        "starttls.required",
                        starttls.equals("required"),
                        "connectiontimeout",
                        CONNECT_MILLIS,
                        "timeout",
                        REPLY_MILLIS,
                        "quitwait",
                        false,
                        "socketFactory.fallback",
                        false)
                .forEach((key, value) -> settings.setProperty("mail.smtp." + key, value.toString()));
        settings.put("mail.smtp.socketFactory", new LimitedSockets());
        session = Session.getInstance(settings);
    }

    @SuppressWarnings("UnusedException") // its message holds the password
    private static URI parse(String url) {
        try {
            URI uri = new URI(url);
            if (url.matches("smtps?://([^:@]+:[^@]+@)?[^@/?#]+/?(\\?.*)?")
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && (uri.getQuery() == null
                            || (uri.getScheme().equals("smtp")
                                    && QUERY.matcher(uri.getQuery()).matches()))) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // Refused below.
        }
        throw new UserError("--smtp must be smtp://[USER:PASSWORD@]HOST[:PORT][?starttls=required|optional|off], or"
                + " smtps://[USER:PASSWORD@]HOST[:PORT]; in the login, write @, / and # as %40, %2F and %23");
    }

    /** In a URL's login, unlike in a form, a plus is no space. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    /** Empty without a login. */
    String user() {
        return user;
    }

    /** The password, also as the mechanisms LOGIN and PLAIN send it. */
    List<String> secrets() {
        String plain = "\0" + user + "\0" + password;
        return Stream.concat(
                        Stream.of(user + plain, plain, password)
                                .map(text -> Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8))),
                        Stream.of(password))
                .toList();
    }

    MimeMessage newMessage() {
        return new MimeMessage(session);
    }

    void send(MimeMessage message) throws MessagingException {
        Transport transport = session.getTransport("smtp");
        try {
            transport.connect(user.isEmpty() ? null : user, user.isEmpty() ? null : password);
            transport.sendMessage(message, message.getAllRecipients());
        } finally {
            try {
                transport.close();
            } catch (MessagingException hungUp) {
                // Whether the message was taken is known by now.
            }
        }
    }
}
