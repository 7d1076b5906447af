package io.epistream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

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
