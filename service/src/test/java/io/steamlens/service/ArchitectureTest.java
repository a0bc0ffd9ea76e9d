package io.steamlens.service;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.steamlens.analytics.engine.Engine;
import java.io.File;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String ANALYTICS = "io.steamlens.analytics.";
    private static final String CLI = "io.steamlens.service.cli";
    private static final DescribedPredicate<JavaMethodCall> STEPS_AN_ENGINE = DescribedPredicate.describe(
            "steps an engine",
            call -> call.getTargetOwner().isEquivalentTo(Engine.class)
                    && Set.of("accept", "startAt", "advanceTo", "replay", "operatingPoint")
                            .contains(call.getName()));
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.steamlens");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("analytics")
                .definedBy("io.steamlens.analytics..")
                .layer("ingest")
                .definedBy("io.steamlens.ingest..")
                .layer("dashboards")
                .definedBy("io.steamlens.dashboards..")
                .layer("service")
                .definedBy("io.steamlens.service..")
                .whereLayer("analytics")
                .mayNotAccessAnyLayer()
                .whereLayer("ingest")
                .mayOnlyAccessLayers("analytics")
                .whereLayer("dashboards")
                .mayOnlyAccessLayers("analytics")
                .check(PRODUCT);
    }

    @Test
    void analyticsHasNoNetworkFilesThreadsOrWallClock() {
        noClasses()
                .that()
                .resideInAPackage("io.steamlens.analytics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.net..", "java.nio.file..", "java.nio.channels..", "java.sql..", "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, File.class, Clock.class)
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.steamlens.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Each package of analytics, and all the others there that it may use. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            units       |
            checkpoint  |
            numerics    | checkpoint
            physics     | units numerics
            uncertainty | units checkpoint
            config      | units numerics physics
            formula     | units physics
            model       | units checkpoint numerics physics uncertainty config formula
            engine      | units checkpoint numerics uncertainty config model
            kinds       | units checkpoint numerics physics uncertainty config model
            study       | units checkpoint numerics physics uncertainty config formula model engine
            """)
    void analyticsIsInLayers(String layer, String below) {
        String[] allowed = Stream.of(
                        (layer + " " + Objects.toString(below, "")).strip().split(" ", -1))
                .map(name -> ANALYTICS + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(ANALYTICS + layer + "..")
                .should()
                .dependOnClassesThat(resideInAPackage(ANALYTICS + ".").and(resideOutsideOfPackages(allowed)))
                .check(PRODUCT);
    }

    @Test
    void kindsDoNotUseEachOther() {
        slices().matching(ANALYTICS + "kinds.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void nothingOutsideAnalyticsKnowsOfOneKind() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ANALYTICS + "kinds..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ANALYTICS + "kinds.*")
                .check(PRODUCT);
    }

    @Test
    void recordFormatsKnowNoTransport() {
        noClasses()
                .that()
                .resideInAPackage("io.steamlens.ingest.format")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.steamlens.ingest.kafka",
                        "io.steamlens.ingest.opcua",
                        "org.apache.kafka..",
                        "org.eclipse.milo..")
                .check(PRODUCT);
    }

    /** The commands call studies and services. They step no engine, and nothing calls them. */
    @Test
    void theCommandLineOnlyParsesAndPrints() {
        noClasses()
                .that()
                .resideInAPackage(CLI)
                .should()
                .callMethodWhere(STEPS_AN_ENGINE)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(ANALYTICS + "numerics", ANALYTICS + "physics.water")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(CLI, "picocli..")
                .check(PRODUCT);
    }

    @Test
    void theLiveLoopAndTheFleetStepTheirEnginesThroughTheDriver() {
        noClasses()
                .that()
                .resideInAnyPackage("io.steamlens.service.run", "io.steamlens.service.fleet")
                .should()
                .callMethodWhere(STEPS_AN_ENGINE)
                .check(PRODUCT);
    }
}
