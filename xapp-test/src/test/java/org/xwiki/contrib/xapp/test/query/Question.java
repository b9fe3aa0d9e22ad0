package org.xwiki.contrib.xapp.test.query;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

/** A random request about a {@link Selection}, which knows the answer that the reader should get. */
interface Question {
    /** Sends the first request. */
    Response ask(User user);

    /** Holds the answer, and those to any further requests, to the reference. */
    void check(User reader);

    /** One of each kind. */
    static List<Question> about(Selection selection, RandomTerms terms, View view) {
        return List.of(new ListQuestion(selection, terms, view), new AggregateQuestion(selection, terms, view),
            terms.random().nextBoolean() ? new ExpandQuestion(selection, terms, view)
                : new ExportQuestion(selection, terms, view));
    }
}
