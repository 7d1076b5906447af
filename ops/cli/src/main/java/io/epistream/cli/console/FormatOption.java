package io.epistream.cli.console;

import picocli.CommandLine.Option;

/** The option of the commands whose results are a table unless asked otherwise. */
public final class FormatOption {
    @Option(names = "--format", paramLabel = "table|csv|json", description = "How to print the results.")
    Format format = Format.TABLE;

    public Format get() {
        return format;
    }
}
