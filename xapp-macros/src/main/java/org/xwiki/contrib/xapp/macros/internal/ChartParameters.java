package org.xwiki.contrib.xapp.macros.internal;

import org.xwiki.properties.annotation.PropertyAdvanced;
import org.xwiki.properties.annotation.PropertyDescription;
import org.xwiki.properties.annotation.PropertyMandatory;
import org.xwiki.properties.annotation.PropertyName;
import org.xwiki.properties.annotation.PropertyOrder;

/** The parameters of {@code xappChart}. */
public class ChartParameters extends QueryParameters {
    /** Pages may write these in lower case. */
    public enum Type {
        BAR, LINE, PIE
    }

    private String groupBy;

    private String select = "count";

    private Type type = Type.BAR;

    private String title;

    private String order;

    private Integer limit;

    public String getGroupBy() {
        return groupBy;
    }

    @PropertyName("Group by")
    @PropertyDescription("A field or path, such as status or due:month. A second one, after a comma, makes series.")
    @PropertyOrder(3)
    @PropertyMandatory
    public void setGroupBy(String groupBy) {
        this.groupBy = groupBy;
    }

    public String getSelect() {
        return select;
    }

    @PropertyName("Measure")
    @PropertyDescription("count, or sum, avg, min, max or countDistinct of a field, such as sum(hours).")
    @PropertyOrder(4)
    public void setSelect(String select) {
        this.select = select;
    }

    public Type getType() {
        return type;
    }

    @PropertyName("Type")
    @PropertyDescription("Bars, lines or a pie.")
    @PropertyOrder(5)
    public void setType(Type type) {
        this.type = type;
    }

    public String getTitle() {
        return title;
    }

    @PropertyName("Title")
    @PropertyDescription("What it shows, in a few words.")
    @PropertyOrder(6)
    public void setTitle(String title) {
        this.title = title;
    }

    public String getOrder() {
        return order;
    }

    @PropertyName("Order")
    @PropertyDescription("How to sort the groups, such as count desc or status:position.")
    @PropertyOrder(7)
    @PropertyAdvanced
    public void setOrder(String order) {
        this.order = order;
    }

    public Integer getLimit() {
        return limit;
    }

    @PropertyName("Most groups")
    @PropertyDescription("How many groups to keep, after sorting. By default, all.")
    @PropertyOrder(8)
    @PropertyAdvanced
    public void setLimit(Integer limit) {
        this.limit = limit;
    }
}
