package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.query.filter.Filter;

/** Resolves the names in filters, orders and aggregates. What must stay secret is refused here, for all of them. */
public final class Columns {
    /** The author that XWiki shows. */
    public static final Hql AUTHOR = Hql.of("(case when length(doc.originalMetadataAuthorReference) > 0"
        + " then doc.originalMetadataAuthorReference else doc.author end)");

    public static final Column REFERENCE = Column.ofPage("doc.reference", Scale.TEXT, Hql.of("doc.fullName"));

    /** Not for callers, but the keys of some DB lists. */
    private static final Column PAGE_NAME = Column.ofPage("doc.name", Scale.TEXT, Hql.of("doc.name"));

    private static final Map<String, Column> OF_PAGE = Stream.of(REFERENCE,
            Column.ofPage("doc.title", Scale.TEXT, Hql.of("doc.title")),
            Column.ofPage("doc.content", Scale.TEXT, Hql.of("doc.content")),
            Column.ofPage("doc.version", Scale.TEXT, Hql.of("doc.version")),
            Column.ofPage("doc.hidden", Scale.BOOLEAN, Hql.of("(case when doc.hidden = true then 1 else 0 end)")),
            Column.ofPage("doc.author", Scale.TEXT, AUTHOR),
            Column.ofPage("doc.date", Scale.TIME, Hql.of("doc.date")),
            Column.ofPage("doc.creator", Scale.TEXT, Hql.of("doc.creator")),
            Column.ofPage("doc.creationDate", Scale.TIME, Hql.of("doc.creationDate")))
        .collect(Collectors.toUnmodifiableMap(Column::name, column -> column));
    private static final String NUMBER = "doc.objectNumber";

    private final Source source;
    private final Predicate<Field> masked;

    public Columns(Source source, Predicate<Field> masked) {
        this.source = source;
        this.masked = masked;
    }

    public Source source() {
        return source;
    }

    public boolean isField(String name) {
        return source.app().fields().containsKey(name);
    }

    /** The column that a DB list takes its keys from. */
    public Optional<Column> ofKeys(String name) {
        if (name.equals(PAGE_NAME.name())) {
            return Optional.of(PAGE_NAME);
        }
        return isField(name) ? Optional.of(get(name)) : ofPage(name);
    }

    public Column get(String name) {
        return get(name, Filter.NOWHERE);
    }

    Column get(String name, int position) {
        Field field = source.app().fields().get(name);
        if (field == null) {
            return ofPage(name).orElseThrow(() -> unknown(name, position));
        }
        if (!field.isReadable() || masked.test(field)) {
            String reason = switch (field.type()) {
                case PASSWORD -> "a password";
                case COMPUTED -> "computed";
                default -> "an email address that this wiki masks";
            };
            throw Filter.mistake("The field " + Errors.quote(name) + " cannot be queried: it is " + reason, position);
        }
        return of(field);
    }

    private Optional<Column> ofPage(String name) {
        return Optional.ofNullable(name.equals(NUMBER) ? Column.ofPage(name, Scale.INTEGER, source.number())
            : OF_PAGE.get(name));
    }

    /** The title, and the fields of text that the caller may query. */
    List<Column> searchable() {
        Stream<Column> fields = source.app().readableFields().stream()
            .filter(field -> (field.type() == FieldType.STRING || field.type() == FieldType.TEXT)
                && field.pageProperty() != PageProperty.TITLE && !masked.test(field))
            .map(Columns::of);
        return Stream.concat(Stream.of(OF_PAGE.get("doc.title")), fields).toList();
    }

    /** The column of a readable field, whoever asks. */
    public static Column of(Field field) {
        if (field.pageProperty() != null) {
            Column part = OF_PAGE.get("doc." + field.pageProperty().key());
            return Column.ofPage(field.name(), part.scale(), part.ofPage());
        }
        Scale scale = switch (field.storage()) {
            case INTEGER -> field.type() == FieldType.BOOLEAN ? Scale.BOOLEAN : Scale.INTEGER;
            case LONG -> Scale.LONG;
            case FLOAT -> Scale.FLOAT;
            case DOUBLE -> Scale.DOUBLE;
            case DATE -> Scale.TIME;
            default -> Scale.TEXT;
        };
        Character separator = field instanceof ListField list ? list.separator().orElse(null) : null;
        return new Column(field.name(), scale, field.storage(), null, separator, field.isMultiple());
    }

    private XAppException unknown(String name, int position) {
        List<String> known = new ArrayList<>(source.app().fields().keySet());
        known.addAll(new TreeSet<>(OF_PAGE.keySet()));
        known.add(NUMBER);
        String wanted = known.contains("doc." + name) ? "doc." + name : name;
        XAppException mistake = Filter.mistake(name.equals("doc.url") ? "doc.url cannot be queried; doc.reference can"
            : "Unknown field " + Errors.quote(name) + Spelling.hint(wanted, known), position);
        Spelling.nearest(wanted, known).ifPresent(near -> mistake.withDetail("suggestion", near));
        return mistake;
    }
}
