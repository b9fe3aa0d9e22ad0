package org.xwiki.contrib.xapp;

import java.io.InputStream;
import java.util.List;
import java.util.Map;

import org.xwiki.stability.Unstable;

/**
 * The data of one application. Options and results are plain maps and lists with the names of the REST API, so that
 * one reference serves every language. Every call checks the caller's rights and fails with {@link XAppException}.
 * Callers need not implement this interface. A call added after 1.0 has a default that fails as
 * {@link ErrorCode#UNSUPPORTED}, only so that a wrapper or a test double written before it still compiles.
 *
 * @since 1.0
 */
public interface Application {
    /** The id that {@link XAppManager#getApp} takes, and that stands in URLs. */
    String getId();

    /** The name that people know the app by, in the caller's language. */
    String getTitle();

    /** The local reference of the app's class; null for {@code @pages}. */
    String getClassName();

    /** Field names, in the class's order, with their descriptions. */
    Map<String, Map<String, Object>> getSchema();

    /**
     * The app's fields with their constraints, and how its items are named. {@code problems} lists the parts of a
     * stored definition that are ignored, if any.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> getDefinition() {
        throw addedLater("getDefinition");
    }

    /**
     * Changes the definition, which takes edit right on the class's page. The one option is {@code dryRun}.
     *
     * @param changes a JSON merge patch of the definition: null removes a key, and disables a field
     * @return the new definition, with the number of {@code violations} among the items that the caller may view
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> storeDefinition(Map<String, ?> changes, Map<String, ?> options) {
        throw addedLater("storeDefinition");
    }

    /**
     * What the items that the caller may view hold against the definition. Options: {@code limit}, {@code offset},
     * {@code after}, {@code total}.
     *
     * @since 1.1
     */
    @Unstable
    default ViolationList checkItems(Map<String, ?> options) {
        throw addedLater("checkItems");
    }

    /**
     * The {@code state} of the app's index, which is {@code none}, {@code building}, {@code ready} or {@code failed},
     * with {@code done} and {@code total} in items. For the wiki's administrators.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> getIndex() {
        throw addedLater("getIndex");
    }

    /**
     * Starts to build an index in the background, or to check and mend the one that there is, and gives its status.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> createIndex() {
        throw addedLater("createIndex");
    }

    /**
     * Drops the app's index, if it has one, and gives its status.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> deleteIndex() {
        throw addedLater("deleteIndex");
    }

    /** What a list field can hold, as {@code value} and {@code label}. Options: {@code text}, {@code limit}. */
    List<Map<String, Object>> getValues(String field, Map<String, ?> options);

    /**
     * One page of the items that the caller may view. Options: {@code query}, {@code params}, {@code search},
     * {@code ignoreAccents}, {@code under}, {@code order}, {@code limit}, {@code offset}, {@code after},
     * {@code total}, {@code properties}, {@code expand}, {@code labels}, {@code rendered}.
     */
    ItemList getItems(Map<String, ?> options);

    /**
     * As {@link #getItems}, for a typed query.
     *
     * @since 1.1
     */
    @Unstable
    default ItemList find(ItemQuery query) {
        throw addedLater("find");
    }

    /**
     * Every match, read by cursor in constant memory. The options are those of {@link #getItems}, less {@code limit},
     * {@code offset}, {@code after} and {@code total}. They are checked at once, and each iteration reads anew.
     *
     * @since 1.1
     */
    @Unstable
    default Iterable<Item> eachItem(Map<String, ?> options) {
        throw addedLater("eachItem");
    }

    /**
     * As {@link #eachItem(Map)}, for a typed query.
     *
     * @since 1.1
     */
    @Unstable
    default Iterable<Item> eachItem(ItemQuery query) {
        throw addedLater("eachItem");
    }

    /** The item, or a new one with the template's defaults. */
    Item getItem(String id);

