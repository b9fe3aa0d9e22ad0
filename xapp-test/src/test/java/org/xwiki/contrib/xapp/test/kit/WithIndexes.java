package org.xwiki.contrib.xapp.test.kit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.junit.jupiter.api.extension.ExtendWith;

/** Gives each app that a test class loads an index, and fails a test after which one of them is not ready. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Indexes.Switch.class)
public @interface WithIndexes {
    /** With 2, every other app stays plain. */
    int every() default 1;
}
