package org.xwiki.contrib.xapp.platform.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import jakarta.inject.Provider;

import org.apache.commons.lang3.reflect.FieldUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.xwiki.component.manager.ComponentManager;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.extension.ExtensionId;
import org.xwiki.extension.InstalledExtension;
import org.xwiki.extension.repository.InstalledExtensionRepository;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

/** The wikis of the suite import their pages, so what Extension Manager has installed is tried here. */
class ProvidedPagesTest {
    @TempDir
    private Path folder;

    @Test
    void onlyThePlatformsXarsCountAndALostFileDoesNoHarm() throws Exception {
        List<InstalledExtension> installed = List.of(xar("org.xwiki.platform:panels", "Panels.Code.PanelClass"),
            xar("org.xwiki.contrib:faq", "FAQ.FAQClass"), xar("org.xwiki.platform:lost", "Lost.LostClass"));
        Files.delete(folder.resolve("Lost.LostClass.xar"));
        InstalledExtensionRepository repository = mock(InstalledExtensionRepository.class);
        when(repository.getInstalledExtensions("wiki:sales")).thenReturn(installed);

        ProvidedPages pages = new ProvidedPages();
        FieldUtils.writeField(pages, "extensions", (Provider<?>) () -> repository, true);
        FieldUtils.writeField(pages, "components", (Provider<?>) () -> mock(ComponentManager.class), true);
        FieldUtils.writeField(pages, "logger", mock(Logger.class), true);
        assertEquals(Set.of(PageRef.parse("Panels.Code.PanelClass")), pages.of("sales"));
        assertEquals(Set.of(), pages.of("other"));
    }

    private InstalledExtension xar(String id, String page) throws IOException {
        Path file = folder.resolve(page + ".xar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(page.replace('.', '/') + ".xml"));
            zip.write(("<xwikidoc version=\"1.5\" reference=\"" + page + "\" locale=\"\"></xwikidoc>")
                .getBytes(StandardCharsets.UTF_8));
        }
        InstalledExtension extension = mock(InstalledExtension.class, RETURNS_DEEP_STUBS);
        when(extension.getId()).thenReturn(new ExtensionId(id, "1.0"));
        when(extension.getType()).thenReturn("xar");
        when(extension.getFile().getAbsolutePath()).thenReturn(file.toString());
        return extension;
    }
}
