package org.xwiki.contrib.xapp;

import java.util.List;
import java.util.Map;

import org.xwiki.component.annotation.Role;

@Role
public interface XAppManager {
    List<Map<String, Object>> getApps();
    List<Map<String, Object>> getApps(Map<String, ?> options);
    Application getApp(String id);
    Application getCurrent();
}
