package io.epistream.cli.console;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file or folder that cannot be written, with the cause in words: Java's message is often only the path. */
public final class OutputError extends UserError {
    private static final long serialVersionUID = 1L;

    public OutputError(Path path, IOException failure) {
        super(path + ": cannot write there: " + cause(failure), failure);
    }

    public static @Nullable String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "the folder does not exist";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "it is a file, not a folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    }
}
