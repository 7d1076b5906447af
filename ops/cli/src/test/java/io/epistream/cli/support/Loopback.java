package io.epistream.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An HTTP server that stands in for feeds and for the receivers of alerts. What a path answers can change at any time. */
public final class Loopback implements AfterEachCallback {
    private final Map<String, HttpHandler> handlers = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public Loopback() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(
                "/",
                exchange -> handlers.getOrDefault(
                                exchange.getRequestURI().getPath().substring(1), missing -> answer(missing, 404, ""))
                        .handle(exchange));
        server.setExecutor(threads);
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port() + "/" + path;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public void on(String path, HttpHandler handler) {
        handlers.put(path, handler);
    }

    /** Serves a file, with an ETag. */
    public void serve(String path, String text) {
        String etag = "\"" + text.hashCode() + "\"";
        on(path, exchange -> {
            exchange.getResponseHeaders().add("ETag", etag);
            boolean unchanged = etag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            answer(exchange, unchanged ? 304 : 200, unchanged ? "" : text);
        });
    }

    /** Serves JHU's files under jhu/, each up to its own number of days. */
    public void serveJhu(int cases, int deaths, int recovered) {
        serve(Fixtures.LOOK_UP, Fixtures.jhuLookUp());
        serve(Fixtures.JHU + "deaths_global.csv", Fixtures.jhuSeries(deaths, 60));
        serve(Fixtures.JHU + "recovered_global.csv", Fixtures.jhuSeries(recovered, 2));
        serve(Fixtures.JHU + "confirmed_global.csv", Fixtures.jhuSeries(cases, 1));
    }

    /** Takes posts, and returns the list that their bodies arrive in. */
    public List<String> receive(String path) {
        List<String> bodies = new CopyOnWriteArrayList<>();
        on(path, exchange -> {
            bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            answer(exchange, 200, "ok");
        });
        return bodies;
    }

    public static void answer(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        server.stop(0);
        threads.shutdownNow();
    }
}
