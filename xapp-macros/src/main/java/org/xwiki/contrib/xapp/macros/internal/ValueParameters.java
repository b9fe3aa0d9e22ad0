package org.xwiki.contrib.xapp.macros.internal;

import org.xwiki.properties.annotation.PropertyDescription;
import org.xwiki.properties.annotation.PropertyName;
import org.xwiki.properties.annotation.PropertyOrder;

/** The parameters of {@code xappValue}. */
public class ValueParameters extends QueryParameters {
    private String select = "count";

    public String getSelect() {
        return select;
    }

    @PropertyName("Measure")
    @PropertyDescription("count, or sum, avg, min, max or countDistinct of a field, such as sum(hours).")
    @PropertyOrder(3)
    public void setSelect(String select) {
        this.select = select;
    }
}
