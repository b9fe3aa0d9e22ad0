package org.xwiki.contrib.xapp.internal.write;

import java.util.Date;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

/** Working out what a save took from a writer who saved an instant earlier. */
class OverwriteTest {
    private static final PageRef PAGE = PageRef.parse("Shop.a");

    private static Page page(String title, PageObject... objects) {
        return new Page(new PageInfo(PAGE, title, "", false, "1.1", "", 0, "", 0), "", "", "", false, List.of(objects));
    }

    private static PageObject object(int number, Object name, Object qty) {
        return new PageObject("Shop.ItemClass", number, Map.of("name", name, "qty", qty));
    }

    private static PageChange settingQty(Page base) {
        return new PageChange(PAGE, base, null, null, null, null,
            List.of(new ObjectChange("Shop.ItemClass", 0, Map.of("qty", 2L))), null);
    }

    @Test
    void givesBackWhatOnlyTheOtherChanged() {
        Page base = page("Old", object(0, "x", 1L), object(1, "gone", 1L));
        Overwrite overwrite = new Overwrite(settingQty(base), page("New", object(0, "y", 1L), object(2, "new", 5L)),
            page("Old", object(0, "x", 2L), object(1, "gone", 1L)));
        PageChange repair = overwrite.repair(null);
        assertEquals(List.of(), overwrite.contested());
        assertEquals("New", repair.title());
        assertEquals(List.of(new ObjectChange("Shop.ItemClass", 0, Map.of("name", "y")),
            new ObjectChange("Shop.ItemClass", 2, Map.of("name", "new", "qty", 5L)),
            new ObjectChange("Shop.ItemClass", 1, null)), repair.objects());
    }

    @Test
    void namesAFieldThatBothChangedEvenToTheSameValue() {
        Page both = page("", object(0, "x", 2L));
        Overwrite overwrite = new Overwrite(settingQty(page("", object(0, "x", 1L))), both, both);
        assertEquals(List.of("qty"), overwrite.contested());
        assertFalse(overwrite.lostAnything());
    }

    @Test
    void leavesWhatAThirdWriterHasChangedSince() {
        assertFalse(new Overwrite(settingQty(page("", object(0, "x", 1L))), page("", object(0, "y", 1L)),
            page("", object(0, "z", 2L))).lostAnything());
    }

    @Test
    void takesADateFromTheHistoryForTheDatabasesOwn() {
        Page base = page("", object(0, new java.sql.Timestamp(5), 1L));
        assertFalse(new Overwrite(settingQty(base), page("", object(0, new Date(5), 1L)), base).lostAnything());
    }
}
