package io.epistream.service.delivery;

import io.epistream.schemas.internal.http.Answer;
import io.epistream.schemas.internal.http.Proxies;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Words a failed request for the log: what happened and what would mend it, without the receiver's secrets. */
final class FailureCause {
    private static final int MAX_QUOTED = 160;

    /** A shorter piece of a URL, such as "v1", is no secret, and hiding it would garble ordinary words. */
    private static final int MIN_SECRET = 4;

    private FailureCause() {}

    static String of(Receiver receiver, URI url, Answer answer) {
        return "answered " + answer.status() + quoted(receiver, new String(answer.body(), StandardCharsets.UTF_8))
                + advice(url, answer);
    }

    private static String quoted(Receiver receiver, String text) {
        String said = hide(receiver, text).replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return said.isEmpty() ? "" : " \"" + StringUtils.abbreviate(said, MAX_QUOTED) + "\"";
    }

    private static String advice(URI url, Answer answer) {
        return switch (answer.status()) {
            case 301, 302, 303, 307, 308 ->
                " (a redirect to " + redirectTarget(url, answer)
                        + ", which is not followed: give the receiver its new URL)";
            case 401 ->
                " (unauthorized: its credentials are missing or wrong; give user:password@ in the URL, or --webhook-header)";
            case 403 -> " (forbidden: its credentials or its signature are refused)";
            case 404, 410 -> " (the hook is revoked or its URL is wrong: give the receiver a new URL)";
            case 405 -> " (the URL does not take POST)";
            case 407 -> " (" + Proxies.REFUSED + ")";
            case 429 -> " (too many requests)";
            default -> "";
        };
    }

    /** The scheme and the host alone, as the path would hold the same secret as the old one. */
    private static String redirectTarget(URI url, Answer answer) {
        try {
            URI target = url.resolve(answer.headers().firstValue("Location").orElse(""));
            return "a URL at " + target.getScheme() + "://" + target.getHost()
                    + (target.getPort() < 0 ? "" : ":" + target.getPort());
        } catch (IllegalArgumentException malformed) {
            return "a malformed URL";
        }
    }

    static String of(Receiver receiver, Exception failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        String cause;
        if (root instanceof UnresolvedAddressException || root instanceof UnknownHostException) {
            cause = "its host name is unknown";
        } else if (failure instanceof HttpTimeoutException || root instanceof SocketTimeoutException) {
            cause = "timed out";
        } else if (ExceptionUtils.indexOfType(failure, ConnectException.class) >= 0) {
            cause = "no connection";
        } else {
            cause = failure.getClass().getSimpleName() + quoted(receiver, String.valueOf(root.getMessage()));
        }
        return "did not answer (" + cause + ")";
    }

    static String ofMail(Receiver receiver, MessagingException failure) {
        String said = quoted(
                receiver, String.valueOf(ExceptionUtils.getRootCause(failure).getMessage()));
        if (ExceptionUtils.indexOfType(failure, SSLException.class) >= 0) {
            return "has a mail server with which TLS failed:" + said
                    + " (check the host, the port and the scheme of --smtp, and that Java trusts its certificate)";
        }
        if (ExceptionUtils.indexOfType(failure, IOException.class) >= 0) {
            return of(receiver, failure);
        }
        if (said.contains("does not support STARTTLS")) {
            return "has a mail server that offers no STARTTLS, so nothing was sent to it (to send in the clear, with any"
                    + " password, end --smtp with ?starttls=optional)";
        }
        return "was refused by the mail server:" + said
                + (failure instanceof AuthenticationFailedException ? " (check the login in --smtp)" : "");
    }

    private static String hide(Receiver receiver, String text) {
        String hidden = text;
        for (String secret : receiver.secrets()) {
            for (String piece : Pattern.compile("[/&=: ]").splitAsStream(secret).toList()) {
                hidden = piece.length() < MIN_SECRET ? hidden : hidden.replace(piece, "***");
            }
        }
        return hidden;
    }
}
