package org.xwiki.contrib.xapp.internal;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.annotation.InstantiationStrategy;
import org.xwiki.component.descriptor.ComponentInstantiationStrategy;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ImportJob;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.Job;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.ViolationList;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.bulk.Bulk;
import org.xwiki.contrib.xapp.internal.definition.DefinitionWriter;
import org.xwiki.contrib.xapp.internal.definition.Definitions;
import org.xwiki.contrib.xapp.internal.definition.Violations;
import org.xwiki.contrib.xapp.internal.describe.Descriptions;
import org.xwiki.contrib.xapp.internal.feed.Feed;
import org.xwiki.contrib.xapp.internal.file.FileReader;
import org.xwiki.contrib.xapp.internal.file.FileWriter;
import org.xwiki.contrib.xapp.internal.index.Indexes;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.History;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Origins;
import org.xwiki.contrib.xapp.internal.method.Methods;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.aggregate.Aggregates;
import org.xwiki.contrib.xapp.internal.query.filter.QueryOptions;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.rename.Renamer;
import org.xwiki.contrib.xapp.internal.schema.Choices;
import org.xwiki.contrib.xapp.internal.schema.Schemas;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.internal.trash.Restorer;
import org.xwiki.contrib.xapp.internal.trash.Trash;
import org.xwiki.contrib.xapp.internal.webhook.Webhooks;
import org.xwiki.contrib.xapp.internal.write.ItemRemover;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.contrib.xapp.internal.write.SingleCreations;
import org.xwiki.contrib.xapp.internal.write.Target;

/** Hands each call to the part that does it, with the app as it is at that moment and for that caller. */
@Component(roles = DefaultApplication.class)
@InstantiationStrategy(ComponentInstantiationStrategy.PER_LOOKUP)
public class DefaultApplication implements Application {
    @Inject
    private Wiki wiki;

    @Inject
    private Catalog catalog;

    @Inject
    private Schemas schemas;

    @Inject
    private Choices choices;

    @Inject
    private ItemReader reader;

    @Inject
    private History history;

    @Inject
    private ItemWriter writer;

    @Inject
    private ItemRemover remover;

    @Inject
    private Listing listing;

    @Inject
    private Aggregates aggregates;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Inject
    private Provider<Bulk> bulk;

    @Inject
    private Provider<Definitions> definitions;

    @Inject
    private Provider<DefinitionWriter> definitionWriter;

    @Inject
    private Provider<Violations> violations;

    @Inject
    private Provider<SingleCreations> singleCreations;

    @Inject
    private Provider<FileReader> fileReader;

    @Inject
    private Provider<FileWriter> fileWriter;

    @Inject
    private Provider<Trash> trash;

    @Inject
    private Provider<Restorer> restorer;

    @Inject
    private Provider<Renamer> renamer;

    @Inject
    private Indexes indexes;

    @Inject
    private Provider<Feed> feed;

    @Inject
    private Provider<Webhooks> webhooks;

    @Inject
    private Provider<Methods> methods;

    @Inject
    private Provider<Descriptions> descriptions;

    private String appId;

    private String className;

    private String wikiId;

    /** Checks no right; each call does. */
    public Application bind(App app) {
        appId = app.id();
        className = app.className();
        wikiId = wiki.id();
        return this;
    }

    private App app() {
        if (!wikiId.equals(wiki.id())) {
            throw Errors.badRequest("This app is of the wiki " + wikiId + ", and the current wiki is " + wiki.id());
        }
        return catalog.get(appId);
    }

    @Override
    public String getId() {
        return appId;
    }

    @Override
    public String getTitle() {
        return catalog.title(app());
    }

    @Override
    public String getClassName() {
        return className;
    }

    @Override
    public Map<String, Map<String, Object>> getSchema() {
        return schemas.forClients(app());
    }

    @Override
    public Map<String, Object> getDefinition() {
        return definitions.get().of(app());
    }

