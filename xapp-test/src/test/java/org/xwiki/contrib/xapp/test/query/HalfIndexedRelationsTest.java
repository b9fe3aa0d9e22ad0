package org.xwiki.contrib.xapp.test.query;

import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.WithIndexes;

/** Relations between apps with an index and apps with none. */
@WithIndexes(every = 2)
class HalfIndexedRelationsTest {
    @OnEachDatabase
    void everyFormAgreesWithTheReference(Database database) {
        new RelationsDifferentialTest().everyFormAgreesWithTheReference(database);
    }
}
