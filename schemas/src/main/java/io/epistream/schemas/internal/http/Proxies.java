package io.epistream.schemas.internal.http;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that HTTP_PROXY, HTTPS_PROXY and NO_PROXY name, in either letter case. Without them, Java's own
 * properties apply. This machine is never reached through a proxy.
 */
public final class Proxies extends ProxySelector {
    /** What the status 407 means, for a message. */
    public static final String REFUSED =
            "the proxy wants a user and password, or refuses those in HTTPS_PROXY or HTTP_PROXY";

    private static final String NO_TUNNEL_PASSWORDS = "jdk.http.auth.tunneling.disabledSchemes";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|::1");
    private static final Pattern ADDRESS = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})");
    private static final Pattern NETWORK = Pattern.compile("([\\d.]+)/(\\d|[12]\\d|3[0-2])");

    private final Map<String, String> environment;

    static {
        // The JDK otherwise drops a proxy's password from the request that opens a tunnel for HTTPS. It reads this
        // once, with the first client or request, so every one of those is built by this class.
        if (System.getProperty(NO_TUNNEL_PASSWORDS) == null) {
            System.setProperty(NO_TUNNEL_PASSWORDS, "");
        }
    }

    /** Starting a client takes a while, so all feeds and receivers share one, which is made when the first needs it. */
    public static final class Shared {
        public static final Proxies PROXIES = fromEnvironment();
        public static final HttpClient CLIENT = PROXIES.client();

        private Shared() {}
    }

    private Proxies(Map<String, String> environment) {
        this.environment = environment;
    }

    public static Proxies fromEnvironment() {
        return of(System.getenv());
    }

    public static Proxies of(Map<String, String> environment) {
        return new Proxies(environment);
    }

    /** A client that uses the proxies and follows no redirect. Its requests have to come from {@link #request}. */
    public HttpClient client() {
        return HttpClient.newBuilder()
                .proxy(this)
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(CONNECT_TIMEOUT)
                .build();
    }

    /**
     * A request with the password of its proxy, if that has one. An authenticator would not do: with one, the JDK drops
     * the request's own Authorization header. A {@link UserError} says if the proxy's address is malformed.
     */
    public HttpRequest.Builder request(URI target) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target);
        URI proxy = proxyFor(target);
        return proxy == null || proxy.getUserInfo() == null
                ? request
                : request.setHeader("Proxy-Authorization", basic(proxy.getUserInfo()));
    }

    /** The value of a header that sends user:password. */
    public static String basic(String userInfo) {
        return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
    }

    /** The proxy's host and port, for a message; null if the target is reached directly. */
    public @Nullable String nameFor(URI target) {
        URI proxy = proxyFor(target);
        return proxy == null ? null : proxy.getHost() + ":" + port(proxy);
    }

    @Override
    public List<Proxy> select(URI target) {
        URI proxy = proxyFor(target);
        if (proxy != null) {
            return List.of(
                    new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.getHost(), port(proxy))));
        }
        ProxySelector java = ProxySelector.getDefault();
        return java == null || isExempt(target) ? List.of(Proxy.NO_PROXY) : java.select(target);
    }

    @Override
    public void connectFailed(URI target, SocketAddress proxy, IOException failure) {
        // There is no second proxy to fall back on, and the caller gets the failure.
    }

    private @Nullable URI proxyFor(URI target) {
        String name = "https".equalsIgnoreCase(target.getScheme()) ? "HTTPS_PROXY" : "HTTP_PROXY";
        String value = variable(name);
        if (value.isEmpty() || isExempt(target)) {
            return null;
        }
        // The value is not repeated, since it may hold a password.
        String expected = name + " must look like http://host:port or http://user:password@host:port";
        try {
            URI proxy = new URI(value.contains("://") ? value : "http://" + value);
            if (!"http".equalsIgnoreCase(proxy.getScheme()) || proxy.getHost() == null || proxy.getPort() > 65_535) {
                throw new UserError(expected);
            }
            return proxy;
        } catch (URISyntaxException e) {
            throw new UserError(expected);
        }
    }

    /** Lower case wins, as with curl. */
    private String variable(String name) {
        String lower =
                environment.getOrDefault(name.toLowerCase(Locale.ROOT), "").strip();
        return lower.isEmpty() ? environment.getOrDefault(name, "").strip() : lower;
    }

    private static int port(URI uri) {
        return uri.getPort() >= 0 ? uri.getPort() : "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    }

    private boolean isExempt(URI target) {
        String host = String.valueOf(target.getHost()).toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
        for (String entry : variable("NO_PROXY").toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
            String domain = entry.replaceAll("^\\*?\\.|[\\[\\]]", "");
            for (String name : List.of(host, host + ":" + port(target))) {
                if (entry.equals("*") || (!domain.isEmpty() && ("." + name).endsWith("." + domain))) {
                    return true;
                }
            }
            Matcher network = NETWORK.matcher(entry);
            if (network.matches() && address(host) >= 0 && address(network.group(1)) >= 0) {
                int hostBits = 32 - Integer.parseInt(network.group(2));
                if (address(host) >> hostBits == address(network.group(1)) >> hostBits) {
                    return true;
                }
            }
        }
        return LOOPBACK.matcher(host).matches();
    }

    /** An IPv4 address as a number; −1 for anything else. */
    private static long address(String text) {
        Matcher match = ADDRESS.matcher(text);
        if (!match.matches()) {
            return -1;
        }
        long address = 0;
        for (int part = 1; part <= 4; part++) {
            address = address << 8 | Integer.parseInt(match.group(part));
        }
        return address;
    }
}