    /**
     * As {@link #getItem(String)}. Options: {@code existing}, {@code version}, {@code properties}, {@code expand},
     * {@code labels}, {@code rendered}.
     */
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
     * Creates the item or changes the given fields, if the preconditions hold.
     *
     * @param id null to have one generated
     * @param body the flat data, or an envelope of {@code data}, {@code doc}, {@code was}, {@code add},
     *     {@code remove}, {@code under}, {@code comment} and {@code minor}
     */
    StoreResult storeItem(String id, Map<String, ?> body, Preconditions preconditions);

    /**
     * Creates an item with a generated id, once: for 24 hours the same user, key and body give that item again, with
     * the outcome {@code UNCHANGED}. The key is that of the header {@code Idempotency-Key}.
     *
     * @since 1.1
     */
    @Unstable
    default StoreResult storeItemOnce(String key, Map<String, ?> body) {
        throw addedLater("storeItemOnce");
    }

    /** Deletes the item, and with it a page that is there for the item alone. */
    void deleteItem(String id);

    /** As {@link #deleteItem(String)}, if the preconditions hold. */
    void deleteItem(String id, Preconditions preconditions);

    /**
     * The deleted items that the caller may restore, newest first. Options: {@code offset}, {@code limit}.
     *
     * @since 1.1
     */
    @Unstable
    default List<Map<String, Object>> getTrash(Map<String, ?> options) {
        throw addedLater("getTrash");
    }

    /**
     * Brings an item's page back from the trash. The option {@code cascade} brings all that was deleted with it, and
     * with {@code force} an administrator restores what breaks a constraint.
     *
     * @since 1.1
     */
    @Unstable
    default Item restoreItem(String trashId, Map<String, ?> options) {
        throw addedLater("restoreItem");
    }

    /**
     * Moves an item's page and those below it, and has the references to them follow.
     *
     * @return the item, whose {@code doc.staleReferences} counts those that the caller may view but not change
     * @since 1.1
     */
    @Unstable
    default Item renameItem(String id, String newId) {
        throw addedLater("renameItem");
    }

    /**
     * The files attached to an item's page, by name.
     *
     * @since 1.1
     */
    @Unstable
    default List<Map<String, Object>> getFiles(String id) {
        throw addedLater("getFiles");
    }

    /**
     * One of {@link #getFiles}, with its bytes.
     *
     * @since 1.1
     */
    @Unstable
    default ItemFile getFile(String id, String name) {
        throw addedLater("getFile");
    }

    /**
     * Attaches a file, or stores a new version of it, and gives its description.
     *
     * @param source as for {@link #importItems}
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> storeFile(String id, String name, Object source) {
        throw addedLater("storeFile");
    }

    /**
     * Takes a file off an item's page.
     *
     * @since 1.1
     */
    @Unstable
    default void deleteFile(String id, String name) {
        throw addedLater("deleteFile");
    }

    /** The item's versions, newest first. Options: {@code offset}, {@code limit}. */
    List<Map<String, Object>> getHistory(String id, Map<String, ?> options);

    /** Stores the values of an earlier version as a new version. */
    Item revertItem(String id, String version);

    /** As {@link #revertItem(String, String)}, if the preconditions hold. */
    Item revertItem(String id, String version, Preconditions preconditions);

    /**
     * A row for each group of the items that the caller may view. Options: {@code query}, {@code params},
     * {@code search}, {@code ignoreAccents}, {@code under}, {@code groupBy}, {@code select}, {@code order},
     * {@code limit}, {@code labels}.
     */
    List<Map<String, Object>> aggregate(Map<String, ?> options);

    /**
     * As {@link #aggregate(Map)}, for a typed query.
     *
     * @param select terms such as {@code sum(budget)}; with none, {@code count}
     * @since 1.1
     */
    @Unstable
    default List<Map<String, Object>> aggregate(ItemQuery query, String... select) {
        throw addedLater("aggregate(ItemQuery)");
    }

    /** Checks every operation, then runs them in order; one result for each. */
    List<Map<String, Object>> batch(List<?> operations);

