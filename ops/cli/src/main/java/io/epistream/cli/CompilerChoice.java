package io.epistream.cli;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Applies the launcher's file of compiler directives. As a Java option, it would print a line among the results. */
final class CompilerChoice {
    private CompilerChoice() {}

    static void apply(@Nullable String file) {
        if (file == null) {
            return;
        }
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + file + '"'}},
                            new String[] {String[].class.getName()});
        } catch (JMException notHotSpot) {
            // Everything is then compiled as usual, which only takes longer.
        }
    }
}
