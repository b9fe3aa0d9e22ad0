package org.xwiki.contrib.xapp;

public record StoreResult(Item item, Outcome outcome) {
    public enum Outcome { CREATED, UPDATED, UNCHANGED }
}
