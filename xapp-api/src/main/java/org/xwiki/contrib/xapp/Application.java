package org.xwiki.contrib.xapp;

import java.io.InputStream;
import java.util.List;
import java.util.Map;

/**
 * The data of one application. Options and results are plain maps and lists with the names of the REST API, so that
 * one reference serves every language. Every call checks the caller's rights and fails with {@link XAppException}.
 * Callers do not implement this interface: later releases add to it.
 *
 * @since 1.0
 */
public interface Application {
    String getId();

    String getTitle();

    /** The local reference of the app's class; null for {@code @pages}. */
    String getClassName();

    /** Field names, in the class's order, with their descriptions. */
    Map<String, Map<String, Object>> getSchema();

    /** What a list field can hold, as {@code value} and {@code label}. Options: {@code text}, {@code limit}. */
    List<Map<String, Object>> getValues(String field, Map<String, ?> options);

    ItemList getItems(Map<String, ?> options);

    /** The item, or a new one with the template's defaults. */
    Item getItem(String id);

    /** Options: {@code existing}, {@code version}, {@code properties}, {@code expand}. */
    Item getItem(String id, Map<String, ?> options);

    /** A new item, whose id is generated when it is stored. */
    Item newItem();

    /**
     * Stores what changed since the item was read, unless someone else changed the same fields.
     *
     * @return the same item, refreshed
     */
    Item storeItem(Item item);

    /** As {@link #storeItem(String, Map, Preconditions)} with no precondition. */
    Item storeItem(String id, Map<String, ?> body);

    /**
     * @param id null to have one generated
     * @param body the flat data, or an envelope of {@code data}, {@code doc}, {@code was}, {@code comment} and
     *     {@code minor}
     */
    StoreResult storeItem(String id, Map<String, ?> body, Preconditions preconditions);

    void deleteItem(String id);

    void deleteItem(String id, Preconditions preconditions);

    /** The item's versions, newest first. Options: {@code offset}, {@code limit}. */
    List<Map<String, Object>> getHistory(String id, Map<String, ?> options);

    /** Stores the values of an earlier version as a new version. */
    Item revertItem(String id, String version);

    Item revertItem(String id, String version, Preconditions preconditions);

    List<Map<String, Object>> aggregate(Map<String, ?> options);

    /** Checks every operation, then runs them in order; one result for each. */
    List<Map<String, Object>> batch(List<?> operations);

    /** Checks the options and the caller's rights at once; the rows are read when the result is written. */
    Export exportItems(Map<String, ?> options);

    /**
     * Takes a copy of the source and starts a job on it.
     *
     * @param source an {@link InputStream}, a byte array, an attachment, or the reference of one as a string
     */
    ImportJob importItems(Object source, Map<String, ?> options);

    /** An import of this app that the caller started; any, for the wiki's administrators. */
    ImportJob getImport(String job);

    /** Descriptions of the methods that the app declares; {@code readOnly} marks those that answer GET. */
    List<Map<String, Object>> getMethods();

    /** One of {@link #getMethods}. For a method that cannot run, this fails as calling it would. */
    Map<String, Object> getMethod(String name);

    /** Runs a declared method with its arguments by name. */
    Object call(String method, Map<String, ?> arguments);

    /** @param serverUrl the URL of the app in the REST API */
    Map<String, Object> getOpenApi(String serverUrl);

    /** TypeScript declarations for the app. */
    String getTypes();
}
