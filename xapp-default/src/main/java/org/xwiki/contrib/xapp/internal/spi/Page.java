package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Optional;

/**
 * One version of a page.
 *
 * @param effectiveAuthor whose rights the scripts in its objects run with
 * @param contentAuthor whose rights its title and content run with
 */
public record Page(PageInfo info, String effectiveAuthor, String contentAuthor, String comment, boolean definesClass,
    List<PageObject> objects) {

    public PageRef reference() {
        return info.reference();
    }

    public List<PageObject> objects(String className) {
        return objects.stream().filter(object -> object.className().equals(className)).toList();
    }

    public Optional<PageObject> object(String className, int number) {
        return objects.stream().filter(each -> each.number() == number && each.className().equals(className))
            .findFirst();
    }

    /** This version without its password hashes, which stay in a field that is given another type. */
    public Page withoutHashes() {
        return withObjects(objects.stream().map(PageObject::withoutHashes).toList());
    }

    public Page withObjects(List<PageObject> others) {
        return new Page(info, effectiveAuthor, contentAuthor, comment, definesClass, others);
    }
}
