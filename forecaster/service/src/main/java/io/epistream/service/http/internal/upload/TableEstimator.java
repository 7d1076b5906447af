package io.epistream.service.http.internal.upload;

import java.util.List;

/** Reads a table from memory and estimates its regions, with bounded work and without storing anything. */
public interface TableEstimator {

    /** One of the command line's options, without its dashes. */
    record TableOption(String name, String value) {}

    /** The names of the options that it takes. */
    List<String> optionNames();

    /** A table that cannot be read gives a report with a refusal. A wrong option is a {@code UserError}. */
    TableReport estimate(String fileName, byte[] content, List<TableOption> options);
}
