package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;
import org.xwiki.contrib.xapp.sandbox.internal.page.ListText;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** Keeps the rows of XWiki's tables, which queries read, in step with the pages. */
record Rows(Statements sql) {
    /** A table of values, whose columns share a prefix. */
    private record Table(String name, String prefix, String entity) {
        static Table of(Storage storage) {
            return switch (storage) {
                case STRING -> new Table("xwikistrings", "XWS", storage.entity());
                case LARGE_STRING, STRING_LIST -> new Table("xwikilargestrings", "XWL", storage.entity());
                case INTEGER -> new Table("xwikiintegers", "XWI", storage.entity());
                case LONG -> new Table("xwikilongs", "XWL", storage.entity());
                case FLOAT -> new Table("xwikifloats", "XWF", storage.entity());
                case DOUBLE -> new Table("xwikidoubles", "XWD", storage.entity());
                case DATE -> new Table("xwikidates", "XWS", storage.entity());
                default -> new Table("xwikilists", "XWL", storage.entity());
            };
        }

        String key() {
            return prefix + "_ID, " + prefix + "_NAME";
        }
    }

    /** Either may be null, for a page that is new or goes. */
    void replace(StoredPage before, StoredPage after) {
        if (before != null) {
            sql.update("delete from xwikidoc where XWD_ID = ?", before.id());
        }
        if (after != null) {
            insertPage(after);
        }
        Map<Long, StoredObject> old = objects(before);
        objects(after).forEach((id, object) -> {
            StoredObject former = old.remove(id);
            if (former == null) {
                sql.insert("xwikiobjects", "XWO_ID, XWO_NUMBER, XWO_NAME, XWO_CLASSNAME, XWO_GUID", id,
                    object.number(), after.name(), object.className(),
                    Objects.requireNonNullElseGet(object.guid(), () -> UUID.randomUUID().toString()));
            }
            replaceProperties(id, former == null ? Map.of() : former.properties(), object.properties());
        });
        old.forEach((id, object) -> {
            replaceProperties(id, object.properties(), Map.of());
            sql.update("delete from xwikiobjects where XWO_ID = ?", id);
        });
    }

    private static Map<Long, StoredObject> objects(StoredPage page) {
        Map<Long, StoredObject> byId = new HashMap<>();
        if (page != null) {
            for (StoredObject object : page.body().objects()) {
                byId.put(StoredObject.id(page.name(), object.className(), object.number()), object);
            }
        }
        return byId;
    }

    private void insertPage(StoredPage page) {
        Body body = page.body();
        Revision revision = page.revision();
        PageRef reference = page.reference();
        int elements = (body.attachments().isEmpty() ? 0 : 1) + (body.objects().isEmpty() ? 0 : 2);
        sql.insert("xwikidoc", """
            XWD_ID, XWD_FULLNAME, XWD_WEB, XWD_NAME, XWD_LANGUAGE, XWD_DEFAULT_LANGUAGE, XWD_TRANSLATION,
            XWD_TITLE, XWD_CONTENT, XWD_SYNTAX_ID, XWD_PARENT, XWD_HIDDEN, XWD_ENFORCE_REQUIRED_RIGHTS, XWD_ELEMENTS,
            XWD_CLASS_XML, XWD_CUSTOM_CLASS, XWD_DEFAULT_TEMPLATE, XWD_VALIDATION_SCRIPT,
            XWD_VERSION, XWD_ORIGINAL_METADATA_AUTHOR, XWD_AUTHOR, XWD_CONTENT_AUTHOR, XWD_CREATOR,
            XWD_DATE, XWD_CONTENT_UPDATE_DATE, XWD_CREATION_DATE, XWD_COMMENT, XWD_MINOREDIT""",
            page.id(), page.name(), reference.space(), reference.name(), page.language(), page.defaultLanguage(),
            page.language().isEmpty() ? 0 : 1,
            body.title(), body.content(), body.syntax(), body.parent(), body.hidden(), body.enforceRequiredRights(),
            elements, body.fields().isEmpty() ? "" : "<class/>", "", "", "",
            revision.version(), revision.author(), revision.effectiveAuthor(), revision.contentAuthor(),
            revision.creator(), new Date(revision.date()), new Date(revision.contentDate()),
            new Date(revision.creationDate()), revision.comment(), revision.minor());
    }

    private void replaceProperties(long id, Map<String, Property> before, Map<String, Property> after) {
        before.forEach((name, property) -> {
            if (!property.equals(after.get(name))) {
                if (property.storage() == Storage.DB_LIST) {
                    deleteValue("xwikilistitems", "XWL", id, name);
                }
                Table table = Table.of(property.storage());
                deleteValue(table.name(), table.prefix(), id, name);
                deleteValue("xwikiproperties", "XWP", id, name);
            }
        });
        after.forEach((name, property) -> {
            if (!property.equals(before.get(name))) {
                insertProperty(id, name, property);
            }
        });
    }

    private void deleteValue(String table, String prefix, long id, String name) {
        sql.update("delete from " + table + " where " + prefix + "_ID = ? and " + prefix + "_NAME = ?", id, name);
    }

    private void insertProperty(long id, String name, Property property) {
        Table table = Table.of(property.storage());
        sql.insert("xwikiproperties", "XWP_ID, XWP_NAME, XWP_CLASSTYPE", id, name,
            "com.xpn.xwiki.objects." + table.entity());
        if (property.storage() == Storage.DB_LIST) {
            sql.insert(table.name(), table.key(), id, name);
            int number = 0;
            for (String member : property.members()) {
                sql.insert("xwikilistitems", "XWL_ID, XWL_NAME, XWL_NUMBER, XWL_VALUE", id, name, number++, member);
            }
        } else {
            sql.insert(table.name(), table.key() + ", " + table.prefix() + "_VALUE", id, name,
                property.storage() == Storage.STRING_LIST ? ListText.join(property.members()) : property.value());
        }
    }

    /** A space exists while anything is in it, and is hidden when all of that is. Its children come first. */
    void refreshSpace(List<String> space) {
        String reference = PageRef.join(space);
        String pages = "xwikidoc where XWD_WEB = ?";
        String spaces = "xwikispace where XWS_PARENT = ?";
        boolean visible = sql.exists(pages + " and XWD_HIDDEN = false", reference)
            || sql.exists(spaces + " and XWS_HIDDEN = false", reference);
        sql.update("delete from xwikispace where XWS_ID = ?", Digests.id(reference));
        if (visible || sql.exists(pages, reference) || sql.exists(spaces, reference)) {
            int last = space.size() - 1;
            sql.insert("xwikispace", "XWS_ID, XWS_REFERENCE, XWS_NAME, XWS_PARENT, XWS_HIDDEN", Digests.id(reference),
                reference, space.get(last), last == 0 ? null : PageRef.join(space.subList(0, last)), !visible);
        }
    }
}
