package io.epistream.ingest.fetch;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** A file or a folder, on disk or on the web. */
public sealed interface Location permits DiskLocation, WebLocation {

    /** The location that a path or URL names; a download may take as long as {@code timeout}. */
    static Location of(String pathOrUrl, Duration timeout) {
        String lower = pathOrUrl.toLowerCase(Locale.ROOT);
        return lower.startsWith("http://") || lower.startsWith("https://")
                ? WebLocation.of(pathOrUrl, timeout)
                : DiskLocation.of(pathOrUrl);
    }

    /** A file below this folder. */
    Location resolve(String relativePath);

    /** The same table, asked for page by page with this query parameter for the rows to skip. A file on disk is whole. */
    default Location pagedBy(String offsetParameter) {
        return this;
    }

    /** The name for messages, without any password or token. */
    String name();

    /** The file's content; empty if there is no such file. Any other failure is a {@code UserError}. */
    Optional<Download> fetch();
}
