package org.xwiki.contrib.xapp.test.kit;

import java.util.List;

/** A class, named by its local reference. */
public record XClass(String name, List<Field> fields) {
    public static final XClass USERS = of("XWiki.XWikiUsers", Field.string("first_name"), Field.string("last_name"),
        Field.of("email", "Email"), Field.password("password"), Field.bool("active"));

    public static final XClass GROUPS = of("XWiki.XWikiGroups", Field.string("member"));

    public static final XClass RIGHTS = of("XWiki.XWikiRights", Field.of("groups", "Groups").multiple(),
        Field.of("levels", "Levels").multiple(), Field.of("users", "Users").multiple(), Field.bool("allow"));

    public static final XClass GLOBAL_RIGHTS = new XClass("XWiki.XWikiGlobalRights", RIGHTS.fields());

    public static final XClass COMMENTS = of("XWiki.XWikiComments", Field.string("author"), Field.date("date"),
        Field.textArea("comment"));

    public static final XClass LIVE_TABLE = of("AppWithinMinutes.LiveTableClass", Field.string("class"),
        Field.string("columns"), Field.string("dataSpace"), Field.textArea("description"));

    public static final XClass TEMPLATE_PROVIDER = of("XWiki.TemplateProviderClass", Field.string("name"),
        Field.string("template"), Field.bool("terminal"),
        Field.of("creationRestrictions", "DBList").multiple().relational());

    public static final XClass METHOD = of("XApp.MethodClass", Field.string("app"), Field.string("name"),
        Field.staticList("kind", ""), Field.textArea("parameters"), Field.staticList("language", ""),
        Field.textArea("code"));

    public static final XClass DEFINITION = of("XApp.DefinitionClass", Field.textArea("json"));

    public static XClass of(String name, Field... fields) {
        return new XClass(name, List.of(fields));
    }
}
