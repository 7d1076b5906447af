package io.epistream.cli.broker;

import io.epistream.cli.console.OutputError;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** One part's folder within the data folder, locked against a second process. The lock ends with the process. */
public final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;

    public DataFolder(Path dataDir, String part) {
        path = dataDir.resolve(part).toAbsolutePath();
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(
                    dataDir.resolve(part + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock()) {
                lock.close();
                throw new UserError(
                        dataDir
                                + ": the data folder is in use by another epistream; stop it, or choose another with --data-dir");
            }
        } catch (IOException e) {
            throw new UserError(
                    dataDir + ": cannot write to the data folder (" + OutputError.cause(e)
                            + "); choose another with --data-dir",
                    e);
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
