package io.epistream.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Machine;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javassist.CtMember;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program compiled against an earlier release must link against today's jars. */
@Tag("full")
class PublicClassesIT {
    /** Release 1 promised all its public classes. Later ones promise the packages that docs/java.md lists. */
    private static final Pattern PROMISED =
            Pattern.compile("io\\.epistream\\.(?!.*\\.internal\\.)(model\\..*|schemas\\..*|cli\\.Epistream)");

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @ParameterizedTest
    @EnumSource
    void shouldKeepEveryPromisedClassAndMember(Release release) throws IOException {
        Path released = release.distribution(machine);
        Path today = Machine.LAUNCHER.getParent().getParent();

        assertThat(breaks(released, today, release)).isEmpty();
        // The other way round there are losses, which shows that the comparison can find one.
        assertThat(breaks(today, released, release)).isNotEmpty();
    }

    private static List<String> breaks(Path older, Path newer, Release release) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(jars(older).stream().map(Path::toString).toList());
        options.setNewClassPath(jars(newer).stream().map(Path::toString).toList());
        options.setNoAnnotations(true);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options).compare(ours(older), ours(newer))) {
            if (isPublished(type)
                    && (release == Release.ONE
                            || PROMISED.matcher(type.getFullyQualifiedName()).matches())) {
                String name = type.getFullyQualifiedName();
                note(breaks, name, type);
                type.getConstructors().stream()
                        .filter(member -> isPromised(member.getOldConstructor()))
                        .forEach(member -> note(breaks, name + " constructor", member));
                type.getMethods().stream()
                        .filter(member -> isPromised(member.getOldMethod()))
                        .forEach(member -> note(breaks, name + "." + member.getName(), member));
                type.getFields().stream()
                        .filter(member -> isPromised(member.getOldFieldOptional()))
                        .forEach(member -> note(breaks, name + "." + member.getName(), member));
                type.getInterfaces().forEach(member -> note(breaks, name + " interface", member));
            }
        }
        return breaks;
    }

    /** A member that takes or returns an internal type is not promised. */
    private static boolean isPromised(Optional<? extends CtMember> released) {
        return released.filter(member -> !(member.getSignature() + member.getGenericSignature()).contains("/internal/"))
                .isPresent();
    }

    /** Micronaut generates a public class, named with a leading $, for each bean. */
    private static boolean isPublished(JApiClass type) {
        return !type.getFullyQualifiedName().contains(".$")
                && type.getOldClass()
                        .filter(old -> java.lang.reflect.Modifier.isPublic(old.getModifiers()))
                        .isPresent();
    }

    private static void note(List<String> breaks, String name, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private static List<JApiCmpArchive> ours(Path distribution) throws IOException {
        return jars(distribution).stream()
                .filter(jar -> jar.getFileName().toString().contains("epistream-"))
                .map(jar -> new JApiCmpArchive(jar.toFile(), "any"))
                .toList();
    }

    private static List<Path> jars(Path distribution) throws IOException {
        try (Stream<Path> files = Files.list(distribution.resolve("lib"))) {
            return files.toList();
        }
    }
}
