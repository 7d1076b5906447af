package io.epistream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.epistream.schemas.internal.http.Proxies;
import io.micronaut.core.convert.format.Format;
import io.micronaut.http.annotation.Body;
import java.util.List;

@AnalyzeClasses(packages = "io.epistream", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule DEPENDENCIES_POINT_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("cli")
            .definedBy("io.epistream.cli..")
            .layer("ingest")
            .definedBy("io.epistream.ingest..")
            .layer("service")
            .definedBy("io.epistream.service..")
            .layer("model")
            .definedBy("io.epistream.model..")
            .layer("schemas")
            .definedBy("io.epistream.schemas..")
            .whereLayer("ingest")
            .mayOnlyAccessLayers("schemas")
            .whereLayer("service")
            .mayOnlyAccessLayers("model", "schemas")
            .whereLayer("model")
            .mayNotAccessAnyLayer()
            .whereLayer("schemas")
            .mayNotAccessAnyLayer();

    /** A subject is a module's root package or one directly below it, together with its own internal packages. */
    private static final SliceAssignment SUBJECTS = new SliceAssignment() {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName().replaceFirst("\\.internal(\\..*)?$", ""));
        }

        @Override
        public String getDescription() {
            return "subjects";
        }
    };

    @ArchTest
    static final ArchRule SUBJECTS_FORM_NO_CIRCLE =
            SlicesRuleDefinition.slices().assignedFrom(SUBJECTS).should().beFreeOfCycles();

    @ArchTest
    static final ArchRule INSIDES_LIE_UNDER_THEIR_SUBJECT = noClasses()
            .should()
            .resideInAnyPackage(
                    "..model.internal..", "..service.internal..", "..ingest.internal..", "..cli.internal..");

    @ArchTest
    static final ArchRule REQUESTS_COME_FROM_THE_PROXIES = noClasses()
            .that()
            .doNotBelongToAnyOf(Proxies.class)
            .and()
            .resideOutsideOfPackage("io.epistream.benchmark..")
            .should()
            .callMethodWhere(DescribedPredicate.describe(
                    "an HTTP client or request is built",
                    call -> call.getTargetOwner().getPackageName().equals("java.net.http")
                            && call.getName().matches("newBuilder|newHttpClient")))
            .because("the JDK drops a proxy's password if one is built before that class is loaded");

    @ArchTest
    static final ArchRule MICRONAUT_PARSES_NO_DATES = noClasses()
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(Format.class)
            .because("Micronaut 4.10.15 caches a formatter for each Accept-Language, without limit (CVE-2026-44241)");

    @ArchTest
    static final ArchRule MICRONAUT_BINDS_NO_BODIES = methods()
            .that(DescribedPredicate.describe(
                    "take a body",
                    (JavaMethod method) -> method.getParameters().stream()
                            .anyMatch(parameter -> parameter.isAnnotatedWith(Body.class))))
            .should()
            .haveRawParameterTypes(DescribedPredicate.describe(
                    "bytes last",
                    (List<JavaClass> types) -> types.get(types.size() - 1).isEquivalentTo(byte[].class)))
            .because("Micronaut 4.10.15 can loop for ever when it binds a form to an object (CVE-2026-33013)");

    @ArchTest
    static final ArchRule THE_MODEL_IS_MATHEMATICS = classes()
            .that()
            .resideInAPackage("io.epistream.model..")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(
                    "io.epistream.model..",
                    "org.hipparchus..",
                    "org.jspecify..",
                    "java.lang..",
                    "java.util..",
                    "java.time..",
                    "java.math");

    @ArchTest
    static final ArchRule THE_MODEL_HAS_NO_CLOCK = noClasses()
            .that()
            .resideInAPackage("io.epistream.model..")
            .should()
            .callMethodWhere(DescribedPredicate.describe(
                    "a clock is read", call -> call.getName().matches("now|nanoTime|currentTimeMillis")));
}
