package org.xwiki.contrib.xapp;

import java.io.InputStream;
import java.util.List;
import java.util.Map;

public interface Application {
    String getId();
    String getTitle();
    String getClassName();
    Map<String, Map<String, Object>> getSchema();
    List<Map<String, Object>> getValues(String field, Map<String, ?> options);
    ItemList getItems(Map<String, ?> options);
    Item getItem(String id);
    Item getItem(String id, Map<String, ?> options);
    Item newItem();
    Item storeItem(Item item);
    Item storeItem(String id, Map<String, ?> body);
    StoreResult storeItem(String id, Map<String, ?> body, Preconditions preconditions);
    void deleteItem(String id);
    void deleteItem(String id, Preconditions preconditions);
    List<Map<String, Object>> getHistory(String id, Map<String, ?> options);
    Item revertItem(String id, String version);
    Item revertItem(String id, String version, Preconditions preconditions);
    List<Map<String, Object>> aggregate(Map<String, ?> options);
    List<Map<String, Object>> batch(List<?> operations);
    Export exportItems(Map<String, ?> options);
    ImportJob importItems(Object source, Map<String, ?> options);
    ImportJob getImport(String job);
    List<Map<String, Object>> getMethods();
    Map<String, Object> getMethod(String name);
    Object call(String method, Map<String, ?> arguments);
    Map<String, Object> getOpenApi(String serverUrl);
    String getTypes();
}
