package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;
import org.xwiki.livedata.LiveDataPropertyDescriptor;
import org.xwiki.livedata.LiveDataPropertyDescriptor.DisplayerDescriptor;
import org.xwiki.livedata.LiveDataPropertyDescriptor.FilterDescriptor;

/** Tells Live Data how to name, show, filter and edit each column. */
@Component(roles = Descriptors.class)
@Singleton
public class Descriptors {
    @Inject
    private Labels labels;

    @Inject
    private Items items;

    @Inject
    private Wiki wiki;

    /** The key of a row under which a cell's link is. */
    static String linkOf(String property) {
        return "@url:" + property;
    }

    /** Whether a property's cells are HTML rather than text. */
    static boolean isHtml(String property, Optional<TableColumn> column) {
        return column.map(found -> found.field() instanceof ReferenceField field && field.isMultiple())
            .orElse(property.equals(SourceTable.FILES));
    }

    /** Live Data edits in one line of text, which would lose a long text's line breaks. */
    static boolean isEditable(TableColumn column) {
        Field field = column.field();
        if (field == null || !column.operand().path().isEmpty() || field.type() == FieldType.TEXT
            || field instanceof ReferenceField && field.isMultiple()) {
            return false;
        }
        return !column.operand().app().definition().of(field).sequence();
    }

    /** Whether a cell is the title of a page, and so leads to it. */
    static boolean isTitle(TableColumn column) {
        return column.is(DocKey.TITLE) || column.field() != null && column.field().pageProperty() == PageProperty.TITLE;
    }

    LiveDataPropertyDescriptor of(SourceTable table, String property) {
        LiveDataPropertyDescriptor descriptor = new LiveDataPropertyDescriptor();
        descriptor.setId(property);
        descriptor.setVisible(true);
        table.column(property).ifPresentOrElse(column -> describe(column, descriptor), () -> {
            descriptor.setName(builtInName(property));
            descriptor.setSortable(property.equals(SourceTable.ID));
            descriptor.setFilterable(false);
            descriptor.setEditable(false);
            descriptor.setDisplayer(switch (property) {
                case SourceTable.ID -> link(property);
                case SourceTable.ACTIONS -> displayer("actions", "actions", List.of("edit", "delete"));
                default -> new DisplayerDescriptor("html");
            });
        });
        return descriptor;
    }

    private void describe(TableColumn column, LiveDataPropertyDescriptor descriptor) {
        Operand operand = column.operand();
        Field field = column.field();
        boolean queryable = !operand.isClosed() && !column.is(DocKey.URL)
            && (operand.field() == null || !items.isMasked(operand.field()));
        descriptor.setName(name(operand));
        if (field != null && !field.property().setting("hint").isBlank()) {
            descriptor.setDescription(labels.ofText(field.property().setting("hint")));
        }
        descriptor.setSortable(queryable && !column.isMultiple());
        descriptor.setFilterable(queryable && operand.suffix() == null);
        descriptor.setEditable(isEditable(column));
        descriptor.setFilter(filter(column));
        if (isHtml(descriptor.getId(), Optional.of(column))) {
            descriptor.setDisplayer(new DisplayerDescriptor("html"));
        } else if (isTitle(column)
            || field instanceof ReferenceField reference && PageKeys.of(reference, wiki.id()).isPresent()) {
            descriptor.setDisplayer(link(descriptor.getId()));
        } else {
            descriptor.setDisplayer(new DisplayerDescriptor(column.type() == FieldType.BOOLEAN ? "boolean" : "text"));
        }
    }

    private String name(Operand operand) {
        if (operand.isClosed()) {
            return operand.name();
        }
        Stream<String> steps =
            operand.path().stream().map(step -> labels.of(step.relation().source(), step.relation().field()));
        String last = operand.field() == null ? builtInName(operand.column().name())
            : labels.of(operand.app(), operand.field());
        return Stream.concat(steps, Stream.of(last)).collect(Collectors.joining(" \u203a "));
    }

    private String builtInName(String property) {
        return wiki.translate("xapp.livedata.column." + property).orElse(property);
    }

    private FilterDescriptor filter(TableColumn column) {
        FilterDescriptor filter = new FilterDescriptor(switch (column.type()) {
            case NUMBER -> "number";
            case BOOLEAN -> "boolean";
            case TIMESTAMP -> "date";
            case ENUM -> "list";
            default -> "text";
        });
        if (column.field() instanceof EnumField list) {
            filter.setDefaultOperator("equals");
            filter.setParameter("options", labels.ofKeys(column.operand().app(), list).entrySet().stream()
                .map(each -> Map.of("value", each.getKey(), "label", each.getValue())).toList());
        } else if (column.isDay()) {
            filter.setParameter("dateFormat", column.field().property().setting("dateFormat"));
        }
        return filter;
    }

    private static DisplayerDescriptor link(String property) {
        return displayer("link", "propertyHref", List.of(linkOf(property), DocKey.URL.fullName()));
    }

    private static DisplayerDescriptor displayer(String id, String parameter, Object value) {
        DisplayerDescriptor displayer = new DisplayerDescriptor(id);
        displayer.setParameter(parameter, value);
        return displayer;
    }
}
