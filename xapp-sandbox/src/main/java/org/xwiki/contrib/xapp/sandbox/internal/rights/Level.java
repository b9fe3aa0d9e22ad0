package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.Right;

/** XWiki's rights, in the order in which it weighs them. */
enum Level {
    LOGIN, VIEW, EDIT, DELETE, CREATOR, REGISTER, COMMENT, SCRIPT, ADMIN, CREATEWIKI, PROGRAMMING;

    static final Set<Level> ON_PAGE = EnumSet.of(VIEW, EDIT, DELETE, CREATOR, COMMENT, SCRIPT);
    static final Set<Level> ON_SPACE = EnumSet.of(VIEW, EDIT, DELETE, COMMENT, SCRIPT, ADMIN);
    static final Set<Level> ON_WIKI = EnumSet.complementOf(EnumSet.of(CREATOR));
    static final Set<Level> BY_DEFAULT = EnumSet.of(LOGIN, VIEW, EDIT, REGISTER, COMMENT);
    /** Allowed when rules of one rank disagree. */
    static final Set<Level> WINS_TIES = EnumSet.of(LOGIN, CREATOR, REGISTER, ADMIN, PROGRAMMING);
    /** Once allowed, not to be denied lower down. */
    static final Set<Level> UNDENIABLE = EnumSet.of(CREATOR, ADMIN, PROGRAMMING);

    static Optional<Level> named(String name) {
        return Stream.of(values()).filter(level -> level.name().equalsIgnoreCase(name)).findFirst();
    }

    static Level of(Right right) {
        return valueOf(right.name());
    }

    Set<Level> implied() {
        return switch (this) {
            case EDIT, DELETE -> EnumSet.of(VIEW);
            case CREATOR -> EnumSet.of(DELETE);
            case ADMIN -> EnumSet.of(LOGIN, VIEW, EDIT, DELETE, REGISTER, COMMENT, SCRIPT);
            case PROGRAMMING -> EnumSet.complementOf(EnumSet.of(CREATOR, PROGRAMMING));
            default -> Set.of();
        };
    }
}
