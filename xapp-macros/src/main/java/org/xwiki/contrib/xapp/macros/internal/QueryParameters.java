package org.xwiki.contrib.xapp.macros.internal;

import org.xwiki.properties.annotation.PropertyDescription;
import org.xwiki.properties.annotation.PropertyName;
import org.xwiki.properties.annotation.PropertyOrder;

/** What every macro takes: which items it is about. */
public class QueryParameters {
    private String app;

    private String query;

    public String getApp() {
        return app;
    }

    @PropertyName("App")
    @PropertyDescription("The app, such as Tickets. By default, the one that this page belongs to.")
    @PropertyOrder(1)
    public void setApp(String app) {
        this.app = app;
    }

    public String getQuery() {
        return query;
    }

    @PropertyName("Filter")
    @PropertyDescription("Which items count, such as status = 'open' and owner = @me. By default, all.")
    @PropertyOrder(2)
    public void setQuery(String query) {
        this.query = query;
    }
}
