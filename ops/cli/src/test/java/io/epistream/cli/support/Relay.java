package io.epistream.cli.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.epistream.schemas.internal.http.Proxies;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What stands between a service and a server on this machine: a proxy, or the TLS of a mail server. */
public final class Relay implements AfterEachCallback {
    /** A name that only the proxy knows. This machine's own would be reached without it. */
    public static final String HOST = "hooks.test";

    private static final String STORE_PASSWORD = "test-only";

    /** What clients sent before any TLS. */
    public final List<String> inTheClear = new CopyOnWriteArrayList<>();

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<ServerSocket> listeners = new ArrayList<>();
    private final Path keys;
    private final SSLContext tls;

    /** The talk with a client before its bytes are passed on. It returns the socket that they then come from. */
    private interface Opening {
        Socket open(Socket client, Socket server) throws IOException;
    }

    public Relay(Machine machine) {
        keys = machine.keys("dns:" + HOST + ",ip:127.0.0.1", STORE_PASSWORD);
        try {
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(
                    KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
            tls = SSLContext.getInstance("TLS");
            tls.init(managers.getKeyManagers(), null, null);
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The options with which Java trusts its certificate. */
    public String trust() {
        return "-Djavax.net.ssl.trustStore=" + keys + " -Djavax.net.ssl.trustStorePassword=" + STORE_PASSWORD;
    }

    /** Starts a proxy that leads only to one port, for the user:password that is valid just then, and returns its own. */
    public int proxy(int target, Supplier<String> login) throws IOException {
        return listen(target, (client, server) -> {
            String head = readTo(client, "\r\n\r\n");
            inTheClear.add(head);
            if (!head.contains("Proxy-Authorization: " + Proxies.basic(login.get()) + "\r\n")) {
                write(
                        client,
                        String.join(
                                "\r\n",
                                "HTTP/1.1 407 Denied",
                                "Proxy-Authenticate: Basic realm=proxy",
                                "Content-Length: 0",
                                "Connection: close",
                                "\r\n"));
                client.shutdownOutput();
                client.getInputStream().readAllBytes();
                throw new IOException("refused");
            }
            if (head.startsWith("CONNECT")) {
                write(client, "HTTP/1.1 200 Connection established\r\n\r\n");
                return secure(client);
            }
            write(server, head);
            return client;
        });
    }

    /** Adds STARTTLS to a mail server that lacks it, and returns the port. */
    public int starttls(int target) throws IOException {
        return listen(target, (client, server) -> {
            write(client, readTo(server, "\r\n"));
            inTheClear.add(readTo(client, "\r\n"));
            write(client, "250-relay\r\n250-AUTH PLAIN LOGIN\r\n250 STARTTLS\r\n");
            inTheClear.add(readTo(client, "\r\n"));
            write(client, "220 Go ahead\r\n");
            return secure(client);
        });
    }

    /** Puts TLS in front of a server from the first byte on, and returns the port. */
    public int tls(int target) throws IOException {
        return listen(target, (client, server) -> secure(client));
    }

    private Socket secure(Socket client) throws IOException {
        return tls.getSocketFactory().createSocket(client, null, true);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // each task ends with its connection, by an exception or without
    private int listen(int target, Opening opening) throws IOException {
        ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        listeners.add(listener);
        threads.submit(() -> {
            while (true) {
                Socket accepted = listener.accept();
                threads.submit(() -> {
                    try (accepted;
                            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
                            Socket client = opening.open(accepted, server)) {
                        threads.submit(() -> client.getInputStream().transferTo(server.getOutputStream()));
                        return server.getInputStream().transferTo(client.getOutputStream());
                    }
                });
            }
        });
        return listener.getLocalPort();
    }

    private static String readTo(Socket socket, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!text.toString().endsWith(end)) {
            text.append((char) new DataInputStream(socket.getInputStream()).readUnsignedByte());
        }
        return text.toString();
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        listeners.forEach(listener -> Utils.closeQuietly(listener, "a relay"));
        threads.shutdownNow();
    }
}
