package org.xwiki.contrib.xapp.internal.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * An app as scripts see it: every public method here is part of the script API. Storing, reverting and deleting return
 * their error, so that a form can show it; every other call throws.
 * <p>
 * A call that 1.0 did not have must take and return only {@code Object}, so that an app's own method of that name can
 * override it.
 */
public class ScriptApp {
    private static final String WEBHOOK = "The webhook's id";

    private final Application application;

    private final BiFunction<String, List<?>, Object> byPosition;

    protected ScriptApp(Application application, BiFunction<String, List<?>, Object> byPosition) {
        this.application = application;
        this.byPosition = byPosition;
    }

    public String getId() {
        return application.getId();
    }

    public String getTitle() {
        return application.getTitle();
    }

    public String getClassName() {
        return application.getClassName();
    }

    public Map<String, Map<String, Object>> getSchema() {
        return application.getSchema();
    }

    public Object getDefinition() {
        return application.getDefinition();
    }

    public Object storeDefinition(Object changes) {
        return application.storeDefinition(Given.map(changes, "The changes"), Map.of());
    }

    public Object storeDefinition(Object changes, Object options) {
        return application.storeDefinition(Given.map(changes, "The changes"), Given.options(options));
    }

    public Object checkItems() {
        return application.checkItems(Map.of());
    }

    public Object checkItems(Object options) {
        return application.checkItems(Given.options(options));
    }

    public Object getIndex() {
        return application.getIndex();
    }

    public Object createIndex() {
        return application.createIndex();
    }

    public Object deleteIndex() {
        return application.deleteIndex();
    }

    public List<Map<String, Object>> getValues(Object field) {
        return getValues(field, null);
    }

    public List<Map<String, Object>> getValues(Object field, Object options) {
        return application.getValues(Given.text(field, "The field's name"), Given.options(options));
    }

    public ItemList getItems() {
        return getItems(null);
    }

    public ItemList getItems(Object options) {
        return application.getItems(Given.options(options));
    }

    /** An {@code Iterable} of every match. */
    public Object eachItem() {
        return application.eachItem(Map.of());
    }

    public Object eachItem(Object options) {
        return application.eachItem(Given.options(options));
    }

    public Item getItem(Object id) {
        return getItem(id, null);
    }

    public Item getItem(Object id, Object options) {
        return application.getItem(Given.id(id), Given.options(options));
    }

    public Item newItem() {
        return application.newItem();
    }

    /** Null, or the error. */
    public Map<String, Object> storeItem(Object item) {
        return attempt(() -> {
            if (!(item instanceof Item known)) {
                throw Given.wrong(item, "With no id before it, what is stored", "an item from getItem or newItem");
            }
            application.storeItem(known);
        });
    }

    /** Null, or the error. Given an item, it copies that item's data. */
    public Map<String, Object> storeItem(Object id, Object data) {
        return attempt(() -> application.storeItem(Given.id(id),
            data instanceof Item item ? Map.of("data", item.getData()) : Given.map(data, "The data")));
    }

    /** An empty map, or the error. */
    public Map<String, Object> deleteItem(Object id) {
        Map<String, Object> error = attempt(() -> application.deleteItem(Given.id(id)));
        return error == null ? new LinkedHashMap<>() : error;
    }

    public Object getTrash() {
        return application.getTrash(Map.of());
    }

    public Object getTrash(Object options) {
        return application.getTrash(Given.options(options));
    }

    public Object restoreItem(Object trashId) {
        return application.restoreItem(Given.text(trashId, "The trashId"), Map.of());
    }

    public Object restoreItem(Object trashId, Object options) {
        return application.restoreItem(Given.text(trashId, "The trashId"), Given.options(options));
    }

    public Object renameItem(Object id, Object newId) {
        return application.renameItem(Given.id(id), Given.text(newId, "The new id"));
    }

    public Object getFiles(Object id) {
        return application.getFiles(Given.id(id));
    }

    public Object getFile(Object id, Object name) {
        return application.getFile(Given.id(id), Given.text(name, "The file's name"));
    }

