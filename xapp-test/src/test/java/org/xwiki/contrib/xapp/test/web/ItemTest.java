package org.xwiki.contrib.xapp.test.web;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Items in JavaScript: plain objects to frameworks, and careful with other people's changes. */
@ExtendWith(Explorer.Leave.class)
class ItemTest {
    private final Shop shop = new Shop();

    @Test
    void onlyTheFieldsAreEnumerable() {
        shop.assertReturns("""
            {"own": ["name", "qty", "due", "tags"], "json": ["id", "new", "data", "doc"], "same": [5, 5, 5],
             "text": {"name": "Anvil", "qty": 5, "due": null, "tags": ["oak"]}, "stable": true}""", """
            const item = await app.getItem('a'), own = [];
            item.data.qty = 5;
            for (const key in item) {
              own.push(key);
            }
            return {own, json: Object.keys(JSON.parse(JSON.stringify(item))), text: JSON.parse(String(item)),
              same: [item.qty, item.data.qty, item.get('qty')], stable: item.data === item.data};""");
    }

    @Test
    void aFieldWithAReservedNameIsReachedThroughData() {
        App odd = shop.host.app("Odd", Field.string("id"), Field.string("name"), Field.string("data"),
            Field.string("get"), Field.string("constructor"));
        odd.entry("a", "id", "mine", "data", "d");
        odd.load();
        shop.assertReturns("""
            ["a", ["name", "constructor"], {"id": "mine!", "name": "", "data": "e", "get": "", "constructor": "c"}]""",
            """
            const odd = XApp.getApp(args[0]), item = await odd.getItem('a');
            item.data.id += '!';
            item.set('data', 'e');
            item.constructor = 'c';
            await odd.storeItem(item);
            return [item.id, Object.keys(item), (await odd.getItem('a')).data];""", odd.id());
    }

    @Test
    void assigningAnItemsOwnNameIsAnError() {
        shop.assertReturns("[\"bad_request\"]", """
            const errors = await Promise.all(['id', 'new', 'data', 'doc', 'expanded', 'get', 'set']
              .map(name => failure((async () => app.newItem()[name] = 'mine')())));
            return [...new Set(errors.map(error => error.code))];""");
    }

    @Test
    void anItemIsStoredOnlyThroughItsOwnApp() {
        App other = shop.host.app("Other", Field.string("name"));
        other.entry("a", "name", "Anvil");
        other.load();
        shop.assertReturns("[\"bad_request\", \"Anvil\", \"Changed\"]", """
            const item = await XApp.getApp(args[0]).getItem('a');
            item.name = 'Changed';
            const error = await failure(app.storeItem(item));
            await XApp.getApp(args[1]).storeItem(item);
            return [error.code, (await app.getItem('a')).name, (await XApp.getApp(args[0]).getItem('a')).name];""",
            other.id(), other.xclass().name());
    }

    @Test
    void changesToDifferentFieldsMergeAndOthersConflict() {
        shop.assertReturns("""
            {"same": true, "merged": ["Axe", 9, ["oak", "elm"]], "conflict": ["conflict", 409, ["qty"]], "kept": 8,
             "title": ["doc.title"], "deleted": "not_found"}""", """
            const [one, two, three, four] = await Promise.all([1, 2, 3, 4].map(() => app.getItem('a')));
            one.qty = 9;
            one.doc.title = 'One';
            two.name = 'Axe';
            two.tags.push('elm');
            three.qty = 8;
            four.doc.title = 'Four';
            await app.storeItem(one);
            const same = await app.storeItem(two) === two;
            const error = await failure(app.storeItem(three));
            const title = Object.keys((await failure(app.storeItem(four))).fields);
            await app.deleteItem('a');
            return {same, merged: [two.name, two.qty, two.tags], kept: three.qty, title,
              conflict: [error.code, error.status, Object.keys(error.fields)],
              deleted: (await failure(app.storeItem(one))).code};""");
    }

    @Test
    void aNewItemIsCreatedOnlyWhileItIsAbsent() {
        shop.assertReturns("""
            [false, "conflict", 409, null, true, 5]""", """
            const [one, two] = await Promise.all([app.getItem('d'), app.getItem('d')]);
            await app.storeItem(one);
            const error = await failure(app.storeItem(two));
            const fresh = app.newItem(), before = fresh.id;
            fresh.name = 'Twice';
            await Promise.all([app.storeItem(fresh), app.storeItem(fresh)]);
            return [one.new, error.code, error.status, before, (await app.getItem(fresh.id)).name === 'Twice',
              (await app.getItems()).length];""");
    }

