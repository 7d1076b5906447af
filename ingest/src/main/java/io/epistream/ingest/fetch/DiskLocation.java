package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

record DiskLocation(Path path) implements Location {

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
        try (InputStream in = Files.newInputStream(path)) {
            Download.checkSize(name(), Files.size(path));
            // A pipe has no size to check beforehand, and is read in small pieces.
            byte[] content = Files.isRegularFile(path) && Files.size(path) > 0
                    ? Files.readAllBytes(path)
                    : in.readNBytes(Download.MAX_BYTES + 1);
            Download.checkSize(name(), content.length);
            return Optional.of(new Download(name(), content));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UserError(
                    name() + ": cannot be read: "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }
}
