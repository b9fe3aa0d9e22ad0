package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Jobs;
import org.xwiki.contrib.xapp.internal.rights.Guard;

/** Lets administrators find the jobs of all users. */
@Component
@Singleton
public class DefaultJobs implements Jobs {
    @Inject
    private Guard guard;

    @Inject
    private JobRegistry registry;

    @Override
    public List<Map<String, Object>> list() {
        guard.checkAdministrator("list the jobs of the wiki, which is for its administrators");
        return registry.ofWiki().stream().map(KnownJob::summary).toList();
    }
}
