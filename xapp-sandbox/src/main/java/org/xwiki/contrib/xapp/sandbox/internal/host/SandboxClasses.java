package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Passwords;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** The classes that the loaded pages define. */
public record SandboxClasses(PageStore store, Database database, Access access, Scripts scripts) implements Classes {
    private static final String LEVELS = "admin|programming|edit|view|comment|delete|register|createwiki|login|script";
    private static final String NAME = "(?:fullName|name|space|language|defaultLanguage|reference)";
    /** What an author without programming right may select: names, never values. */
    private static final Pattern NAMES_ONLY = Pattern.compile("(?is)select\\s+(?:distinct\\s+)?(\\w+)\\." + NAME
        + "(?:\\s*,\\s*\\1\\." + NAME + ")*\\s+from\\s+(?:.*,\\s*)?XWiki(?:Document|Space)\\s+(?:as\\s+)?\\1\\b.*");

    @Override
    public List<PageRef> list() {
        return database.query("select doc.fullName from XWikiDocument doc where doc.translation = 0 and "
            + "doc.xWikiClassXML like '<%' order by doc.fullName", Map.of(), 0, 0).stream()
            .map(row -> PageRef.parse((String) row[0])).toList();
    }

    @Override
    public Set<PageRef> provided() {
        Set<PageRef> pages =
            new HashSet<>(Set.of(MethodClass.DEFINITION.reference(), DefinitionClass.DEFINITION.reference()));
        try (ZipInputStream basics = new ZipInputStream(getClass().getResourceAsStream("/sandbox/basics.xar"))) {
            for (ZipEntry file = basics.getNextEntry(); file != null; file = basics.getNextEntry()) {
                PageRef.tryParse(file.getName().replaceFirst("\\.xml$", "").replace('/', '.')).ifPresent(pages::add);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pages;
    }

    @Override
    public Optional<ClassDef> load(PageRef page) {
        return store.find(page).map(StoredPage::body).filter(body -> !body.fields().isEmpty()).map(body ->
            new ClassDef(page, body.fields().stream().map(SandboxClasses::describe).toList(), body.customMapped()));
    }

    private static PropertyDef describe(ClassField field) {
        Map<String, String> settings = new LinkedHashMap<>(field.settings());
        if ("Levels".equals(field.type())) {
            settings.put("values", LEVELS);
        }
        return new PropertyDef(field.name(), field.type(), field.storage(), settings);
    }

    @Override
    public String hashPassword(PageRef classPage, String field, String password) {
        return Passwords.store(field(classPage, field), password);
    }

    @Override
    public String listQuery(PageRef classPage, String field) {
        String source = field(classPage, field).setting("sql", "");
        String statement = (access.authorMay(Right.SCRIPT, classPage)
            ? access.runAsAuthor(classPage, () -> scripts.velocity(source)) : source).strip();
        if (statement.isEmpty() || statement.matches("(?is)(,|where\\b|order\\b).*")) {
            return "select doc.fullName from XWikiDocument doc " + statement;
        } else if (!access.authorMay(Right.PROGRAMMING, classPage) && !NAMES_ONLY.matcher(statement).matches()) {
            throw new XAppException(ErrorCode.FORBIDDEN,
                "The query of the field " + field + " needs a class whose author has programming right");
        }
        return statement;
    }

    private ClassField field(PageRef classPage, String name) {
        return store.fields(classPage.toString()).stream().filter(field -> field.name().equals(name)).findFirst()
            .orElseThrow(() -> Errors.notFound(classPage + " has no field " + name));
    }
}
