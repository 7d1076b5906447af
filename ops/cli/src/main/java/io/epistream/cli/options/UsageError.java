package io.epistream.cli.options;

import io.epistream.schemas.UserError;

/** A mistake in the options or the settings: exit code 2. */
public final class UsageError extends UserError {
    private static final long serialVersionUID = 1L;

    public UsageError(String message) {
        super(message);
    }

    public UsageError(UserError cause) {
        super(String.valueOf(cause.getMessage()), cause);
    }
}
