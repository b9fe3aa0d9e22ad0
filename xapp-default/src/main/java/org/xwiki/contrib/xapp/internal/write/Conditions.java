package org.xwiki.contrib.xapp.internal.write;

import java.util.List;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.EntityTags;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Selection;

/** Checks the preconditions of a write. */
final class Conditions {
    private Conditions() {
    }

    static void check(Preconditions conditions, String id, ItemState state, ItemReader reader) {
        if (conditions.existing() && !state.exists()) {
            throw ItemReader.missing(id);
        }
        if (conditions.ifMatch() == null && conditions.ifNoneMatch() == null) {
            return;
        }
        String tag = EntityTags.of(reader.item(state, new Selection(List.of(), false)));
        if (conditions.ifMatch() != null && !EntityTags.matches(conditions.ifMatch(), tag)) {
            throw failed(id, state.exists() ? "has changed since it was read" : "does not exist");
        }
        if (conditions.ifNoneMatch() != null && EntityTags.matches(conditions.ifNoneMatch(), tag)) {
            throw failed(id, "already exists");
        }
    }

    private static XAppException failed(String id, String cause) {
        return new XAppException(ErrorCode.PRECONDITION_FAILED, "The item " + Errors.quote(id) + " " + cause);
    }
}