    @Test
    void whatIsTypedDuringAStoreIsKeptAndAPasswordIsNot() {
        shop.assertReturns("""
            ["Typed", false]""", """
            const item = await app.getItem('a');
            item.qty = 2;
            item.secret = 'open sesame';
            const storing = app.storeItem(item);
            item.name = 'Typed';
            await storing;
            const after = [item.name, 'secret' in item];
            await app.storeItem(item);
            return after;""");
        assertEquals("Typed", shop.stored("a").get("name").asText());
    }

    @Test
    void angularJsIteratesAndEditsAnItem() {
        Browser browser = shop.browser().inject("angular/1.8.3/angular.min.js");
        browser.run("""
            const app = XApp.current, items = await app.getItems({order: 'qty'}), root = document.createElement('div');
            root.innerHTML = `<i ng-repeat="one in items"></i><b class="key" ng-repeat="(k, v) in item">{{k}}={{v}}</b>
              <b class="data" ng-repeat="(k, v) in item.data">{{k}}</b>
              <input id="ng-name" ng-model="item.name"><button id="ng-save" ng-click="save()">Save</button>`;
            root.style = 'position: relative; z-index: 9999';
            document.body.prepend(root);
            const save = () => app.storeItem(items[0], err => window.saved = err?.message ?? 'yes');
            angular.bootstrap(root).get('$rootScope')
              .$apply(scope => Object.assign(scope, {app, items, item: items[0], save}));""");
        assertEquals(List.of("name=Anvil", "qty=1", "due=", "tags=[\"oak\"]"),
            browser.driver().findElements(By.cssSelector("b.key")).stream().map(WebElement::getText).toList());
        assertEquals(4, browser.driver().findElements(By.cssSelector("b.data")).size());

        browser.driver().findElement(By.id("ng-name")).sendKeys(" of iron");
        browser.driver().findElement(By.id("ng-save")).click();

        assertEquals("yes", browser.until(driver -> browser.driver().executeScript("return window.saved")));
        assertEquals("Anvil of iron", shop.stored("a").get("name").asText());
    }

    @Test
    void anAngularCopyIsStoredAndLeavesTheOriginalAlone() {
        shop.browser().inject("angular/1.8.3/angular.min.js");
        shop.assertReturns("""
            {"copy": ["a", 5, "Copied"], "original": [1, ["oak"], "The anvil", "1.1"], "error": "conflict"}""", """
            const item = await app.getItem('a'), copy = angular.copy(item);
            copy.qty = 4;
            copy.tags.push('ash');
            copy.doc.title = 'Copied';
            await app.storeItem(copy);
            copy.qty = 5;
            await app.storeItem(copy);
            const original = [item.qty, item.tags, item.doc.title, item.doc.version];
            item.qty = 6;
            return {copy: [copy.id, copy.qty, copy.doc.title], original,
              error: (await failure(app.storeItem(item))).code};""");
        assertEquals(Kit.json("[\"oak\", \"ash\"]"), shop.stored("a").get("tags"));
    }

    @Test
    void vueFollowsAnItemThroughAStore() {
        shop.app.load();
        Browser browser = new Explorer(shop.host.superadmin()).open("").browser;
        assertEquals(Kit.json("[\"true  Adze Adze\", \"false 1.1 Adze Adze\", \"false 2.1 Awl Awl\"]"), browser.run("""
            const Vue = await import(new URL(document.getElementById('xapp-explorer').dataset.vue, location).href);
            const app = XApp.getApp(args[0]), item = await app.getItem('d'), root = document.createElement('div');
            const view = Vue.createApp({data: () => ({app, item}), template: `<input v-model="item.name"><p
              >{{ item.new }} {{ item.new ? '' : item.doc.version }} {{ item.name }} {{ item.data.name }}</p>`})
              .mount(root);
            const seen = [], look = async () => seen.push(await Vue.nextTick(() => root.textContent));
            root.querySelector('input').value = 'Adze';
            root.querySelector('input').dispatchEvent(new Event('input'));
            await look();
            await view.app.storeItem(view.item);
            await look();
            view.item.data.name = 'Awl';
            await view.app.storeItem(view.item);
            await look();
            return seen;""", shop.app.id()));
    }
}
