package io.epistream.service.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.epistream.service.results.Results;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/** Keeps rendered answers until any result changes, which in normal running is once a day. */
@Singleton
@Requires(property = ApiSettings.ROLE)
final class RenderCache {
    private static final long MAX_BYTES = 64L << 20;

    private final Results results;
    private final Cache<Key, Rendered> cache = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .<Key, Rendered>weigher((key, rendered) -> rendered.size() + key.uri.length() + 200)
            .build();
    private volatile long version;

    private record Key(long version, String uri) {}

    RenderCache(Results results) {
        this.results = results;
    }

    HttpResponse<byte[]> answer(HttpRequest<?> request, Supplier<Rendered> render) {
        if (!results.isLoaded()) {
            throw Problems.notLoaded();
        }
        long current = results.version();
        if (current != version) {
            version = current;
            cache.invalidateAll();
        }
        return cache.get(new Key(current, request.getUri().toString()), key -> render.get())
                .answer(request);
    }
}
