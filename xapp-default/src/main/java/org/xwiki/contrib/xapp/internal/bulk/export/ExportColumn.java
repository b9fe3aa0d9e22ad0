package org.xwiki.contrib.xapp.internal.bulk.export;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;

/** One column of an export. */
record ExportColumn(String name, FieldType type, Function<Item, Object> value) {
    static final ExportColumn ID = new ExportColumn(Columns.ID, FieldType.STRING, Item::getId);

    /**
     * @param labels gives the text to write for each key of a list, or is null to write the keys; a key that it leaves
     *     out stands for itself
     */
    static ExportColumn of(String name, Operand operand, Supplier<Map<String, String>> labels) {
        Operand shown = labels == null ? operand : operand.with(Suffix.LABEL);
        return new ExportColumn(name, type(operand), item -> {
            Optional<Item> holder = operand.isClosed() ? Optional.empty() : Optional.of(item);
            for (Step step : operand.path()) {
                holder = holder.flatMap(each -> each.getTarget(step.name()));
            }
            Object value = holder.isPresent() ? holder.get().get(operand.column().name()) : empty(operand);
            if (shown.suffix() == null) {
                return value;
            }
            Map<String, String> texts = labels == null ? Map.of() : labels.get();
            return value instanceof List<?> keys ? keys.stream().map(key -> shown.apply(key, texts))
                .filter(Objects::nonNull).toList() : shown.apply(value, texts);
        });
    }

    private static Object empty(Operand operand) {
        return operand.column().multiple() ? List.of() : operand.column().type().shown(null);
    }

    private static FieldType type(Operand operand) {
        if (operand.suffix() != null) {
            return operand.suffix() == Suffix.YEAR || operand.suffix() == Suffix.POSITION
                && !operand.column().multiple() ? FieldType.NUMBER : FieldType.STRING;
        }
        return operand.field() != null ? operand.field().type() : switch (operand.column().type()) {
            case TEXT -> FieldType.STRING;
            case TIME -> FieldType.TIMESTAMP;
            case BOOLEAN -> FieldType.BOOLEAN;
            default -> FieldType.NUMBER;
        };
    }
}
