package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.internal.field.JoinedList;

/**
 * One rights object. It is read only to tell which pages stand under equal rules: what it means is for the wiki to say.
 *
 * @param effect whether it allows or denies, and which rights
 * @param namesOthers whether it names someone who is not in {@code users} or {@code groups}
 */
record RightsObject(List<Object> effect, List<Subject> users, List<Subject> groups, boolean namesOthers) {
    /**
     * A user or a group, as a rule spells it.
     *
     * @param ending the end of its name, which is the same however the rule spells the rest
     */
    record Subject(String text, String ending) {
        static Subject of(String text) {
            String plain = text.replace("\\", "");
            int start = Math.max(plain.lastIndexOf('.'), plain.lastIndexOf(':')) + 1;
            return new Subject(text, plain.substring(start).strip().toLowerCase(Locale.ROOT));
        }
    }

    static RightsObject of(List<Object> effect, String users, String groups) {
        return new RightsObject(effect, subjects(users), subjects(groups), false);
    }

    private static List<Subject> subjects(String list) {
        return JoinedList.split(Objects.toString(list, ""), ',').stream().map(Subject::of).toList();
    }

    /**
     * This rule without the names of strangers. To the viewers it makes no difference which strangers it names, so the
     * rules of a thousand owners become equal. A name is kept whenever it might be a viewer's.
     *
     * @param endings those of the viewers and of all their groups
     */
    RightsObject seenBy(Set<String> endings) {
        Predicate<Subject> own = subject -> subject.ending().isEmpty() || endings.contains(subject.ending());
        List<Subject> ownUsers = users.stream().filter(own).toList();
        List<Subject> ownGroups = groups.stream().filter(own).toList();
        return new RightsObject(effect, ownUsers, ownGroups,
            ownUsers.size() + ownGroups.size() < users.size() + groups.size());
    }
}
