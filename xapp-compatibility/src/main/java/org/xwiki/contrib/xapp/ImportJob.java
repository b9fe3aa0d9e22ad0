package org.xwiki.contrib.xapp;

import java.util.Map;

import com.fasterxml.jackson.annotation.JsonValue;

public interface ImportJob {
    String getId();
    @JsonValue
    Map<String, Object> getStatus();
    void cancel();
    Map<String, Object> join();
}
