package org.xwiki.contrib.xapp.internal.query.hql;

import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * Where the database has the values of a field or of a {@code doc.} key.
 *
 * @param ofPage the expression for a part of the page; null for a property, which has a row of its own
 * @param separator what joins the keys of a list that is kept as one text, else null
 */
public record Column(String name, Scale scale, Storage storage, Hql ofPage, Character separator, boolean multiple) {
    /** No stored text holds these two, so they can stand in for an escaped backslash and an escaped separator. */
    private static final String BACKSLASH = "\uFFFE";
    private static final String SEPARATOR = "\uFFFF";

    static Column ofPage(String name, Scale scale, Hql expression) {
        return new Column(name, scale, Storage.NONE, expression, null, false);
    }

    public boolean isProperty() {
        return ofPage == null;
    }

    public Hql entity() {
        return Hql.of(storage.entity());
    }

    /** Ties the property's row to the item. */
    public Hql belongs(Hql alias) {
        return Hql.of("{}.id.id = obj.id and {}.id.name = {}", alias, alias, name);
    }

    /** The column as it is stored. */
    public Hql raw(Hql alias) {
        return isProperty() ? Hql.of("{}." + storage.column(), alias) : ofPage;
    }

    /** The value that an item shows; for a joined list, something that is empty when the list is. */
    public Hql value(Hql alias) {
        if (separator == null) {
            return raw(alias);
        }
        return Hql.of("replace(trim(both '" + separator + "' from {}), {}, {})", unescaped(alias), SEPARATOR,
            separator.toString());
    }

    /** A joined list in which every separator stands between two members, as {@link JoinedList} reads it. */
    private Hql unescaped(Hql alias) {
        return Hql.of("replace(replace(replace({}, {}, {}), {}, {}), {}, {})", raw(alias), "\\\\", BACKSLASH,
            "\\" + separator, SEPARATOR, BACKSLASH, "\\");
    }

    /** Whether a joined list has a member. Between pipes, XWiki reads what follows an equals sign as a label. */
    Hql hasMember(Hql alias, String member, Dialect dialect) {
        boolean labelled = separator == '|';
        if (labelled && member.contains("=")) {
            return Hql.FALSE;
        }
        Hql list = Hql.of("concat('" + separator + "', {}, '" + separator + "')", unescaped(alias));
        String start = "%" + separator + Dialect.escape(member.replace(separator.toString(), SEPARATOR));
        return dialect.like(labelled ? Hql.of("replace({}, '=', '|=')", list) : list, start + separator + "%");
    }
}
