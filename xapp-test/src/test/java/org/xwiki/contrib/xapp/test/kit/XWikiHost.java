package org.xwiki.contrib.xapp.test.kit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import com.fasterxml.jackson.databind.JsonNode;

/** A running XWiki, set up through its own REST API. */
final class XWikiHost extends Host {
    private static final Pattern FAILURE = Pattern.compile("Failed to execute the \\[(velocity|groovy)] macro");

    private final String scripts = Kit.unique("Scripts");

    private final Map<List<String>, Page> scriptPages = new ConcurrentHashMap<>();

    private XWikiHost(String url, String password) {
        super(url.replaceFirst("/$", ""),
            Objects.requireNonNull(password, "xapp.url needs xapp.password, that of superadmin"));
    }

    static XWikiHost prepare(String url, String password) {
        XWikiHost host = new XWikiHost(url, password);
        host.setUpRights();
        return host;
    }

    private void setUpRights() {
        // A wiki with no rule lets even guests edit, unlike any that has been set up.
        if (objects("XWiki.XWikiPreferences", XClass.GLOBAL_RIGHTS).isEmpty()) {
            wikiRule(true, "edit,comment", Group.ALL);
            wikiRule(true, "admin,programming", Group.ADMINS);
        }
        if (superadmin().get(pageUrl("XWiki.Admin")).status() == 404) {
            load(Page.of("XWiki.Admin").object(XClass.USERS, "first_name", "Admin", "active", false));
        }
        // The group comes with a flavor, which a wiki need not have.
        if (superadmin().get(pageUrl(Group.ADMINS.reference())).status() == 404) {
            load(Page.of(Group.ADMINS.reference()).allow("edit", Group.ADMINS));
        }
        if (!objects(Group.ADMINS.reference(), XClass.GROUPS).findValuesAsText("headline").contains("XWiki.Admin")) {
            join(Group.ADMINS, () -> "XWiki.Admin");
        }
    }

    @Override
    Host startSecondNode() {
        String url = System.getProperty("xapp.secondUrl", "");
        if (url.isEmpty()) {
            throw Needs.skip("-Dxapp.secondUrl does not name a second node of the wiki");
        }
        return new XWikiHost(url, superadmin().password());
    }

    @Override
    void importXar(byte[] xar) {
        superadmin().request("POST", url() + "/rest/wikis/xwiki").options("backup", true, "history", "replace")
            .body(xar).send().ok();
    }

    @Override
    Runnable addObject(String page, XClass xclass, Object... pairs) {
        String form = "className=" + xclass.name() + Kit.map(pairs).entrySet().stream()
            .map(each -> "&property%23" + each.getKey() + "=" + Kit.encode(each.getValue().toString()))
            .collect(Collectors.joining());
        String location;
        synchronized (sharedPages) {
            location = superadmin().request("POST", pageUrl(page) + "/objects").body(form).withFormToken()
                .header("Content-Type", "application/x-www-form-urlencoded").send().expect(201).header("Location");
        }
        return () -> {
            synchronized (sharedPages) {
                superadmin().delete(location).ok();
            }
        };
    }

    /** A sheet runs with its own author's rights, while the page that it shows is the current one. */
    @Override
    String run(String language, String source, User user, Subject author, String page) {
        Page script = scriptPages.computeIfAbsent(List.of(language, source, author.reference()), key -> {
            String filter = language.equals("velocity") ? " filter=\"none\"" : "";
            Page made = Page.at(scripts, Kit.unique("Script")).author(author).hidden()
                .content("{{" + language + " wiki=\"false\"" + filter + "}}\n" + source + "\n{{/" + language + "}}");
            load(made.allow("view", Group.ALL, guest()));
            return made;
        });
        Request request = user.request("GET", url() + "/bin/get" + (page == null ? script : Page.of(page)).path());
        String output = request.options("outputSyntax", "plain", "sheet", page == null ? "" : script.reference())
            .send().expect(200).text();
        if (FAILURE.matcher(output).find()) {
            throw new Script.Failure(output.lines().filter(line -> !line.matches("\\s+(at |\\.\\.\\.).*"))
                .collect(Collectors.joining("\n")), null);
        }
        return output;
    }

    private JsonNode objects(String page, XClass xclass) {
        Response objects = superadmin().get(pageUrl(page) + "/objects/" + xclass.name(), "media", "json");
        return objects.status() == 404 ? Kit.json("[]") : objects.ok().json().path("objectSummaries");
    }

    private String pageUrl(String reference) {
        List<String> names = Page.of(reference).names;
        return url() + "/rest/wikis/xwiki" + Kit.path("spaces", names.get(0), "pages", names.get(1));
    }
}
