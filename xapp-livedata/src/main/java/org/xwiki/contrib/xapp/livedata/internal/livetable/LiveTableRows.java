package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.contrib.xapp.livedata.internal.table.Html;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/** Items as a Live Table's rows, with the keys that XWiki's own result page gives. */
final class LiveTableRows {
    private static final String ATTACHMENTS = "_attachments";

    private static final String IMAGES = "_images";

    private static final String VIEW = "view";

    private final Map<PageRef, Boolean> viewableParents = new HashMap<>();

    private final App app;

    private final List<String> columns;

    private final Display display;

    private final Reader reader;

    /** @param emptyValue what stands in an empty cell */
    record Reader(boolean administrator, boolean advanced, Predicate<PageRef> mayView, String emptyValue) {
    }

    LiveTableRows(App app, List<String> columns, Display display, Reader reader) {
        this.app = app;
        this.columns = columns;
        this.display = display;
        this.reader = reader;
    }

    ItemQuery reading(ItemQuery query) {
        return TableColumn.reading(query, columns.stream().filter(app.fields()::containsKey)
            .flatMap(name -> TableColumn.own(app, name).stream()).toList(),
            columns.contains(ATTACHMENTS) || columns.contains(IMAGES));
    }

    List<Map<String, Object>> of(List<Item> items) {
        BiPredicate<Right, PageRef> may = display.rights(items);
        LiveTableCells cells = new LiveTableCells(app, display);
        return items.stream().map(item -> {
            Map<String, Object> row = new LinkedHashMap<>();
            addPage(item, row);
            addActions(Display.page(item), may, row);
            columns.stream().filter(name -> !name.startsWith(DocKey.PREFIX))
                .forEach(name -> addCell(name, item, cells, row));
            return row;
        }).toList();
    }

    private void addPage(Item item, Map<String, Object> row) {
        PageRef page = Display.page(item);
        Map<String, Object> doc = item.getDoc();
        String author = (String) doc.get(DocKey.AUTHOR.key());
        row.put("doc_viewable", true);
        row.put("doc_fullName", page.toString());
        row.put("doc_name", page.name());
        row.put("doc_space", page.space());
        row.put("doc_wiki", display.wikiId());
        row.put("doc_url", display.url(page, VIEW));
        row.put("doc_space_url", display.url(page.sibling(PageRef.HOME), VIEW));
        row.put("doc_title", display.title(app, item));
        if (!row.get("doc_title").equals(doc.get(DocKey.TITLE.key()))) {
            row.put("doc_title_raw", doc.get(DocKey.TITLE.key()));
        }
        row.put("doc_date", display.date(doc.get(DocKey.DATE.key())));
        row.put("doc_creationDate", display.date(doc.get(DocKey.CREATION_DATE.key())));
        row.put("doc_author", display.userName(author));
        row.put("doc_author_url", display.userUrl(author));
        row.put("doc_creator", display.userName((String) doc.get(DocKey.CREATOR.key())));
        row.put("doc_hidden", doc.get(DocKey.HIDDEN.key()));
        if (columns.contains("doc.location")) {
            row.put("doc_location", location(page));
        }
    }

    private void addActions(PageRef page, BiPredicate<Right, PageRef> may, Map<String, Object> row) {
        boolean edit = may.test(Right.EDIT, page);
        boolean delete = may.test(Right.DELETE, page);
        row.put("doc_hasadmin", reader.administrator());
        row.put("doc_hasedit", edit);
        row.put("doc_hasdelete", delete);
        row.put("doc_hascopy", true);
        row.put("doc_hasrename", delete);
        row.put("doc_hasrights", edit && reader.advanced());
        row.put("doc_edit_url", display.url(page, "edit"));
        row.put("doc_delete_url", display.url(page, "delete"));
        row.put("doc_copy_url", row.get("doc_url") + "?xpage=copy");
        row.put("doc_rename_url", row.get("doc_url") + "?xpage=rename&step=1");
        row.put("doc_rights_url", page.name().equals(PageRef.HOME)
            ? display.url(page.sibling(PageRef.PREFERENCES), "admin") + "?editor=spaceadmin&section=PageRights"
            : row.get("doc_edit_url") + "?editor=rights");
    }

    private void addCell(String name, Item item, LiveTableCells cells, Map<String, Object> row) {
        Field field = app.fields().get(name);
        if (field != null) {
            row.put(name, StringUtils.defaultIfEmpty(cells.html(field, item), reader.emptyValue()));
            row.put(name + "_value", cells.value(field, item));
            row.put(name + "_url", cells.url(field, item));
        } else {
            row.put(name, switch (name) {
                case ATTACHMENTS -> Html.files(item);
                case IMAGES -> Html.images(item);
                default -> reader.emptyValue();
            });
        }
    }

    private String location(PageRef page) {
        List<String> names = page.below();
        StringBuilder html = new StringBuilder("<ol class=\"breadcrumb\">");
        for (int depth = 1; depth < names.size(); depth++) {
            PageRef parent = new PageRef(names.subList(0, depth), PageRef.HOME);
            html.append("<li class=\"space\">").append(viewableParents.computeIfAbsent(parent, reader.mayView()::test)
                ? Html.link(display.url(parent, VIEW), parent.displayName()) : Html.text(parent.displayName()))
                .append("</li>");
        }
        return html.append("<li class=\"active\">").append(Html.link(display.url(page, VIEW), page.displayName()))
            .append("</li></ol>").toString();
    }
}
