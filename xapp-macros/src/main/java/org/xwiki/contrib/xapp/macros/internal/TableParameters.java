package org.xwiki.contrib.xapp.macros.internal;

import org.xwiki.properties.annotation.PropertyAdvanced;
import org.xwiki.properties.annotation.PropertyDescription;
import org.xwiki.properties.annotation.PropertyName;
import org.xwiki.properties.annotation.PropertyOrder;

/** The parameters of {@code xappTable}. */
public class TableParameters extends QueryParameters {
    private String properties;

    private String order;

    private String title;

    private int pageSize = 15;

    private boolean export = true;

    public String getProperties() {
        return properties;
    }

    @PropertyName("Columns")
    @PropertyDescription("Fields or paths, with commas between them, such as subject, customer.name, due.")
    @PropertyOrder(3)
    public void setProperties(String properties) {
        this.properties = properties;
    }

    public String getOrder() {
        return order;
    }

    @PropertyName("Order")
    @PropertyDescription("What to sort by, such as due desc, subject.")
    @PropertyOrder(4)
    public void setOrder(String order) {
        this.order = order;
    }

    public String getTitle() {
        return title;
    }

    @PropertyName("Title")
    @PropertyDescription("What it shows, in a few words.")
    @PropertyOrder(5)
    public void setTitle(String title) {
        this.title = title;
    }

    public int getPageSize() {
        return pageSize;
    }

    @PropertyName("Rows on a page")
    @PropertyDescription("How many rows to show at a time.")
    @PropertyOrder(6)
    @PropertyAdvanced
    public void setPageSize(int pageSize) {
        this.pageSize = pageSize;
    }

    public boolean isExport() {
        return export;
    }

    @PropertyName("Export buttons")
    @PropertyDescription("Whether readers are offered the rows as a spreadsheet.")
    @PropertyOrder(7)
    @PropertyAdvanced
    public void setExport(boolean export) {
        this.export = export;
    }
}
