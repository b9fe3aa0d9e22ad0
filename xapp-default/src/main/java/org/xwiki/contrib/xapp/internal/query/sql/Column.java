package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * One value of an item, as the database has it: a field, a {@code doc.} key, or something worked out from those.
 *
 * @param computed the expression for a value that is no property; null for a property, which has a row of its own
 * @param separator what joins the keys of a list that is kept as one text, else null
 */
public record Column(String name, ValueType type, Storage storage, Function<ItemTable, Sql> computed,
    Character separator, boolean multiple) {
    /** Stands for any value of an app that the caller may not view. It is always empty. */
    public static final Column NOTHING =
        computed("", ValueType.INTEGER, table -> Sql.of("nullif({}, {})", table.number(), table.number()));

    /** MariaDB sorts on no more than 1,024 bytes, and a cursor has to hold the key. */
    public static final int SORTED_CHARACTERS = 250;

    /** No stored text holds these two, so they can stand in for an escaped backslash and an escaped separator. */
    private static final String BACKSLASH = "\uFFFE";

    private static final String SEPARATOR = "\uFFFF";

    public static Column computed(String name, ValueType type, Function<ItemTable, Sql> expression) {
        return new Column(name, type, Storage.NONE, expression, null, false);
    }

    /** The column of a readable field, whoever asks. */
    public static Column of(Field field) {
        if (field.pageProperty() != null) {
            Column part = DocKey.of(field.pageProperty()).column();
            return computed(field.name(), part.type(), part.computed());
        }
        ValueType type = switch (field.storage()) {
            case INTEGER -> field.type() == FieldType.BOOLEAN ? ValueType.BOOLEAN : ValueType.INTEGER;
            case LONG -> ValueType.LONG;
            case FLOAT -> ValueType.FLOAT;
            case DOUBLE -> ValueType.DOUBLE;
            case DATE -> ValueType.TIME;
            default -> ValueType.TEXT;
        };
        Character separator = field instanceof ListField list ? list.separator().orElse(null) : null;
        return new Column(field.name(), type, field.storage(), null, separator, field.isMultiple());
    }

    /** The start of a text, which is all that its place in an order depends on. */
    public static Sql sortedPart(Sql text) {
        return Sql.of("substr({}, 1, " + SORTED_CHARACTERS + ")", text);
    }

    public boolean isProperty() {
        return computed == null;
    }

    /** The value that an item shows for what is stored; for a joined list, something that is empty when it is. */
    public Sql shown(Sql stored) {
        return separator == null ? stored
            : restored(Sql.of("trim(both '" + separator + "' from {})", unescaped(stored)));
    }

    /** Gives {@code from} a row for each key in what is stored, and returns the key. Some may be empty. */
    public Sql eachKey(Sql stored, From from) {
        if (separator == null || !multiple) {
            return shown(stored);
        }
        Sql alias = from.statement().alias("k");
        from.add(from.statement().dialect().split(unescaped(stored), separator, alias));
        Sql piece = Sql.of("{}.piece", alias);
        return restored(isLabelled() ? Sql.of("(case when position('=' in {}) > 0"
            + " then substr({}, 1, position('=' in {}) - 1) else {} end)", piece, piece, piece, piece) : piece);
    }

    /** Whether a joined list has a member. For a few members this is quicker than {@link #eachKey}. */
    public Sql hasMember(Sql stored, String member, Dialect dialect) {
        if (isLabelled() && member.contains("=")) {
            return Sql.FALSE;
        }
        Sql mark = Sql.of("'" + separator + "'");
        Sql list = dialect.concat(dialect.concat(mark, unescaped(stored)), mark);
        String start = "%" + separator + Dialect.escape(member.replace(separator.toString(), SEPARATOR));
        return dialect.like(isLabelled() ? Sql.of("replace({}, '=', '|=')", list) : list, start + separator + "%");
    }

    /** Between pipes, XWiki reads what follows an equals sign as a label. */
    private boolean isLabelled() {
        return separator == '|';
    }

    /** A joined list in which every separator stands between two members, as {@link JoinedList} reads it. */
    private Sql unescaped(Sql stored) {
        return Sql.of("replace(replace(replace({}, {}, {}), {}, {}), {}, {})", stored, "\\\\", BACKSLASH,
            "\\" + separator, SEPARATOR, BACKSLASH, "\\");
    }

    private Sql restored(Sql text) {
        return Sql.of("replace({}, {}, {})", text, SEPARATOR, separator.toString());
    }
}