    public Object storeFile(Object id, Object name, Object source) {
        return application.storeFile(Given.id(id), Given.text(name, "The file's name"), source);
    }

    public Object deleteFile(Object id, Object name) {
        application.deleteFile(Given.id(id), Given.text(name, "The file's name"));
        return new LinkedHashMap<>();
    }

    public List<Map<String, Object>> getHistory(Object id) {
        return getHistory(id, null);
    }

    public List<Map<String, Object>> getHistory(Object id, Object options) {
        return application.getHistory(Given.id(id), Given.options(options));
    }

    /** Null, or the error. The version is text, since as a number 2.10 would be 2.1. */
    public Map<String, Object> revertItem(Object id, Object version) {
        return attempt(() -> application.revertItem(Given.id(id), Given.text(version, "The version")));
    }

    public List<Map<String, Object>> aggregate() {
        return aggregate(null);
    }

    public List<Map<String, Object>> aggregate(Object options) {
        return application.aggregate(Given.options(options));
    }

    public List<Map<String, Object>> batch(Object operations) {
        return application.batch(Given.list(operations, "The operations"));
    }

    public Export exportItems() {
        return exportItems(null);
    }

    public Export exportItems(Object options) {
        return application.exportItems(Given.options(options));
    }

    public ImportJob importItems(Object source) {
        return importItems(source, null);
    }

    public ImportJob importItems(Object source, Object options) {
        return application.importItems(source, Given.options(options));
    }

    public ImportJob getImport(Object job) {
        return application.getImport(Given.text(job, "The job's id"));
    }

    public Object updateItems(Object options) {
        return application.updateItems(Given.options(options));
    }

    public Object deleteItems(Object options) {
        return application.deleteItems(Given.options(options));
    }

    public Object getJob(Object job) {
        return application.getJob(Given.text(job, "The job's id"));
    }

    public Object getChanges() {
        return application.getChanges(Map.of());
    }

    public Object getChanges(Object options) {
        return application.getChanges(Given.options(options));
    }

    public Object getWebhooks() {
        return application.getWebhooks();
    }

    public Object getWebhook(Object id) {
        return application.getWebhook(Given.text(id, WEBHOOK));
    }

    public Object createWebhook(Object settings) {
        return application.createWebhook(Given.map(settings, "The settings"));
    }

    public Object updateWebhook(Object id, Object changes) {
        return application.updateWebhook(Given.text(id, WEBHOOK), Given.map(changes, "The changes"));
    }

    public Object deleteWebhook(Object id) {
        application.deleteWebhook(Given.text(id, WEBHOOK));
        return new LinkedHashMap<>();
    }

    public Object getDeliveries(Object id) {
        return application.getDeliveries(Given.text(id, WEBHOOK), Map.of());
    }

    public Object getDeliveries(Object id, Object options) {
        return application.getDeliveries(Given.text(id, WEBHOOK), Given.options(options));
    }

    public Object resendDelivery(Object id, Object delivery) {
        return application.resendDelivery(Given.text(id, WEBHOOK), Given.text(delivery, "The delivery's id"));
    }

    public List<Map<String, Object>> getMethods() {
        return application.getMethods();
    }

    public Object call(Object name) {
        return call(name, null);
    }

    public Object call(Object name, Object arguments) {
        return application.call(Given.text(name, "The method's name"),
            arguments == null ? Map.of() : Given.map(arguments, "The arguments"));
    }

    /** Static, so that it takes no name from an app's methods. */
    static Application applicationOf(ScriptApp app) {
        return app.application;
    }

    Object callByPosition(String name, List<?> arguments) {
        return byPosition.apply(name, arguments);
    }

    /** What {@code $jsontool} writes, which would otherwise call every getter. */
    @JsonValue
    public Map<String, Object> toJSON() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("id", getId());
        summary.put("title", getTitle());
        summary.put("className", getClassName());
        return summary;
    }

    @Override
    public String toString() {
        return getId();
    }

    private static Map<String, Object> attempt(Runnable write) {
        try {
            write.run();
            return null;
        } catch (RuntimeException e) {
            return Errors.of(e).toMap();
        }
    }
}
