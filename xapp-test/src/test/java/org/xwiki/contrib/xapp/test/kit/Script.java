package org.xwiki.contrib.xapp.test.kit;

/** Who runs a script, who wrote it, and on which page. Outputs lose their outer white space. */
public record Script(User user, Subject author, String page) {
    public Script by(Subject newAuthor) {
        return new Script(user, newAuthor, page);
    }

    /** @param reference the current page, which must exist and which the user must be allowed to view */
    public Script on(String reference) {
        return new Script(user, author, reference);
    }

    public String velocity(String source) {
        return user.host().run("velocity", source, user, author, page).strip();
    }

    /** Print the result: only XWiki shows the value of the last statement. */
    public String groovy(String source) {
        return user.host().run("groovy", source, user, author, page).strip();
    }

    /** A script threw; the message contains that of its exception. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String message, Throwable cause) {
            super(message, cause);
        }
    }
}
