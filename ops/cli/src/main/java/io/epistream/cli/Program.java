package io.epistream.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The program's name, version and style of help, which its commands inherit. */
@Command(
        name = "epistream",
        description = "A streaming epidemic forecaster. Start with: epistream demo",
        footer = {
            "",
            "Each option is also a key in the --config file (data-dir) and a variable (EPISTREAM_DATA_DIR).",
            "Results go to stdout, progress to stderr. Exit codes: 0 done, 1 failed, 2 wrong usage."
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Program.Version.class,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
class Program {
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"epistream " + Program.class.getPackage().getImplementationVersion()};
        }
    }
}
