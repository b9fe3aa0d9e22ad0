package org.xwiki.contrib.xapp.internal.method;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.AppMethod.Kind;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** One object of {@link MethodClass}, in one version of its page. It keeps what is worked out from its text. */
final class Declaration {
    private static final Map<String, Kind> KINDS = new TreeMap<>(Map.of("read", Kind.READ, "write", Kind.WRITE,
        "beforeStore", Kind.BEFORE_STORE, "beforeDelete", Kind.BEFORE_DELETE, "afterStore", Kind.AFTER_STORE,
        "afterDelete", Kind.AFTER_DELETE));

    private record Parsed(FieldContext context, Signature signature) {
    }

    private final Page page;

    private final PageObject object;

    private volatile Parsed parsed;

    private Code code;

    private BadDeclaration compileError;

    private Declaration(Page page, PageObject object) {
        this.page = page;
        this.object = object;
    }

    static List<Declaration> allOn(Page page) {
        return page.objects(MethodClass.NAME).stream().sorted(Comparator.comparing(PageObject::number))
            .map(object -> new Declaration(page, object)).toList();
    }

    PageRef page() {
        return page.reference();
    }

    boolean isOn(Page version) {
        return page.info().equals(version.info()) && author().equals(version.effectiveAuthor());
    }

    /** Tells it from any other, and from itself in another version of its page. */
    String key() {
        return page() + "^" + number() + " " + page.info().version();
    }

    int number() {
        return object.number();
    }

    String author() {
        return page.effectiveAuthor();
    }

    String app() {
        return object.text("app").strip();
    }

    String name() {
        return object.text("name").strip();
    }

    /** Null if the page gives one that does not exist. */
    Kind kind() {
        return KINDS.get(kindKey());
    }

    private String kindKey() {
        return StringUtils.defaultIfBlank(object.text("kind"), "write");
    }

    boolean isRule() {
        return Signature.isRule(kind());
    }

    static boolean isRule(String kindKey) {
        return Signature.isRule(KINDS.get(kindKey));
    }

    String language() {
        return StringUtils.defaultIfBlank(object.text("language"), Languages.VELOCITY);
    }

    /** What the author needs for the language. */
    Right right() {
        return Languages.right(language());
    }

    /** @throws BadDeclaration if anything but the code is wrong */
    Signature signature(FieldContext context) {
        Parsed known = parsed;
        if (known == null || !known.context().equals(context)) {
            Parameter.oneOf(kindKey(), KINDS.keySet(), "kind");
            Parameter.oneOf(language(), List.of(Languages.VELOCITY, Languages.GROOVY), "language");
            known = new Parsed(context, Signature.of(name(), object.text("description").strip(), kind(), parameters(),
                object.text("result"), context));
            parsed = known;
        }
        return known.signature();
    }

    private Object parameters() {
        String json = object.text("parameters");
        try {
            return json.isBlank() ? List.of() : Json.parse(json, "The list of parameters");
        } catch (XAppException e) {
            throw new BadDeclaration(e.getMessage());
        }
    }

    /**
     * Compiling Groovy can run it, so check the author's rights first. It is compiled as its author, since XWiki's
     * customizers ask for the running script's rights, and the result is kept for every caller.
     *
     * @throws BadDeclaration if it does not compile
     */
    synchronized Code code(Languages languages, Access access) {
        if (code == null && compileError == null) {
            try {
                code = access.runAsAuthor(page(), () -> languages.compile(language(), toString(), object.text("code")));
            } catch (BadDeclaration e) {
                compileError = e;
            }
        }
        if (compileError != null) {
            throw compileError;
        }
        return code;
    }

    @Override
    public String toString() {
        return "xapp method " + page() + "^" + number();
    }
}
