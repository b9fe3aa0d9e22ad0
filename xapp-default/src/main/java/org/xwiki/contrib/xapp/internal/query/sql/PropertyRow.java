package org.xwiki.contrib.xapp.internal.query.sql;

import org.xwiki.contrib.xapp.internal.spi.Storage;

/** One of XWiki's tables of property values, under an alias. */
public record PropertyRow(Storage storage, Sql alias) {
    /** What goes in a {@code from} clause. */
    public Sql table() {
        return Sql.of(switch (storage) {
            case STRING -> "xwikistrings {}";
            case LARGE_STRING, STRING_LIST -> "xwikilargestrings {}";
            case INTEGER -> "xwikiintegers {}";
            case LONG -> "xwikilongs {}";
            case FLOAT -> "xwikifloats {}";
            case DOUBLE -> "xwikidoubles {}";
            case DATE -> "xwikidates {}";
            case DB_LIST -> "xwikilistitems {}";
            case NONE -> throw new IllegalArgumentException("This property has no table");
        }, alias);
    }

    /** The id of the object. */
    public Sql owner() {
        return column("id");
    }

    public Sql name() {
        return column("name");
    }

    public Sql value() {
        return column("value");
    }

    /** A member's place in its relational list. */
    public Sql place() {
        return column("number");
    }

    public Sql belongsTo(Sql object, String field) {
        return Sql.of("{} = {} and {} = {}", owner(), object, name(), field);
    }

    private Sql column(String suffix) {
        return Sql.of(switch (storage) {
            case STRING, DATE -> "{}.xws_";
            case INTEGER -> "{}.xwi_";
            case FLOAT -> "{}.xwf_";
            case DOUBLE -> "{}.xwd_";
            default -> "{}.xwl_";
        } + suffix, alias);
    }
}
