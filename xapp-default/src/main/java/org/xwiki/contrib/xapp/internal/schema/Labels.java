package org.xwiki.contrib.xapp.internal.schema;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The texts of fields in the caller's language, under the keys that XWiki's own forms use. */
@Component(roles = Labels.class)
@Singleton
public class Labels {
    @Inject
    private Wiki wiki;

    public String of(App app, Field field) {
        return wiki.translate(app.className() + '_' + field.name()).orElse(field.label());
    }

    public Map<String, String> ofKeys(App app, EnumField field) {
        Map<String, String> labels = new LinkedHashMap<>();
        field.labels().forEach((key, label) -> labels.put(key,
            Stream.of(app.className() + '_' + field.name(), "option_" + field.name(), "option")
                .flatMap(prefix -> wiki.translate(prefix + '_' + key).stream()).findFirst().orElse(label)));
        return labels;
    }

    /** A hint or a validation message is either a translation key or the text itself. */
    public String ofText(String keyOrText) {
        return wiki.translate(keyOrText).orElse(keyOrText);
    }
}
