package io.epistream.service.delivery;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import org.apache.kafka.common.utils.Utils;

/**
 * Sockets for one short exchange. The mail library limits neither the length of a reply nor the time of a whole
 * exchange, so a server that never stopped talking would fill the heap, or hold its receiver without a word.
 */
final class LimitedSockets extends SocketFactory {
    private static final Duration LIFETIME = Duration.ofMinutes(1);

    /** A chain of certificates and every reply come to a few kilobytes. */
    private static final int MAX_BYTES = 256 << 10;

    @Override
    public Socket createSocket() {
        LimitedSocket socket = new LimitedSocket();
        CompletableFuture.delayedExecutor(LIFETIME.toSeconds(), TimeUnit.SECONDS)
                .execute(() -> Utils.closeQuietly(socket, "a mail server's socket"));
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw unconnectedOnly();
    }

    private static UnsupportedOperationException unconnectedOnly() {
        return new UnsupportedOperationException("the mail library connects its sockets itself");
    }

    private static final class LimitedSocket extends Socket {
        private int received;

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(super.getInputStream()) {
                @Override
                public int read(byte[] bytes, int from, int length) throws IOException {
                    if (received > MAX_BYTES) {
                        throw new IOException("its answer does not end");
                    }
                    int count = in.read(bytes, from, length);
                    received += Math.max(count, 0);
                    return count;
                }
            };
        }
    }
}
