package org.xwiki.contrib.xapp.internal.spi;

/** The rights that xapp asks about. */
public enum Right { VIEW, EDIT, DELETE, SCRIPT, ADMIN, PROGRAMMING }
