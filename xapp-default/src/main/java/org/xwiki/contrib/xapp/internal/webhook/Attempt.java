package org.xwiki.contrib.xapp.internal.webhook;

/**
 * What came of sending a delivery once.
 *
 * @param status 0 if no answer came
 * @param error null if it succeeded
 * @param response the start of the answer's body, or null
 */
record Attempt(int status, String error, String response) {
    boolean succeeded() {
        return error == null;
    }
}
