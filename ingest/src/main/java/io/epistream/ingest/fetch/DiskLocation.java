package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** A file on disk. It remembers its last reading, so that an unchanged file is not read again. */
final class DiskLocation implements Location {
    /** Some file systems keep times in steps of two seconds, within which a file may change again unseen. */
    static final Duration SETTLED = Duration.ofSeconds(3);

    private final Path path;
    private Map<String, Object> lastStamp = Map.of();
    private @Nullable Download last;

    private DiskLocation(Path path) {
        this.path = path;
    }

    static DiskLocation of(String path) {
        try {
            return new DiskLocation(Path.of(path));
        } catch (InvalidPathException e) {
            throw new UserError(path + ": not a path that this system's locale can spell", e);
        }
    }

    @Override
    public Location resolve(String relativePath) {
        return new DiskLocation(path.resolve(relativePath));
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public Optional<Download> fetch() {
        if (Files.isDirectory(path)) {
            throw new UserError(name() + ": this is a folder, where a file is needed");
        }
        try {
            Map<String, Object> stamp = stamp();
            if (last == null || stamp.isEmpty() || !stamp.equals(lastStamp)) {
                last = new Download(name(), read());
                lastStamp = stamp;
            }
            return Optional.of(last);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UserError(
                    name() + ": cannot be read: "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }

    /** What differs after any change; empty if that is not sure. A copy can keep the time of modification, but not ctime. */
    private Map<String, Object> stamp() throws IOException {
        if (!Files.isRegularFile(path)
                || !path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return Map.of();
        }
        Map<String, Object> stamp = Files.readAttributes(path, "unix:dev,ino,size,lastModifiedTime,ctime");
        return stamp.get("ctime") instanceof FileTime changed
                        && changed.toInstant().plus(SETTLED).isBefore(Instant.now())
                ? stamp
                : Map.of();
    }

    private byte[] read() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            long size = Files.size(path);
            Download.checkSize(name(), size);
            byte[] content = new byte[(int) size];
            int read = in.readNBytes(content, 0, content.length);
            // A pipe has no size beforehand, and a file may change while it is read.
            byte[] rest = in.readNBytes(Download.MAX_BYTES + 1 - read);
            Download.checkSize(name(), (long) read + rest.length);
            return read == size && rest.length == 0 ? content : ArrayUtils.addAll(Arrays.copyOf(content, read), rest);
        }
    }
}
