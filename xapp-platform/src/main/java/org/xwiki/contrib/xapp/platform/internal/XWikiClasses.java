package org.xwiki.contrib.xapp.platform.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.query.Query;
import org.xwiki.query.QueryBuilder;
import org.xwiki.query.QueryException;
import org.xwiki.query.QueryFilter;
import org.xwiki.security.authorization.Right;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseProperty;
import com.xpn.xwiki.objects.classes.BaseClass;
import com.xpn.xwiki.objects.classes.DBListClass;
import com.xpn.xwiki.objects.classes.LevelsClass;
import com.xpn.xwiki.objects.classes.PasswordClass;
import com.xpn.xwiki.objects.classes.PropertyClass;

/** Classes from XWiki's documents. */
@Component
@Singleton
public class XWikiClasses implements Classes {
    /** XWiki checks a statement before its filters, and this one then spares the database a run with no time-out. */
    private static final QueryFilter NO_ROWS = new QueryFilter() {
        @Override
        public String filterStatement(String statement, String language) {
            return "select doc.id from XWikiDocument doc where 1 = 0";
        }

        @Override
        @SuppressWarnings("rawtypes")
        public List filterResults(List results) {
            return results;
        }
    };

    @Inject
    private Documents documents;

    @Inject
    private Database database;

    @Inject
    private Scripts scripts;

    @Inject
    private ProvidedPages providedPages;

    @Inject
    @Named("explicitlyAllowedValues")
    private QueryBuilder<DBListClass> listQueries;

    @Override
    public List<PageRef> list() {
        return database.query("select doc.fullName from XWikiDocument doc"
            + " where doc.translation = 0 and doc.xWikiClassXML like '<%'", Map.of(), 0, 0).stream()
            .flatMap(row -> PageRef.tryParse((String) row[0]).stream()).toList();
    }

    @Override
    public Set<PageRef> provided() {
        return providedPages.of(documents.context().getWikiId());
    }

    @Override
    public Optional<ClassDef> load(PageRef page) {
        BaseClass definition = documents.get(page).getXClass();
        List<PropertyDef> properties = Arrays.stream(definition.getProperties()).map(PropertyClass.class::cast)
            .sorted(Comparator.comparingInt(PropertyClass::getNumber)).map(this::property).toList();
        boolean mapped = definition.hasCustomMapping() && documents.context().getWiki().hasCustomMappings();
        return properties.isEmpty() ? Optional.empty() : Optional.of(new ClassDef(page, properties, mapped));
    }

    private PropertyDef property(PropertyClass field) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String key : field.getPropertyList()) {
            if (field.safeget(key) instanceof BaseProperty<?> setting) {
                settings.put(key, setting.toText());
            }
        }
        if (field instanceof LevelsClass) {
            settings.put("values", String.join("|", Right.getAllRightsAsString()));
        }
        return new PropertyDef(field.getName(), field.getClassType(), Storages.of(field), settings);
    }

    @Override
    public String hashPassword(PageRef classPage, String field, String password) {
        return field(documents.get(classPage), field, PasswordClass.class).getProcessedPassword(password);
    }

    @Override
    public String listQuery(PageRef classPage, String field) {
        XWikiDocument document = documents.get(classPage);
        DBListClass list = field(document, field, DBListClass.class);
        String statement = scripts.runAsAuthor(document, () -> {
            try {
                Query query = listQueries.build(list);
                // Running it is the only public way to learn whether its author may.
                query.addFilter(NO_ROWS).execute();
                return query.getStatement().strip();
            } catch (QueryException e) {
                if (ExceptionUtils.getRootCause(e) instanceof QueryException) {
                    throw new XAppException(ErrorCode.FORBIDDEN,
                        "The query of the field " + field + " needs a class author with programming right");
                }
                throw Errors.internal("The query of the field " + field + " failed", e);
            }
        });
        boolean shortForm = statement.isEmpty() || statement.matches("(?is)(,|where\\b|order\\b).*");
        return shortForm ? "select doc.fullName from XWikiDocument doc " + statement : statement;
    }

    private static <T> T field(XWikiDocument classPage, String name, Class<T> type) {
        return Optional.ofNullable(classPage.getXClass().get(name)).filter(type::isInstance).map(type::cast)
            .orElseThrow(() -> new XAppException(ErrorCode.CONFLICT, "The field " + name + " changed; try again"));
    }
}
