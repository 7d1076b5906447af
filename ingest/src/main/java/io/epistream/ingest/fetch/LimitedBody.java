package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Collects a response's body, and gives up as soon as it is declared or found to be over the limit. The body of any
 * answer but 200 is not waited for.
 */
final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {
    private final CompletableFuture<byte[]> body = new CompletableFuture<>();
    /** The bytes are copied, since each buffer holds on to 16 kB of the client's however few bytes came in it. */
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    private final String name;
    private final boolean wanted;
    private final long declared;
    private final long before;
    private Flow.@Nullable Subscription subscription;

    /** {@code before} bytes of the limit are taken already. */
    LimitedBody(String name, HttpResponse.ResponseInfo response, long before) {
        this.name = name;
        this.before = before;
        wanted = response.statusCode() == 200;
        declared = response.headers().firstValueAsLong("Content-Length").orElse(0);
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        this.subscription = subscription;
        if (!wanted) {
            onComplete();
            subscription.cancel();
        } else if (isWithinLimit(Math.min(declared, Integer.MAX_VALUE))) {
            subscription.request(Long.MAX_VALUE);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        for (ByteBuffer buffer : buffers) {
            if (!body.isDone() && isWithinLimit((long) received.size() + buffer.remaining())) {
                byte[] bytes = new byte[buffer.remaining()];
                buffer.get(bytes);
                received.writeBytes(bytes);
            }
        }
    }

    private boolean isWithinLimit(long bytes) {
        try {
            Download.checkSize(name, before + bytes);
            return true;
        } catch (UserError tooLarge) {
            onError(tooLarge);
            Objects.requireNonNull(subscription).cancel();
            return false;
        }
    }

    @Override
    public void onError(Throwable failure) {
        body.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        if (!body.isDone()) {
            body.complete(received.toByteArray());
        }
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return body;
    }
}
