package org.xwiki.contrib.xapp.internal.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Keeps a host's compiled statements, up to a total size. Hibernate's own cache counts them instead, and one large
 * filter takes megabytes, so anyone could fill the heap with a hundred different ones.
 *
 * @param <P> a compiled statement
 */
public final class Plans<P> {
    /** A statement with no list among its parameters, ready to run. */
    public record Prepared<P>(String hql, P plan, Map<String, Object> parameters) {
    }

    /** A plan takes in the order of 100 bytes for each character of its statement. */
    private static final int MOST_CHARACTERS = 400_000;

    private static final Pattern PARAMETER = Pattern.compile(":(\\w+)");

    private final Map<String, P> plans = new LinkedHashMap<>(16, 0.75f, true);

    private final Function<String, P> compiler;

    private int characters;

    public Plans(Function<String, P> compiler) {
        this.compiler = compiler;
    }

    /** Spells out each collection as one parameter for each member, which Hibernate would do through its cache. */
    public Prepared<P> prepare(String statement, Map<String, ?> given) {
        Map<String, Object> parameters = new HashMap<>(given);
        String hql = PARAMETER.matcher(statement).replaceAll(found -> {
            if (!(given.get(found.group(1)) instanceof Collection<?> members)) {
                return "$0";
            }
            parameters.remove(found.group(1));
            List<String> names = new ArrayList<>();
            for (Object member : members) {
                names.add(found.group(1) + '_' + names.size());
                parameters.put(names.get(names.size() - 1), member);
            }
            return ':' + String.join(", :", names);
        });
        P plan = known(hql);
        if (plan == null) {
            plan = compiler.apply(hql);
            keep(hql, plan);
        }
        return new Prepared<>(hql, plan, parameters);
    }

    private synchronized P known(String hql) {
        return plans.get(hql);
    }

    private synchronized void keep(String hql, P plan) {
        if (plans.put(hql, plan) == null) {
            characters += hql.length();
        }
        for (Iterator<String> oldest = plans.keySet().iterator(); characters > MOST_CHARACTERS; oldest.remove()) {
            characters -= oldest.next().length();
        }
    }
}
