package org.xwiki.contrib.xapp.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.file.FileReader;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Adds to items what {@code expand}, {@code labels}, {@code rendered} and {@code doc.files} ask for. */
@Component(roles = Presenter.class)
@Singleton
public class Presenter {
    private static final int MOST_LEVELS = 3;

    /** How many texts this thread is rendering, one within another. */
    private final ThreadLocal<Integer> levels = ThreadLocal.withInitial(() -> 0);

    @Inject
    private FileReader files;

    @Inject
    private RelatedItems related;

    @Inject
    private Items items;

    @Inject
    private QueryLimits limits;

    @Inject
    private Guard guard;

    @Inject
    private Wiki wiki;

    /** Refuses, before anything is read, what this host or this caller cannot have. */
    void check(Presentation presentation) {
        presentation.rendered().forEach((name, field) -> {
            if (items.isMasked(field)) {
                throw Errors.badRequest("The field " + Errors.quote(name)
                    + " cannot be rendered: it is an email address that this wiki masks");
            }
            renderer();
        });
    }

    /** The parts that take statements. */
    void complete(QueryRun run, Presentation presentation, Collection<Item> listed) {
        RelatedItems.Found found = (app, each) -> {
            if (presentation.labels()) {
                label(run, app, each);
            }
        };
        found.accept(presentation.app(), listed);
        if (presentation.selection().files()) {
            files.addTo(listed);
        }
        new Expander(run, related, found).expand(listed, presentation.expansion());
    }

    private static void label(QueryRun run, App app, Collection<Item> listed) {
        Map<ListField, Map<String, String>> labels = new LinkedHashMap<>();
        for (Field field : app.readableFields()) {
            if (field instanceof ListField list
                && listed.stream().anyMatch(item -> item.getData().containsKey(list.name()))) {
                labels.put(list, run.labels(app, list, listed.stream()
                    .flatMap(item -> ListField.keys(item.get(list.name())).stream()).collect(Collectors.toSet())));
            }
        }
        for (Item item : listed) {
            Map<String, Object> own = new LinkedHashMap<>();
            labels.forEach((field, byKey) -> {
                List<String> texts = ListField.keys(item.get(field.name())).stream()
                    .map(key -> byKey.getOrDefault(key, key)).collect(Collectors.toCollection(ArrayList::new));
                own.put(field.name(), field.isMultiple() ? texts : String.join("", texts));
            });
            item.getDoc().put(DocKey.LABELS, own);
        }
    }

    /** Takes a turn, which the queries of scripts in the texts share. Those have no right that the caller lacks. */
    void render(Presentation presentation, Collection<Item> listed) {
        if (presentation.rendered().isEmpty()) {
            return;
        }
        int level = levels.get();
        if (level == MOST_LEVELS) {
            throw Errors.badRequest("Rendered texts can ask for other rendered texts only " + MOST_LEVELS
                + " levels deep");
        }
        levels.set(level + 1);
        try {
            limits.inTurn(() -> guard.delegate(null, () -> {
                listed.forEach(item -> item.getDoc().put(DocKey.RENDERED, html(presentation, item)));
                return null;
            }));
        } finally {
            levels.set(level);
        }
    }

    private Map<String, Object> html(Presentation presentation, Item item) {
        Map<String, Object> html = new LinkedHashMap<>();
        presentation.rendered().forEach((name, field) -> {
            Deadline.check();
            html.put(name, ItemRef.of(item).map(place -> {
                if (field.pageProperty() == null) {
                    return renderer().field(place.page(), presentation.app().className(), place.number(), field.name());
                }
                return field.pageProperty() == PageProperty.TITLE ? renderer().title(place.page())
                    : renderer().content(place.page());
            }).orElse(""));
        });
        return html;
    }

    private Renderer renderer() {
        return wiki.renderer().orElseThrow(() -> new XAppException(ErrorCode.UNSUPPORTED,
            "This host cannot render wiki text, so it does not take the option rendered"));
    }
}
