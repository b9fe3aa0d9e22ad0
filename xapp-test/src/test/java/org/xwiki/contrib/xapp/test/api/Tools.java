package org.xwiki.contrib.xapp.test.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

import org.junit.jupiter.api.function.Executable;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** An app of four tools in a sandbox of its own, which Java reaches with no HTTP between. */
record Tools(Sandbox sandbox) implements AutoCloseable {
    static final String ID = "Tools.ToolClass";

    /** Noon on 31 March 2026, in UTC. */
    static final long DUE = 1_774_958_400_000L;

    static Tools start(Path folder) throws IOException {
        Needs.sandbox();
        XClass tool = XClass.of(ID, Field.string("name"), Field.number("qty"), Field.number("price", "double"),
            Field.number("weight", "float"), Field.bool("sharp"), Field.date("due"),
            Field.staticList("tags", "oak=Oak|elm=Elm|ash=Ash").multiple(), Field.dbList("parent", ID));
        List<Page> pages = List.of(Page.defining(tool),
            Page.of("Tools.a").object(tool, "name", "Anvil", "qty", 1, "price", 19.99, "weight", 0.1, "sharp", false,
                "due", DUE, "tags", List.of("oak", "elm")),
            Page.of("Tools.b").object(tool, "name", "Bêche", "qty", 2, "price", 4.0, "tags", List.of("elm"),
                "parent", "Tools.a"),
            Page.of("Tools.c").object(tool, "name", "Chisel", "qty", 9_007_199_254_740_993L, "sharp", true,
                "parent", "Tools.b"),
            Page.of("Tools.d").object(tool));
        for (Page page : pages) {
            Files.writeString(folder.resolve(page.reference() + ".xml"), page.toXml());
        }
        return new Tools(Sandbox.builder().load(folder).start());
    }

    static void assertRefused(String part, Executable call) {
        XAppException error = assertThrows(XAppException.class, call);
        assertEquals(ErrorCode.BAD_REQUEST, error.getCode(), error::getMessage);
        assertTrue(error.toMap().toString().contains(part), error::getMessage);
    }

    void use(Consumer<Application> work) {
        sandbox.runAs("XWiki.Admin", xapp -> work.accept(xapp.getApp(ID)));
    }

    @Override
    public void close() {
        sandbox.close();
    }
}
