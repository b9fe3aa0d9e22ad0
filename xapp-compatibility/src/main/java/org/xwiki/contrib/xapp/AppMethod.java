package org.xwiki.contrib.xapp;

import java.util.List;
import java.util.Map;

import org.xwiki.component.annotation.Role;

@Role
public interface AppMethod {
    enum Kind {
        READ,
        WRITE,
        BEFORE_STORE,
        BEFORE_DELETE
    }
    String getApp();
    String getName();
    Kind getKind();
    default String getDescription() {
        return "";
    }
    default List<Map<String, Object>> getParameters() {
        return List.of();
    }
    default String getResult() {
        return "Any";
    }
    Object run(Application app, Map<String, Object> arguments);
}
