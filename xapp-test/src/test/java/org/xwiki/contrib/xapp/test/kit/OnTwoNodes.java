package org.xwiki.contrib.xapp.test.kit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In place of {@code @Test}, on a method that takes a {@link Database} whose host can have a second node. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("org.xwiki.contrib.xapp.test.kit.Database#shareable")
public @interface OnTwoNodes {
}
