package org.xwiki.contrib.xapp.test.architecture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The arrows between the modules, as docs/architecture.md draws them. */
class ModulesTest {
    private static final String ROOT = "org.xwiki.contrib.xapp";

    private static final JavaClasses CLASSES = new ClassFileImporter().importPackages(ROOT);

    private static final DescribedPredicate<JavaClass> API = module("api");

    private static final DescribedPredicate<JavaClass> SPI = resideInAPackage(ROOT + ".internal.spi");

    /** A host also serves the REST root, creates xapp's classes, and tells of the writes that are not xapp's. */
    private static final DescribedPredicate<JavaClass> FOR_HOSTS = API.or(SPI)
        .or(name(ROOT + ".rest.internal.XAppResource")).or(name(ROOT + ".internal.method.MethodClass"))
        .or(name(ROOT + ".internal.method.RuleLock")).or(name(ROOT + ".internal.constraint.DefinitionClass"))
        .or(name(ROOT + ".internal.index.IndexWrites")).or(name(ROOT + ".internal.index.IndexUpdate"))
        .or(name(ROOT + ".internal.journal.JournalWrites")).or(name(ROOT + ".internal.journal.JournalUpdate"))
        .or(name(ROOT + ".internal.journal.WriteOrigin"))
        .or(name(ROOT + ".internal.claim.ClaimTable")).or(nameStartingWith(ROOT + ".internal.write.OtherWriters"))
        .or(name(ROOT + ".internal.rename.ReferenceUpdates"));

    @Test
    void theApiStandsAlone() {
        usesOnly(CLASSES, API, API);
    }

    @Test
    void restKnowsOnlyTheApiAndTheEndpointOfMcp() {
        usesOnly(CLASSES, module("rest"), API.or(nameStartingWith(ROOT + ".mcp.internal.McpEndpoint")));
    }

    @Test
    void mcpKnowsOnlyTheApiAndNoHttp() {
        usesOnly(CLASSES, module("mcp"), API);
        noClasses().that(module("mcp")).should()
            .dependOnClassesThat(resideInAnyPackage("javax.ws..", "javax.servlet..", "jakarta.servlet.."))
            .check(CLASSES);
    }

    @Test
    void theRulesKnowNoHostAndNoHttp() {
        usesOnly(CLASSES, module("default"), API);
        noClasses().that(API.or(module("default"))).should().dependOnClassesThat(resideInAnyPackage("javax.ws..",
            "javax.servlet..", "jakarta.servlet..", "org.hibernate..", "org.eclipse.jetty..")).check(CLASSES);
    }

    @Test
    void theSpiKnowsNoRule() {
        usesOnly(CLASSES, SPI, API);
    }

    @Test
    void theSandboxDecidesNothing() {
        usesOnly(CLASSES, module("sandbox"), FOR_HOSTS);
    }

    @Test
    void thePlatformDecidesNothing() {
        Path compiled = Needs.projectRoot().resolve("xapp-platform/target/classes");
        assumeTrue(Files.isDirectory(compiled), "xapp-platform is built only with -Pxwiki");
        usesOnly(new ClassFileImporter().importPath(compiled), module("platform"), FOR_HOSTS);
    }

    @Test
    void theMacrosKnowOnlyTheApi() {
        Path compiled = Needs.projectRoot().resolve("xapp-macros/target/classes");
        assumeTrue(Files.isDirectory(compiled), "xapp-macros is not built for this module alone");
        usesOnly(new ClassFileImporter().importPath(compiled), module("macros"), API);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        usesOnly(CLASSES, resideInAPackage(ROOT), resideInAPackage(ROOT));
    }

    @Test
    void noSourceLiesInOneOfXWikisPackages() throws IOException {
        try (Stream<Path> modules = Files.list(Needs.projectRoot())) {
            List<String> sources = modules.map(module -> module.resolve("src")).filter(Files::isDirectory)
                .flatMap(folder -> Kit.io(() -> Files.walk(folder))).map(file -> file.toString().replace('\\', '/'))
                .filter(file -> file.endsWith(".java")).toList();
            assertFalse(sources.isEmpty());
            assertEquals(List.of(),
                sources.stream().filter(file -> !file.contains("/java/" + ROOT.replace('.', '/') + "/")).toList());
        }
    }

    /** Of the project's classes, those of a part may use each other and the allowed ones. */
    private static void usesOnly(JavaClasses classes, DescribedPredicate<JavaClass> part,
        DescribedPredicate<JavaClass> allowed) {
        noClasses().that(part).should().dependOnClassesThat(resideInAPackage(ROOT + "..").and(not(part.or(allowed))))
            .check(classes);
    }

    /** By where the source is, since xapp-api and xapp-default share a package. */
    private static DescribedPredicate<JavaClass> module(String name) {
        Path sources = Needs.projectRoot().resolve("xapp-" + name + "/src/main/java");
        return DescribedPredicate.describe("are in xapp-" + name, type -> Files.exists(
            sources.resolve(type.getBaseComponentType().getName().split("\\$")[0].replace('.', '/') + ".java")));
    }
}
