package org.xwiki.contrib.xapp.platform.internal;

import javax.ws.rs.DELETE;

/** What a transaction does to a page's row. */
enum RowChange { INSERT, UPDATE, DELETE }
