package org.xwiki.contrib.xapp.test.query;

import org.xwiki.contrib.xapp.test.kit.WithIndexes;

@WithIndexes
class IndexedGapsTest extends GapsTest {
}
