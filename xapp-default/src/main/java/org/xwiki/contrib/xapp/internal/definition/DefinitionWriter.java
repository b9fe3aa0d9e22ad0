package org.xwiki.contrib.xapp.internal.definition;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.write.Authors;
import org.xwiki.contrib.xapp.internal.write.PageChanges;
import org.xwiki.contrib.xapp.internal.write.PageLocks;

/** Changes an app's definition: its class's page first, then the other pages that hold a part of it. */
@Component(roles = DefinitionWriter.class)
@Singleton
public class DefinitionWriter {
    private static final String COMMENT = "Change the definition";

    @Inject
    private Catalog catalog;

    @Inject
    private Definitions definitions;

    @Inject
    private Proposals proposals;

    @Inject
    private TypeChanges typeChanges;

    @Inject
    private Violations violations;

    @Inject
    private Claims claims;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private Authors authors;

    @Inject
    private PageChanges changes;

    @Inject
    private Pages pages;

    @Inject
    private Classes classes;

    public Map<String, Object> store(App app, Map<String, ?> given, Map<String, ?> options) {
        boolean dryRun = new Options(options, "dryRun").flag("dryRun");
        Definitions.checkHasClass(app);
        guard.checkWritable();
        guard.check(Right.EDIT, app.classPage(), "the definition of " + Errors.quote(app.id()));
        Map<String, Object> patch = Patches.plain(given);
        App proposed = locks.run(app.classPage(), () -> change(app, patch, dryRun));
        App result = dryRun ? proposed : catalog.get(app.id());
        if (!dryRun) {
            claims.redefine(claims.rules(app), claims.rules(result));
        }
        Map<String, Object> answer = definitions.of(result);
        answer.put("violations", violations.count(dryRun ? app : result, result));
        return answer;
    }

    private App change(App known, Map<String, Object> patch, boolean dryRun) {
        Page page = pages.load(known.classPage()).orElseThrow(() -> Errors.notFound("The app's class was deleted"));
        pages.checkCurrent(page.reference(), page);
        // From the page itself: the cached app may be behind it, and the save holds only if this version is the last.
        ClassDef xclass = classes.load(page.reference()).orElseThrow(() -> Errors.notFound("The class has no field"));
        Optional<PageObject> object = page.objects(DefinitionClass.NAME).stream().findFirst();
        String stored = object.map(found -> found.text(DefinitionClass.FIELD)).orElse("");
        App app = catalog.proposed(xclass, known.layout().home(), known.sourceTitle(), stored, page.effectiveAuthor());
        Map<String, Object> shown = definitions.of(app);
        boolean ownTitle = app.layout().home() == null && Patches.changes(shown, patch).containsKey("title");
        List<String> former = Authors.behind(page, ownTitle);
        Authorship by = authors.of(page.reference(), former, COMMENT, false);
        Proposal proposal = proposals.of(app, xclass.properties(), shown, patch, by.effectiveAuthor());
        if (app.definition().rulesBindForms() != proposal.app().definition().rulesBindForms()) {
            guard.check(Right.SCRIPT, page.reference(), "in this app, which rulesBindForms needs");
        }
        typeChanges.check(app, xclass.properties(), proposal.changed());
        Optional<PageRef> template = app.layout().ownTemplates().stream().filter(pages::exists).findFirst()
            .filter(found -> guard.may(Right.VIEW, found) && guard.may(Right.EDIT, found));
        boolean homeTitle = !ownTitle && !app.sourceTitle().equals(proposal.app().sourceTitle());
        if (homeTitle) {
            guard.check(Right.EDIT, app.layout().home(), "the home page of " + Errors.quote(app.id()));
        }
        String json = proposal.json(template.isPresent());
        if (ownTitle || !proposal.changed().isEmpty() || isUnreadable(app) && !patch.isEmpty()
            || !json.equals(new Proposal(app, List.of(), Map.of()).json(false))) {
            save(changes.checked(new PageChange(page.reference(), page, null,
                ownTitle ? proposal.app().sourceTitle() : null, null, null, null,
                List.of(new ObjectChange(DefinitionClass.NAME, object.map(PageObject::number).orElse(0),
                    Map.of(DefinitionClass.FIELD, json))), proposal.changed(), by), former), dryRun);
        }
        if (!dryRun) {
            template.filter(any -> !proposal.defaults().isEmpty()).ifPresent(found -> edit(found, null, null,
                each -> List.of(new ObjectChange(app.className(), each.objects(app.className()).stream()
                    .mapToInt(PageObject::number).findFirst().orElse(0), proposal.defaults()))));
            if (homeTitle) {
                edit(app.layout().home(), proposal.app().sourceTitle(), null, each -> List.of());
            }
            dropTranslations(app, proposal.app());
        }
        return proposal.app();
    }

    private static boolean isUnreadable(App app) {
        return app.definition().stored().isEmpty() && !app.definition().mistakes().isEmpty();
    }

    /** App Within Minutes' wizard repeats the labels in a page of translations, where they would win. */
    private void dropTranslations(App app, App proposed) {
        Set<String> keys = new HashSet<>();
        app.fields().forEach((name, field) -> {
            Field now = proposed.fields().getOrDefault(name, field);
            if (!now.label().equals(field.label())) {
                keys.add(app.className() + '_' + name);
            }
            if (field instanceof EnumField list && now instanceof EnumField other) {
                list.labels().keySet().stream().filter(key -> !list.labels().get(key).equals(other.labels().get(key)))
                    .forEach(key -> keys.add(app.className() + '_' + name + '_' + key));
            }
        });
        PageRef bundle = app.classPage().sibling(app.classPage().name().replaceFirst("Class$", "") + "Translations");
        // With a lesser author, the wiki would stop using the page's other texts.
        pages.load(bundle).filter(page -> guard.may(Right.EDIT, bundle) && authors.keepsRank(page)).ifPresent(page -> {
            String kept = page.info().content().lines().filter(line ->
                !keys.contains(line.split("(?<!\\\\)=", 2)[0].replace("\\", "").strip()))
                .collect(Collectors.joining("\n"));
            if (kept.lines().count() < page.info().content().stripTrailing().lines().count()) {
                edit(bundle, null, kept, each -> List.of());
            }
        });
    }

    private void edit(PageRef reference, String title, String content, Function<Page, List<ObjectChange>> objects) {
        locks.run(reference, () -> pages.load(reference).map(page -> {
            List<String> former = Authors.behind(page, title != null || content != null);
            return pages.save(changes.checked(new PageChange(reference, page, null, title, content, null, null,
                objects.apply(page), List.of(), authors.of(reference, former, COMMENT, false)), former), Commit.NONE);
        }));
    }

    private void save(PageChange change, boolean dryRun) {
        if (dryRun) {
            pages.checkSave(change);
        } else {
            ScriptDeadline.uninterrupted(() -> pages.save(change, Commit.NONE));
        }
    }
}
