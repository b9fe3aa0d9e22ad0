package org.xwiki.contrib.xapp.internal.webhook;

/**
 * What a receiver is told of one event.
 *
 * @param item its id
 * @param time of the write, in epoch milliseconds
 */
record Message(String type, String item, long time, String body) {
}
