package org.xwiki.contrib.xapp.internal.definition;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.ViolationList;

/** A page of violations. It is public for Velocity, which calls only what a public class declares. */
public final class ViolationPage extends AbstractList<Map<String, Object>> implements ViolationList {
    private final List<Map<String, Object>> violations;

    private final Long total;

    private final String next;

    ViolationPage(List<Map<String, Object>> violations, Long total, String next) {
        this.violations = violations;
        this.total = total;
        this.next = next;
    }

    @Override
    public Map<String, Object> get(int index) {
        return violations.get(index);
    }

    @Override
    public int size() {
        return violations.size();
    }

    @Override
    public Long getTotal() {
        return total;
    }

    @Override
    public String getNext() {
        return next;
    }
}
