package org.xwiki.contrib.xapp;

import java.util.List;
import java.util.Map;

import org.xwiki.component.annotation.Role;
import org.xwiki.stability.Unstable;

/**
 * A method or a rule that a JAR adds to an app. Register one component for each, under any unique hint. It reads and
 * writes through xapp with its caller's rights, and comes before a page's method of the same name.
 *
 * @since 1.0
 */
@Role
public interface AppMethod {
    /** When it runs, and whether it may write. */
    enum Kind {
        /** A method that answers GET, and cannot write through xapp. */
        READ,
        /** A method that needs POST. */
        WRITE,
        /** A rule that gets {@code item}, which it may change, and {@code previous}, which is null for a new item. */
        BEFORE_STORE,
        /** A rule that gets the {@code item} that is about to go. */
        BEFORE_DELETE,
        /**
         * A rule that gets {@code item} and {@code previous} once any writer has stored it, and may write.
         *
         * @since 1.1
         */
        @Unstable
        AFTER_STORE,
        /**
         * A rule that gets the {@code item} that any writer has deleted, and may write.
         *
         * @since 1.1
         */
        @Unstable
        AFTER_DELETE
    }

    /** The app's class; a method that is no rule may give the app's id instead. */
    String getApp();

    /** The name that callers use; for a rule, the one that messages show. */
    String getName();

    /** Whether it is a method or a rule, and whether it may write. */
    Kind getKind();

    /** What the explorer and the OpenAPI document say of it. */
    default String getDescription() {
        return "";
    }

    /** In order, each with the keys that a method's page takes: {@code name}, {@code type}, {@code required}… */
    default List<Map<String, Object>> getParameters() {
        return List.of();
    }

    /** A field type such as {@code Number}, or {@code Item}, {@code Map} or {@code Any}; {@code []} makes it a list. */
    default String getResult() {
        return "Any";
    }

    /**
     * Does the work, with the caller's rights.
     *
     * @param arguments every parameter, converted and validated; null where it is absent and has no default
     * @return plain values, maps, lists and items; what a rule returns is ignored
     * @throws XAppException to fail with a message for the caller; from a rule before a write, that refuses it
     */
    Object run(Application app, Map<String, Object> arguments);
}
