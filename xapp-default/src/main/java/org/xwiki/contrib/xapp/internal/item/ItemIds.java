package org.xwiki.contrib.xapp.internal.item;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Turns item ids into places and back. */
public final class ItemIds {
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.+)\\^(\\d{1,9})");

    private static final Pattern IN_OTHER_WIKI = Pattern.compile("(?s)(?:\\\\.|[^.:\\\\])*+:");

    private static final String LETTERS = "abcdefghijkmnpqrstuvwxyz";

    private static final String SYMBOLS = LETTERS + "23456789";

    private static final int GENERATED_LENGTH = 12;

    private static final int MOST_NAMED_LENGTH = 100;

    /** As many as fit in the 768 characters of a stored reference. */
    private static final int MOST_LEVELS = 384;

    private static final SecureRandom RANDOM = new SecureRandom();

    private ItemIds() {
    }

    /** A name that starts with a letter, so that spreadsheets leave it alone. */
    public static String generate() {
        return generate(RANDOM.nextLong() >>> 1);
    }

    /** The same from a number that is not negative. Idempotency keys rely on its staying the same. */
    public static String generate(long number) {
        StringBuilder id = new StringBuilder().append(LETTERS.charAt((int) (number % LETTERS.length())));
        for (long rest = number / LETTERS.length(); id.length() < GENERATED_LENGTH; rest /= SYMBOLS.length()) {
            id.append(SYMBOLS.charAt((int) (rest % SYMBOLS.length())));
        }
        return id.toString();
    }

    /** @param exists asked only about the pages that a short id can mean */
    public static ItemRef parse(App app, String id, String wiki, Predicate<PageRef> exists) {
        if (app.isPages()) {
            checkText(id);
            return new ItemRef(page(id.startsWith("@") ? id.substring(1) : id, wiki), 0);
        }
        return parse(app.layout().places(), app.layout().current(), id, wiki, exists);
    }

    /** A short id means the first of the places that has such a page, else the place for new ones. */
    public static ItemRef parse(List<EntryPlace> places, EntryPlace forNew, String id, String wiki,
        Predicate<PageRef> exists) {
        checkText(id);
        Matcher numbered = NUMBERED.matcher(id);
        String name = numbered.matches() ? numbered.group(1) : id;
        int number = numbered.matches() ? Integer.parseInt(numbered.group(2)) : 0;
        if (name.startsWith("@")) {
            return new ItemRef(page(name.substring(1), wiki), number);
        }
        return new ItemRef(places.stream().map(place -> place.entry(name)).filter(exists).findFirst()
            .orElseGet(() -> forNew.entry(name)), number);
    }

    private static void checkText(String id) {
        if (StringUtils.isEmpty(id) || id.indexOf(0) >= 0) {
            throw Errors.badRequest("An item's id cannot be empty or hold a NUL character");
        }
    }

    /** The pages that a short id can mean, of which the first that exists is the one; none for any other id. */
    public static List<PageRef> candidates(App app, String id) {
        if (app.isPages() || id.isEmpty() || id.startsWith("@") || id.indexOf(0) >= 0) {
            return List.of();
        }
        Matcher numbered = NUMBERED.matcher(id);
        String name = numbered.matches() ? numbered.group(1) : id;
        return app.layout().places().stream().map(place -> place.entry(name)).toList();
    }

    /** A page of this wiki, which the reference may name. */
    public static PageRef page(String reference, String wiki) {
        String local = reference.startsWith(wiki + ":") ? reference.substring(wiki.length() + 1) : reference;
        checkDepth(local);
        if (IN_OTHER_WIKI.matcher(local).lookingAt()) {
            throw Errors.badRequest(Errors.quote(reference) + " is in another wiki than " + wiki);
        }
        return PageRef.tryParse(local).filter(page -> local.indexOf(0) < 0).orElseThrow(() -> Errors.badRequest(
            Errors.quote(reference) + " is not a page reference such as Space.Page or Space.Page.WebHome"));
    }

    /** XWiki looks up the rights of every level, which for thousands takes seconds. */
    public static void checkDepth(String reference) {
        if (PageRef.split(reference).size() > MOST_LEVELS) {
            throw Errors.badRequest("A page cannot lie more than " + MOST_LEVELS + " levels deep");
        }
    }

    /** The pages whose existence denies this one its short id. A listing asks about all of them at once. */
    public static List<PageRef> rivals(App app, PageRef page) {
        return app.isPages() ? List.of() : shortName(app, page).map(name -> rivals(app, page, name)).orElse(List.of());
    }

    private static List<PageRef> rivals(App app, PageRef page, String name) {
        List<PageRef> rivals = new ArrayList<>();
        for (EntryPlace place : app.layout().places()) {
            PageRef other = place.entry(name);
            if (other.equals(page)) {
                break;
            }
            rivals.add(other);
        }
        return rivals;
    }

    /** @param exists asked only about the page's {@link #rivals} */
    public static String format(App app, ItemRef item, Predicate<PageRef> exists) {
        PageRef page = item.page();
        if (app.isPages()) {
            return page.toString().startsWith("@") ? "@" + page : page.toString();
        }
        String name = shortName(app, page).filter(own -> rivals(app, page, own).stream().noneMatch(exists))
            .orElseGet(() -> "@" + page);
        return item.number() != 0 || isNumbered(name) ? name + "^" + item.number() : name;
    }

    /** A name for a page that is made from any text, and that needs no escaping as an id; perhaps empty. */
    public static String named(String text) {
        String name = text.replaceAll("[/\\\\^]", "-").replaceAll("\\p{Cc}|^[@.\\s]+", "");
        return name.substring(0, name.offsetByCodePoints(0, Math.min(MOST_NAMED_LENGTH,
            name.codePointCount(0, name.length())))).strip();
    }

    private static Optional<String> shortName(App app, PageRef page) {
        for (EntryPlace place : app.layout().places()) {
            Optional<String> name = shortName(page, place::entry);
            if (name.isPresent()) {
                return name;
            }
        }
        return Optional.empty();
    }

    private static Optional<String> shortName(PageRef page, Function<String, PageRef> kind) {
        for (String name : List.of(page.displayName(), page.name())) {
            if (kind.apply(name).equals(page)) {
                boolean misread = name.startsWith("@") || name.equals(".") || name.equals("..") || isNumbered(name);
                return misread ? Optional.empty() : Optional.of(name);
            }
        }
        return Optional.empty();
    }

    private static boolean isNumbered(String name) {
        return name.indexOf('^') > 0 && NUMBERED.matcher(name).matches();
    }
}
