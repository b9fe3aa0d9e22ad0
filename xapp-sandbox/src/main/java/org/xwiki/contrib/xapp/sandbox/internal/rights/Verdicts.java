package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One user's rights, worked out from the rules of a page, then of each space above it, then of the wiki. */
final class Verdicts {
    private final Map<Level, Boolean> verdicts = new EnumMap<>(Level.class);
    // An implied right takes on the strength of the one that implies it, from there upwards.
    private final Set<Level> winsTies = EnumSet.copyOf(Level.WINS_TIES);
    private final Set<Level> undeniable = EnumSet.copyOf(Level.UNDENIABLE);
    private final String user;
    private final Set<String> groups;

    Verdicts(String user, Set<String> groups) {
        this.user = user;
        this.groups = groups;
    }

    boolean allows(Level level) {
        return verdicts.getOrDefault(level, Level.BY_DEFAULT.contains(level));
    }

    /** @param levels those that can be set at this place */
    void add(List<Rule> rules, Set<Level> levels) {
        Place place = new Place();
        Set<Level> reserved = EnumSet.noneOf(Level.class);
        for (Level level : levels) {
            for (Rule rule : rules) {
                if (rule.levels().contains(level)) {
                    place.apply(rule, level, levels);
                    if (rule.allow()) {
                        reserved.add(level);
                    }
                }
            }
        }
        // Allowing a right to some denies it to the others.
        reserved.forEach(level -> place.found.putIfAbsent(level, false));
        place.found.forEach((level, allowed) -> verdicts.merge(level, allowed,
            (nearer, here) -> nearer || here && undeniable.contains(level)));
    }

    /** The rules of one page, space or wiki. A rule that names the user outranks those that name their groups. */
    private final class Place {
        private final Map<Level, Boolean> found = new EnumMap<>(Level.class);
        private final Set<Level> personal = EnumSet.noneOf(Level.class);

        void apply(Rule rule, Level level, Set<Level> levels) {
            if (rule.users().contains(user)) {
                weigh(level, rule.allow(), true);
            } else if (!Collections.disjoint(rule.groups(), groups)) {
                weigh(level, rule.allow(), false);
            }
            if (found.getOrDefault(level, false)) {
                level.implied().stream().filter(levels::contains).forEach(implied -> imply(level, implied));
            }
        }

        private void imply(Level level, Level implied) {
            if (Level.WINS_TIES.contains(level)) {
                winsTies.add(implied);
            }
            if (Level.UNDENIABLE.contains(level)) {
                undeniable.add(implied);
            }
            weigh(implied, true, personal.contains(level));
        }

        private void weigh(Level level, boolean allow, boolean byName) {
            if (byName && personal.add(level)) {
                found.put(level, allow);
            } else if (byName || !personal.contains(level)) {
                found.merge(level, allow, (one, other) -> one.equals(other) ? one : winsTies.contains(level));
            }
        }
    }
}