    @Override
    public Map<String, Object> storeDefinition(Map<String, ?> changes, Map<String, ?> options) {
        return definitionWriter.get().store(app(), changes, options);
    }

    @Override
    public ViolationList checkItems(Map<String, ?> options) {
        return violations.get().list(app(), options);
    }

    @Override
    public Map<String, Object> getIndex() {
        return indexes.status(app());
    }

    @Override
    public Map<String, Object> createIndex() {
        return indexes.create(app());
    }

    @Override
    public Map<String, Object> deleteIndex() {
        return indexes.delete(app());
    }

    @Override
    public List<Map<String, Object>> getValues(String field, Map<String, ?> options) {
        return choices.list(app(), field, options);
    }

    @Override
    public ItemList getItems(Map<String, ?> options) {
        App app = app();
        return listing.list(app, QueryOptions.parse(app, QueryOptions.Of.LIST.read(options), configuration));
    }

    @Override
    public ItemList find(ItemQuery query) {
        return listing.list(app(), QueryOptions.Of.LIST.check(query, configuration));
    }

    @Override
    public Iterable<Item> eachItem(Map<String, ?> options) {
        App app = app();
        return listing.each(app, QueryOptions.parse(app, QueryOptions.Of.EACH_ITEM.read(options), configuration));
    }

    @Override
    public Iterable<Item> eachItem(ItemQuery query) {
        return listing.each(app(), QueryOptions.Of.EACH_ITEM.check(query, configuration));
    }

    @Override
    public Item getItem(String id) {
        return getItem(id, Map.of());
    }

    @Override
    public Item getItem(String id, Map<String, ?> given) {
        App app = app();
        Options options = QueryOptions.Of.ITEM.read(given);
        ItemQuery query = QueryOptions.parse(app, options, configuration);
        String version = options.text("version");
        if (version != null && !query.renderedNames().isEmpty()) {
            throw Errors.badRequest("The options rendered and version cannot be used together");
        }
        return listing.one(app, query, selection -> {
            if (version != null && selection.files()) {
                throw Errors.badRequest("Only the current version has doc.files");
            }
            ItemRef place = reader.locateViewable(app, id);
            ItemState state = version == null ? reader.state(app, place) : reader.state(app, place, id, version);
            if (options.flag("existing") && !state.exists()) {
                throw ItemReader.missing(id);
            }
            return reader.item(state, selection);
        });
    }

    @Override
    public Item newItem() {
        return reader.item(reader.state(app(), null));
    }

    @Override
    public Item storeItem(Item item) {
        if (!(item instanceof DefaultItem own) || !Origins.of(own).app().equals(appId)) {
            throw Errors.badRequest("Expected an item of the app " + Errors.quote(appId)
                + "; to copy one from elsewhere, pass an id and its data");
        }
        writer.store(app(), own);
        return item;
    }

    @Override
    public Item storeItem(String id, Map<String, ?> body) {
        return storeItem(id, body, Preconditions.NONE).item();
    }

    @Override
    public StoreResult storeItem(String id, Map<String, ?> body, Preconditions preconditions) {
        return writer.store(app(), Target.of(id), body, preconditions, PlannedWrites.none());
    }

    @Override
    public StoreResult storeItemOnce(String key, Map<String, ?> body) {
        return singleCreations.get().store(app(), key, body);
    }

    @Override
    public void deleteItem(String id) {
        deleteItem(id, Preconditions.NONE);
    }

    @Override
    public void deleteItem(String id, Preconditions preconditions) {
        remover.delete(app(), Target.of(id), preconditions);
    }

    @Override
    public List<Map<String, Object>> getTrash(Map<String, ?> options) {
        return trash.get().list(app(), options);
    }

    @Override
    public Item restoreItem(String trashId, Map<String, ?> options) {
        return restorer.get().restore(app(), trashId, options);
    }

