package org.xwiki.contrib.xapp.test.kit;

import java.util.Comparator;
import java.util.List;

import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/** Starts the long classes first, so that none is left running alone at the end. The others go by name. */
public final class SlowestFirst implements ClassOrderer {
    private static final List<String> SLOWEST = List.of("GeneratedClientTest", "RolesTest", "ListingRightsTest",
        "RelationsDifferentialTest", "DifferentialTest", "PersistenceTest", "CommandLineTest");

    @Override
    public void orderClasses(ClassOrdererContext context) {
        context.getClassDescriptors().sort(Comparator.<ClassDescriptor>comparingInt(SlowestFirst::rank)
            .thenComparing(each -> each.getTestClass().getName()));
    }

    private static int rank(ClassDescriptor descriptor) {
        int index = SLOWEST.indexOf(descriptor.getTestClass().getSimpleName());
        return index < 0 ? SLOWEST.size() : index;
    }
}
