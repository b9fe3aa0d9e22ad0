package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Finds values that are kept as another type than their field's, as an import can leave them. */
public final class FormerTypes {
    private FormerTypes() {
    }

    /** Selects those of some objects that hold such a value for one of the properties. */
    public static Sql among(Dialect dialect, List<Column> properties, Collection<Long> ids) {
        Map<Storage, List<String>> names = properties.stream().collect(Collectors.groupingBy(Column::storage,
            TreeMap::new, Collectors.mapping(Column::name, Collectors.toList())));
        List<Sql> elsewhere = new ArrayList<>();
        names.forEach((storage, fields) -> elsewhere.add(Sql.all(Sql.in(Sql.of("xwp_name"), fields),
            Sql.of("xwp_classtype <> {}", "com.xpn.xwiki.objects." + storage.entity()))));
        return Sql.of("select xwp_id from xwikiproperties where {} and {}", dialect.among(Sql.of("xwp_id"), ids),
            Sql.any(elsewhere).unindexed());
    }
}
