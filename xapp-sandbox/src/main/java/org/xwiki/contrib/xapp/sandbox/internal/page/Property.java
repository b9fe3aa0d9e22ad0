package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.Date;
import java.util.List;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.spi.Storage;

import com.fasterxml.jackson.annotation.JsonCreator;

/** A stored value, with the table that it is in. */
public record Property(Storage storage, Object value) {
    /** Gives the value the storage's own Java type, which JSON forgets. */
    @JsonCreator
    public Property {
        value = switch (storage) {
            case STRING, LARGE_STRING -> Objects.toString(value, "");
            case STRING_LIST, DB_LIST -> value == null ? List.of()
                : ((List<?>) value).stream().map(member -> Objects.toString(member, "")).toList();
            case INTEGER -> value == null ? null : Integer.valueOf(value.toString());
            case LONG -> value == null ? null : Long.valueOf(value.toString());
            case FLOAT -> value == null ? null : Float.valueOf(value.toString());
            case DOUBLE -> value == null ? null : Double.valueOf(value.toString());
            case DATE -> value instanceof Date date ? new Date(date.getTime())
                : value == null ? null : new Date(((Number) value).longValue());
            case NONE -> null;
        };
    }

    public List<String> members() {
        return ((List<?>) value).stream().map(String.class::cast).toList();
    }

    /** The value as XWiki reads it back from the database. */
    public Object read() {
        if (storage == Storage.STRING_LIST) {
            return ListText.split(ListText.join(members()), "|", true);
        }
        return value instanceof Date date ? date.clone() : value;
    }
}
