package io.epistream.schemas.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * What a server or a proxy answered, read within limits of time and size.
 *
 * @param body as much of it as came within the limits
 * @param whole whether that is all of it
 */
@SuppressWarnings("ArrayRecordComponent") // answers are never compared
public record Answer(int status, HttpHeaders headers, byte[] body, boolean whole) {
    /**
     * Sends a request, whose own time limit covers only the wait for the headers.
     *
     * @param bodyWait how long the body may take after them
     */
    public static Answer to(HttpRequest request, HttpClient client, int maxBytes, Duration bodyWait)
            throws IOException {
        BodyStart body = new BodyStart(maxBytes, bodyWait);
        CompletableFuture<HttpResponse<Boolean>> pending = client.sendAsync(request, headers -> body);
        try {
            HttpResponse<Boolean> response =
                    pending.get(request.timeout().orElseThrow().plus(bodyWait).toMillis(), TimeUnit.MILLISECONDS);
            // When a proxy refuses a tunnel, the JDK reads no body, and gives null for it.
            return new Answer(
                    response.statusCode(),
                    response.headers(),
                    body.bytes.toByteArray(),
                    !Boolean.FALSE.equals(response.body()));
        } catch (TimeoutException e) {
            throw (IOException) new HttpTimeoutException("request timed out").initCause(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            pending.cancel(true);
        }
    }

    /** Collects a body until it ends, fails or passes a limit, and tells whether it ended. */
    private static final class BodyStart implements HttpResponse.BodySubscriber<Boolean> {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
        private final int maxBytes;
        private final Duration wait;

        BodyStart(int maxBytes, Duration wait) {
            this.maxBytes = maxBytes;
            this.wait = wait;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // it never fails
        public void onSubscribe(Flow.Subscription subscription) {
            ended.completeOnTimeout(false, wait.toMillis(), TimeUnit.MILLISECONDS)
                    .thenAccept(whole -> {
                        if (!whole) {
                            subscription.cancel();
                        }
                    });
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                byte[] part = new byte[Math.min(buffer.remaining(), maxBytes - bytes.size())];
                buffer.get(part);
                bytes.writeBytes(part);
                if (buffer.hasRemaining()) {
                    ended.complete(false);
                }
            }
        }

        @Override
        public void onError(Throwable cutOff) {
            ended.complete(false);
        }

        @Override
        public void onComplete() {
            ended.complete(true);
        }

        @Override
        public CompletableFuture<Boolean> getBody() {
            return ended;
        }
    }
}
