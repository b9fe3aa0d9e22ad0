package org.xwiki.contrib.xapp;

import java.util.Map;

import com.fasterxml.jackson.annotation.JsonValue;

public interface Item {
    String getId();
    boolean isNew();
    Map<String, Object> getData();
    Map<String, Object> getDoc();
    Map<String, Object> getExpanded();
    Object get(String field);
    void set(String field, Object value);
    @JsonValue
    Map<String, Object> toJSON();
}
