package org.xwiki.contrib.xapp.internal.bulk;

import java.util.List;
import java.util.Map;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;

/** Batches, exports and imports. */
@Component(roles = Bulk.class)
@Singleton
public class Bulk {
    public List<Map<String, Object>> batch(App app, List<?> operations) {
        throw Errors.notFound("Batches are not built yet");
    }

    public Export export(App app, Map<String, ?> options) {
        throw Errors.notFound("Export is not built yet");
    }

    public ImportJob startImport(App app, Object source, Map<String, ?> options) {
        throw Errors.notFound("Import is not built yet");
    }

    public ImportJob getImport(App app, String job) {
        throw Errors.notFound("Import is not built yet");
    }
}
