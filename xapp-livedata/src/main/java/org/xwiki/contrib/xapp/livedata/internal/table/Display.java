package org.xwiki.contrib.xapp.livedata.internal.table;

import java.text.SimpleDateFormat;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.annotation.InstantiationStrategy;
import org.xwiki.component.descriptor.ComponentInstantiationStrategy;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.constraint.TextPattern;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.visibility.ActionRights;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.platform.internal.PageUrls;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.reference.DocumentReferenceResolver;
import org.xwiki.model.reference.LocalDocumentReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.classes.PropertyClass;

/** Shows values as the wiki would to the current user, for one request and with as few page loads as can be. */
@Component(roles = Display.class)
@InstantiationStrategy(ComponentInstantiationStrategy.PER_LOOKUP)
public class Display {
    private static final LocalDocumentReference SHEET_BINDING =
        new LocalDocumentReference("XWiki", "ClassSheetBinding");

    private final Map<String, SimpleDateFormat> formats = new HashMap<>();

    private final Map<String, String> userNames = new HashMap<>();

    private final Map<String, String> userUrls = new HashMap<>();

    private final Map<String, Boolean> sheetTitles = new HashMap<>();

    private final Map<List<Object>, String> booleans = new HashMap<>();

    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    @Named("current")
    private DocumentReferenceResolver<String> references;

    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    @Inject
    private QueryRuns runs;

    @Inject
    private Database database;

    @Inject
    private Access access;

    /** Where an item is. */
    public static PageRef page(Item item) {
        return ItemRef.of(item).orElseThrow().page();
    }

    /** The id of the current wiki. */
    public String wikiId() {
        return wiki.id();
    }

    /** The path of an action on a page. */
    public String url(PageRef page, String action) {
        return PageUrls.of(page, action, contexts.get());
    }

    /** What the user may do to these items. */
    public BiPredicate<Right, PageRef> rights(List<Item> items) {
        return ActionRights.on(items.stream().map(Display::page).toList(), runs.viewers(), database, access);
    }

    /** A day is the same for everyone, so it is in the wiki's time zone; a time is in the user's. */
    public SimpleDateFormat format(TableColumn column) {
        return format(column.field() == null ? "" : column.field().property().setting("dateFormat"),
            column.field() == null, column.isDay());
    }

    /** A page's date. */
    public String date(Object time) {
        return format("", true, false).format(new Date((Long) time));
    }

    private SimpleDateFormat format(String pattern, boolean ofPage, boolean day) {
        return formats.computeIfAbsent(ofPage + pattern, key -> {
            XWikiContext context = contexts.get();
            String usual = ofPage ? context.getWiki().getXWikiPreference("dateformat", "yyyy/MM/dd HH:mm", context)
                : "dd/MM/yyyy HH:mm:ss";
            Locale locale = Objects.requireNonNullElse(context.getLocale(), Locale.ROOT);
            SimpleDateFormat format;
            try {
                format = new SimpleDateFormat(StringUtils.defaultIfBlank(pattern, usual), locale);
            } catch (IllegalArgumentException e) {
                // One class's mistyped pattern should not take its whole table down.
                format = new SimpleDateFormat("yyyy-MM-dd HH:mm:ss", locale);
            }
            format.setLenient(false);
            format.setTimeZone(day ? TimeZone.getTimeZone(wiki.timeZone())
                : TimeZone.getTimeZone(context.getWiki().getUserTimeZone(context)));
            return format;
        });
    }

    /** The name that XWiki shows as a page's author. */
    public String userName(String user) {
        return userNames.computeIfAbsent(user, key -> contexts.get().getWiki().getPlainUserName(
            key.isEmpty() || key.endsWith(Access.GUEST) ? null : references.resolve(key), contexts.get()));
    }

    /** The path of a user's profile, which may be in another wiki. */
    public String userUrl(String user) {
        return userUrls.computeIfAbsent(user, key -> contexts.get().getWiki()
            .getURL(references.resolve(StringUtils.defaultIfEmpty(key, Access.GUEST)), "view", contexts.get()));
    }

    /** The page's title as text. Only one that is a script, or that the app's sheet gives, is rendered. */
    public String title(App app, Item item) {
        String stored = (String) item.getDoc().get(DocKey.TITLE.key());
        if (!TextPattern.literal(stored).equals(stored) || hasSheetTitle(app)) {
            return StringEscapeUtils.unescapeHtml4(render(renderer -> renderer.title(page(item))))
                .replace('\u00a0', ' ');
        }
        return stored.isEmpty() ? page(item).displayName() : stored;
    }

    private boolean hasSheetTitle(App app) {
        return !app.isPages() && sheetTitles.computeIfAbsent(app.className(), name -> {
            XWikiContext context = contexts.get();
            DocumentReference classPage = references.resolve(name);
            try {
                for (BaseObject binding : context.getWiki().getDocument(classPage, context)
                    .getXObjects(SHEET_BINDING)) {
                    if (binding != null && !context.getWiki()
                        .getDocument(references.resolve(binding.getStringValue("sheet"), classPage), context)
                        .getTitle().isEmpty()) {
                        return true;
                    }
                }
                return false;
            } catch (XWikiException e) {
                throw Errors.internal("The sheets of " + name + " could not be read", e);
            }
        });
    }

    /** XWiki's own HTML, which costs a load of the page. */
    public String render(Function<Renderer, String> part) {
        return guard.delegate(null, () -> part.apply(wiki.renderer().orElseThrow()));
    }

    /** Yes or No, or the words that the class has for them. */
    public String yesOrNo(App app, Field field, boolean value) {
        return booleans.computeIfAbsent(List.of(field.name(), value), key -> {
            XWikiContext context = contexts.get();
            BaseObject object = new BaseObject();
            object.setIntValue(field.name(), value ? 1 : 0);
            try {
                return ((PropertyClass) context.getWiki().getXClass(references.resolve(app.className()), context)
                    .get(field.name())).displayView(field.name(), "", object, context);
            } catch (XWikiException e) {
                throw Errors.internal("The class " + app.className() + " could not be read", e);
            }
        });
    }

    /** The labels of a column's keys as HTML, with a link for each key that names a page. */
    public String links(TableColumn column, Item item) {
        List<String> keys = ListField.keys(column.value(item));
        List<String> labels = column.labels(item);
        return IntStream.range(0, Math.min(keys.size(), labels.size())).mapToObj(i -> column
            .target(keys.get(i), wiki.id()).map(page -> Html.link(url(page, "view"), labels.get(i)))
            .orElseGet(() -> Html.text(labels.get(i)))).collect(Collectors.joining(", "));
    }
}
