package org.xwiki.contrib.xapp.internal.method;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Refuses to store a method or rule that does not compile: as a rule, it would block every write to its app. */
@Component(roles = CodeCheck.class)
@Singleton
public class CodeCheck {
    private static final String CODE = "code";

    private static final String LANGUAGE = "language";

    @Inject
    private Languages languages;

    @Inject
    private Access access;

    /** @param hands everyone whose text the change writes, keeps or brings back */
    void check(PageChange change, Collection<String> hands) {
        for (ObjectChange object : change.objects()) {
            if (object.className().equals(MethodClass.NAME) && object.values() != null) {
                check(change, object, hands);
            }
        }
    }

    private void check(PageChange change, ObjectChange object, Collection<String> hands) {
        Map<String, Object> values = new HashMap<>();
        Optional.ofNullable(change.base()).flatMap(page -> page.object(MethodClass.NAME, object.number()))
            .ifPresent(stored -> values.putAll(stored.values()));
        values.putAll(object.values());
        // Code that is broken already does not block other edits, unless they make it an app's rule.
        boolean matters = Stream.of(CODE, LANGUAGE).anyMatch(object.values()::containsKey)
            || Declaration.isRule(text(values, "kind")) && Stream.of("kind", "app")
                .anyMatch(object.values()::containsKey);
        String language = StringUtils.defaultIfBlank(text(values, LANGUAGE), Languages.VELOCITY);
        if (matters && mayCompile(Languages.right(language), change, hands)) {
            try {
                languages.compile(language, CODE, text(values, CODE));
            } catch (BadDeclaration e) {
                throw new XAppException(ErrorCode.INVALID, "The field \"code\" is invalid: " + e.getMessage())
                    .withField(CODE, "value", e.getMessage());
            }
        }
    }

    /** Compiling Groovy can run it. What someone without the right had a hand in never runs, so it needs no check. */
    private boolean mayCompile(Right right, PageChange change, Collection<String> hands) {
        boolean scriptMay = right != Right.PROGRAMMING || access.scriptAuthor().isEmpty()
            || access.scriptHasProgrammingRight();
        return scriptMay && !access.isScriptRestricted()
            && hands.stream().allMatch(hand -> access.may(hand, right, change.page()));
    }

    private static String text(Map<String, Object> values, String field) {
        return Objects.toString(values.get(field), "");
    }
}
