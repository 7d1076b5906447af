package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a response's body, and gives up as soon as it is declared or found to be over the limit. */
final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {
    private final HttpResponse.BodySubscriber<byte[]> body = HttpResponse.BodySubscribers.ofByteArray();
    private final String name;
    private final long declared;
    private Flow.@Nullable Subscription subscription;
    private long received;

    LimitedBody(String name, HttpResponse.ResponseInfo response) {
        this.name = name;
        declared = response.headers().firstValueAsLong("Content-Length").orElse(0);
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        this.subscription = subscription;
        if (isWithinLimit(declared)) {
            body.onSubscribe(subscription);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        received += buffers.stream().mapToLong(ByteBuffer::remaining).sum();
        if (isWithinLimit(received)) {
            body.onNext(buffers);
        }
    }

    private boolean isWithinLimit(long bytes) {
        try {
            Download.checkSize(name, bytes);
            return true;
        } catch (UserError tooLarge) {
            body.onError(tooLarge);
            Objects.requireNonNull(subscription).cancel();
            return false;
        }
    }

    @Override
    public void onError(Throwable failure) {
        body.onError(failure);
    }

    @Override
    public void onComplete() {
        body.onComplete();
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return body.getBody();
    }
}