    @Override
    public Item renameItem(String id, String newId) {
        return renamer.get().rename(app(), id, newId);
    }

    @Override
    public List<Map<String, Object>> getFiles(String id) {
        return fileReader.get().list(app(), id);
    }

    @Override
    public ItemFile getFile(String id, String name) {
        return fileReader.get().get(app(), id, name);
    }

    @Override
    public Map<String, Object> storeFile(String id, String name, Object source) {
        return fileWriter.get().store(app(), id, name, source);
    }

    @Override
    public void deleteFile(String id, String name) {
        fileWriter.get().delete(app(), id, name);
    }

    @Override
    public List<Map<String, Object>> getHistory(String id, Map<String, ?> options) {
        return history.of(app(), id, options);
    }

    @Override
    public Item revertItem(String id, String version) {
        return revertItem(id, version, Preconditions.NONE);
    }

    @Override
    public Item revertItem(String id, String version, Preconditions preconditions) {
        return writer.revert(app(), id, version, preconditions);
    }

    @Override
    public List<Map<String, Object>> aggregate(Map<String, ?> given) {
        App app = app();
        Options options = QueryOptions.Of.AGGREGATE.read(given);
        return aggregates.of(app, QueryOptions.parse(app, options, configuration), Terms.of(options, "select"));
    }

    @Override
    public List<Map<String, Object>> aggregate(ItemQuery query, String... select) {
        return aggregates.of(app(), QueryOptions.Of.AGGREGATE.check(query, configuration), List.of(select));
    }

    @Override
    public List<Map<String, Object>> batch(List<?> operations) {
        return bulk.get().batch(app(), operations);
    }

    @Override
    public Export exportItems(Map<String, ?> options) {
        return bulk.get().export(app(), options);
    }

    @Override
    public ImportJob importItems(Object source, Map<String, ?> options) {
        return bulk.get().startImport(app(), source, options);
    }

    @Override
    public ImportJob getImport(String job) {
        return bulk.get().getImport(app(), job);
    }

    @Override
    public Job updateItems(Map<String, ?> options) {
        return bulk.get().update(app(), options);
    }

    @Override
    public Job deleteItems(Map<String, ?> options) {
        return bulk.get().delete(app(), options);
    }

    @Override
    public Job getJob(String job) {
        return bulk.get().getJob(app(), job);
    }

    @Override
    public Map<String, Object> getChanges(Map<String, ?> options) {
        return feed.get().changes(app(), options);
    }

    @Override
    public List<Map<String, Object>> getWebhooks() {
        return webhooks.get().list(app());
    }

    @Override
    public Map<String, Object> getWebhook(String id) {
        return webhooks.get().get(app(), id);
    }

    @Override
    public Map<String, Object> createWebhook(Map<String, ?> settings) {
        return webhooks.get().create(app(), settings);
    }

    @Override
    public Map<String, Object> updateWebhook(String id, Map<String, ?> changes) {
        return webhooks.get().update(app(), id, changes);
    }

    @Override
    public void deleteWebhook(String id) {
        webhooks.get().delete(app(), id);
    }

    @Override
    public List<Map<String, Object>> getDeliveries(String id, Map<String, ?> options) {
        return webhooks.get().deliveries(app(), id, options);
    }

    @Override
    public Map<String, Object> resendDelivery(String id, String delivery) {
        return webhooks.get().resend(app(), id, delivery);
    }

    @Override
    public List<Map<String, Object>> getMethods() {
        return methods.get().describe(app());
    }

    @Override
    public Map<String, Object> getMethod(String name) {
        return methods.get().describe(app(), name);
    }

    @Override
    public Object call(String method, Map<String, ?> arguments) {
        return methods.get().call(app(), method, arguments);
    }

    @Override
    public Map<String, Object> getOpenApi(String serverUrl) {
        return descriptions.get().openApi(app(), serverUrl);
    }

    @Override
    public String getTypes() {
        return descriptions.get().types(app());
    }
}
