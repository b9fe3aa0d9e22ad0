package org.xwiki.contrib.xapp.internal.field;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A list whose keys come from the wiki: a DB list, pages, users or groups. */
public final class ReferenceField extends ListField {
    public static final String FULL_NAME = "doc.fullName";

    private static final Set<String> PAGE_KEYS = Set.of(FULL_NAME, "obj.name", "doc.name", "doc.title");

    private static final Pattern QUERY_CLASS = Pattern.compile("\\.className\\s*=\\s*'([^']+)'");

    private static final Pattern QUERY_OF_PAGES =
        Pattern.compile("(?is)\\s*(select\\s+(distinct\\s+)?(\\w+\\.fullName|obj\\.name)\\b|where\\b|,).*");

    private static final Pattern QUERY_OF_NAMES = Pattern.compile("(?is)\\s*select\\s+(distinct\\s+)?doc\\.name\\b.*");

    private static final Pattern QUERY_OF_PROPERTY =
        Pattern.compile("(?is)\\s*select\\s+(?:distinct\\s+)?(\\w+)\\.value\\b"
            + ".*\\b\\1\\.(?:id\\.)?name\\s*=\\s*'([^']+)'.*");

    ReferenceField(PropertyDef property, FieldContext context) {
        super(property, FieldType.REFERENCE, context);
    }

    public boolean isDatabaseList() {
        return property().xwikiType().startsWith("DB");
    }

    public boolean hasOwnQuery() {
        return !property().setting("sql").isBlank();
    }

    /** The class whose objects the keys stand for, as far as the field's settings or its query tell. */
    public Optional<PageRef> targetClass() {
        Matcher named = QUERY_CLASS.matcher(property().setting("sql"));
        return PageRef.tryParse(switch (property().xwikiType()) {
            case "Users" -> "XWiki.XWikiUsers";
            case "Groups" -> "XWiki.XWikiGroups";
            default -> hasOwnQuery() && named.find() ? named.group(1) : property().setting("classname").strip();
        });
    }

    /** What a key is on its target: {@link #FULL_NAME}, another {@code doc.} column or a field; empty if unknown. */
    public Optional<String> keyField() {
        if (!isDatabaseList()) {
            return Optional.of(FULL_NAME);
        }
        if (hasOwnQuery()) {
            String query = property().setting("sql");
            if (QUERY_OF_NAMES.matcher(query).matches()) {
                return Optional.of("doc.name");
            }
            Matcher ofProperty = QUERY_OF_PROPERTY.matcher(query);
            return QUERY_OF_PAGES.matcher(query).matches() ? Optional.of(FULL_NAME)
                : Optional.ofNullable(ofProperty.matches() ? ofProperty.group(2) : null);
        }
        return Optional.of(StringUtils.firstNonBlank(source("idField"), source("valueField"), FULL_NAME));
    }

    /**
     * The column or field that a DB list's setting names, or "". Without a class, XWiki reads a bare name as a column
     * of the page.
     *
     * @param setting {@code idField}, {@code valueField} or {@code parentField}
     */
    public String source(String setting) {
        String name = property().setting(setting).strip();
        boolean bare = !name.isEmpty() && !name.startsWith("doc.") && !name.startsWith("obj.");
        return bare && property().setting("classname").isBlank() ? "doc." + name : name;
    }

    /** Whether its settings tell which item a key stands for: by its page, its title or one of its fields. */
    public boolean tellsTargets() {
        return keyField().filter(key -> PAGE_KEYS.contains(key) || !key.matches("(doc|obj)\\..*")).isPresent();
    }

    /** One spelling for all the keys that stand for the same target. */
    public String targetKey(String key, String wiki) {
        return PageKeys.of(this, wiki).flatMap(pages -> pages.page(key)).map(PageRef::toString).orElse(key);
    }

    /** A link to a page that is yet to be written is ordinary in a wiki, so only DB lists are closed. */
    @Override
    public boolean allowsFreeText() {
        return !isDatabaseList() || super.allowsFreeText();
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("dynamic", true);
        return description;
    }
}
