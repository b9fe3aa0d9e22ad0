package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * One field of a class.
 *
 * @param type the property class's name without "Class"
 */
public record ClassField(String name, String type, Map<String, String> settings) {
    public String setting(String key, String fallback) {
        String value = settings.getOrDefault(key, "");
        return value.isEmpty() ? fallback : value;
    }

    public Storage storage() {
        return switch (type) {
            case "String", "Email", "Timezone", "Password", "Levels" -> Storage.STRING;
            case "TextArea", "Users", "Groups" -> Storage.LARGE_STRING;
            case "Boolean" -> Storage.INTEGER;
            case "Date" -> Storage.DATE;
            case "Number" -> switch (setting("numberType", "long")) {
                case "integer" -> Storage.INTEGER;
                case "float" -> Storage.FLOAT;
                case "double" -> Storage.DOUBLE;
                default -> Storage.LONG;
            };
            case "StaticList", "DBList", "DBTreeList", "Page" -> listStorage();
            default -> Storage.NONE;
        };
    }

    private Storage listStorage() {
        if (flag("multiSelect")) {
            return flag("relationalStorage") ? Storage.DB_LIST : Storage.STRING_LIST;
        }
        return flag("largeStorage") ? Storage.LARGE_STRING : Storage.STRING;
    }

    private boolean flag(String key) {
        return "1".equals(settings.get(key));
    }
}
