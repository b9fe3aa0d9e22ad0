package org.xwiki.contrib.xapp.platform.internal;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.manager.ComponentLookupException;
import org.xwiki.component.manager.ComponentManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.extension.ExtensionId;
import org.xwiki.extension.InstalledExtension;
import org.xwiki.extension.repository.InstalledExtensionRepository;
import org.xwiki.model.EntityType;
import org.xwiki.model.reference.EntityReference;
import org.xwiki.xar.XarException;
import org.xwiki.xar.XarPackage;

import com.xpn.xwiki.doc.MandatoryDocumentInitializer;

/** The pages that Java code creates, as it does xapp's classes, and those of the platform's installed XARs. */
@Component(roles = ProvidedPages.class)
@Singleton
public class ProvidedPages {
    private static final String PLATFORM = "org.xwiki.platform:";

    /** A version of an extension never changes, so its file is read once. */
    private final Map<ExtensionId, List<PageRef>> byExtension = new ConcurrentHashMap<>();

    @Inject
    @Named("context")
    private Provider<ComponentManager> components;

    @Inject
    private Provider<InstalledExtensionRepository> extensions;

    @Inject
    private Logger logger;

    Set<PageRef> of(String wiki) {
        Stream<PageRef> installed = extensions.get().getInstalledExtensions("wiki:" + wiki).stream()
            .filter(each -> "xar".equals(each.getType()) && each.getId().getId().startsWith(PLATFORM))
            .flatMap(each -> byExtension.computeIfAbsent(each.getId(), id -> read(each)).stream());
        return Stream.concat(initialized(), installed).collect(Collectors.toSet());
    }

    private Stream<PageRef> initialized() {
        try {
            return components.get().<MandatoryDocumentInitializer>getInstanceList(MandatoryDocumentInitializer.class)
                .stream().map(MandatoryDocumentInitializer::getDocumentReference).filter(Objects::nonNull)
                .map(ProvidedPages::page);
        } catch (ComponentLookupException e) {
            throw Errors.internal("The wiki's own classes cannot be listed", e);
        }
    }

    private List<PageRef> read(InstalledExtension extension) {
        try {
            return new XarPackage(new File(extension.getFile().getAbsolutePath())).getEntries().stream()
                .map(ProvidedPages::page).toList();
        } catch (IOException | XarException e) {
            logger.warn("Cannot read the pages of [{}], so its classes may be listed among people's apps: [{}]",
                extension.getId(), ExceptionUtils.getRootCauseMessage(e));
            return List.of();
        }
    }

    private static PageRef page(EntityReference document) {
        return new PageRef(document.getReversedReferenceChain().stream()
            .filter(part -> part.getType() == EntityType.SPACE).map(EntityReference::getName).toList(),
            document.getName());
    }
}