    /** Checks the options and the caller's rights at once; the rows are read when the result is written. */
    Export exportItems(Map<String, ?> options);

    /**
     * Takes a copy of the source and starts a job on it.
     *
     * @param source an {@link InputStream}, a byte array, an {@link ItemFile}, an attachment, or the reference of one
     *     as a string
     */
    ImportJob importItems(Object source, Map<String, ?> options);

    /** An import of this app that the caller started; any, for the wiki's administrators. */
    ImportJob getImport(String job);

    /**
     * Starts a job that stores the same changes in every match. Options: {@code query}, {@code params}, {@code search},
     * {@code ignoreAccents}, {@code under}, {@code expect}, {@code dryRun} and {@code skipInvalid}; and {@code data},
     * {@code add}, {@code remove}, {@code comment} and {@code minor} as in a store.
     *
     * @since 1.1
     */
    @Unstable
    default Job updateItems(Map<String, ?> options) {
        throw addedLater("updateItems");
    }

    /**
     * Starts a job that deletes every match. The options are those of {@link #updateItems}, less those of a store.
     *
     * @since 1.1
     */
    @Unstable
    default Job deleteItems(Map<String, ?> options) {
        throw addedLater("deleteItems");
    }

    /**
     * As {@link #getImport}, for a job of any kind.
     *
     * @since 1.1
     */
    @Unstable
    default Job getJob(String job) {
        throw addedLater("getJob");
    }

    /**
     * What has changed since a cursor, as {@code changes}, {@code next}, {@code more} and {@code reset}. Options:
     * {@code since}, {@code limit}.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> getChanges(Map<String, ?> options) {
        throw addedLater("getChanges");
    }

    /**
     * The app's webhooks, oldest first. All calls on webhooks are for the wiki's administrators.
     *
     * @since 1.1
     */
    @Unstable
    default List<Map<String, Object>> getWebhooks() {
        throw addedLater("getWebhooks");
    }

    /**
     * One of {@link #getWebhooks}.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> getWebhook(String id) {
        throw addedLater("getWebhook");
    }

    /**
     * Makes one from {@code url}, {@code events}, {@code query} and {@code active}. Only this answer has its
     * {@code secret}.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> createWebhook(Map<String, ?> settings) {
        throw addedLater("createWebhook");
    }

    /**
     * Changes the settings that are given.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> updateWebhook(String id, Map<String, ?> changes) {
        throw addedLater("updateWebhook");
    }

    /**
     * Ends a webhook, with what it has yet to deliver.
     *
     * @since 1.1
     */
    @Unstable
    default void deleteWebhook(String id) {
        throw addedLater("deleteWebhook");
    }

    /**
     * A webhook's deliveries, newest first. Options: {@code state}, {@code offset}, {@code limit}.
     *
     * @since 1.1
     */
    @Unstable
    default List<Map<String, Object>> getDeliveries(String id, Map<String, ?> options) {
        throw addedLater("getDeliveries");
    }

    /**
     * Has one of {@link #getDeliveries} sent again.
     *
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> resendDelivery(String id, String delivery) {
        throw addedLater("resendDelivery");
    }

    /** Descriptions of the methods that the app declares; {@code readOnly} marks those that answer GET. */
    List<Map<String, Object>> getMethods();

    /** One of {@link #getMethods}. For a method that cannot run, this fails as calling it would. */
    Map<String, Object> getMethod(String name);

    /** Runs a declared method with its arguments by name. */
    Object call(String method, Map<String, ?> arguments);

    /**
     * The OpenAPI document of the app's routes, fields and methods.
     *
     * @param serverUrl the URL of the app in the REST API
     */
    Map<String, Object> getOpenApi(String serverUrl);

    /** TypeScript declarations for the app. */
    String getTypes();

    private XAppException addedLater(String call) {
        return new XAppException(ErrorCode.UNSUPPORTED, getClass().getName() + " does not implement " + call);
    }
}
