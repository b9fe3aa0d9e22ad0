package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.filter.QueryErrors;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.relation.Relation;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Tells what the caller may query in an app: its columns, and where its reference fields lead. */
@Component(roles = Relations.class)
@Singleton
public class Relations {
    /** Not for callers, but the keys of some DB lists. */
    private static final Column PAGE_NAME =
        Column.computed("doc.name", ValueType.TEXT, table -> table.ofPage("xwd_name"));

    @Inject
    private Catalog catalog;

    @Inject
    private Items items;

    @Inject
    private Wiki wiki;

    /** A field or a {@code doc.} key, by its exact name. */
    public Column column(App app, String name, int position) {
        Field field = app.fields().get(name);
        if (field == null && name.equals(DocKey.HAS_FILES.name())) {
            return DocKey.HAS_FILES;
        } else if (field == null) {
            return DocKey.named(name).filter(DocKey::isQueryable).orElseThrow(() -> unknown(app, name, position))
                .column();
        }
        whyRefused(field).ifPresent(reason -> {
            throw QueryErrors.at(position, "The field " + Errors.quote(name) + " cannot be queried: it is " + reason);
        });
        return Column.of(field);
    }

    private Optional<String> whyRefused(Field field) {
        return field.isReadable() && !items.isMasked(field) ? Optional.empty() : Optional.of(switch (field.type()) {
            case PASSWORD -> "a password";
            case COMPUTED -> "computed";
            default -> "an email address that this wiki masks";
        });
    }

    /** The title, and the fields of text that the caller may query. */
    List<Column> searchable(App app) {
        Stream<Column> fields = app.readableFields().stream()
            .filter(field -> (field.type() == FieldType.STRING || field.type() == FieldType.TEXT)
                && field.pageProperty() != PageProperty.TITLE && !items.isMasked(field))
            .map(Column::of);
        return Stream.concat(Stream.of(DocKey.TITLE.column()), fields).toList();
    }

    Relation of(App app, ReferenceField field, int position) {
        String refusal = "The field " + Errors.quote(field.name()) + " cannot be expanded or followed: ";
        String source = field.keyField().orElseThrow(
            () -> QueryErrors.at(position, refusal + "its query does not tell what its keys stand for"));
        App target = (field.targetClass().isEmpty() ? catalog.find(App.PAGES)
            : field.targetClass().flatMap(catalog::ofClass)).filter(this::isOpen).orElse(null);
        PageKeys pages = PageKeys.of(field, wiki.id()).orElse(null);
        if (pages != null || target == null) {
            return new Relation(app, field, target, DocKey.REFERENCE.column(), pages);
        } else if (source.equals(PAGE_NAME.name())) {
            return new Relation(app, field, target, PAGE_NAME, null);
        } else if (!target.fields().containsKey(source) && DocKey.named(source).filter(DocKey::isQueryable).isEmpty()) {
            throw QueryErrors.at(position, refusal + "its keys come from " + Errors.quote(source)
                + ", which the items of " + Errors.quote(target.id()) + " do not have");
        }
        Optional.ofNullable(target.fields().get(source)).flatMap(this::whyRefused).ifPresent(reason -> {
            throw QueryErrors.at(position, refusal + "its keys come from " + Errors.quote(source) + ", which is "
                + reason);
        });
        return new Relation(app, field, target, column(target, source, position), null);
    }

    /** The step from an item of {@code target} to the items of another app whose field points to it. */
    Step reverse(App target, String fieldName, String appId, int position) {
        App source;
        try {
            source = catalog.get(appId);
        } catch (XAppException e) {
            // A 404 would say that the app in the URL is missing.
            throw e.getCode() == ErrorCode.NOT_FOUND ? QueryErrors.at(position, e.getMessage()) : e;
        }
        if (!(source.fields().get(fieldName) instanceof ReferenceField field)) {
            throw source.fields().containsKey(fieldName)
                ? QueryErrors.at(position, "The field " + Errors.quote(fieldName) + " is no reference")
                : unknown(source, fieldName, position);
        }
        Relation relation = of(source, field, position);
        if (!relation.leadsToAnyApp()
            && (relation.isClosed() || !Objects.equals(relation.target().classPage(), target.classPage()))) {
            throw QueryErrors.at(position, "The field " + Errors.quote(fieldName) + " of " + Errors.quote(appId)
                + " does not point to " + Errors.quote(target.id()));
        }
        return new Step(Terms.quote(fieldName) + '@' + Terms.quote(appId), relation.to(target), true);
    }

    /** Whether the caller may use an app, and xapp can read it. */
    public boolean isOpen(App app) {
        return !app.customMapped() && catalog.mayView(app);
    }

    static XAppException unknown(App app, String name, int position) {
        List<String> known = new ArrayList<>(app.fields().keySet());
        Stream.of(DocKey.values()).filter(DocKey::isQueryable).map(DocKey::fullName).sorted().forEach(known::add);
        String wanted = known.contains(DocKey.PREFIX + name) ? DocKey.PREFIX + name : name;
        XAppException mistake = QueryErrors.at(position, DocKey.named(name).isPresent()
            ? name + " cannot be queried; doc.reference can"
            : "Unknown field " + Errors.quote(name) + Spelling.hint(wanted, known));
        Spelling.nearest(wanted, known).ifPresent(near -> mistake.withDetail("suggestion", near));
        return mistake;
    }
}
