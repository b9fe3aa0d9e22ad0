package org.xwiki.contrib.xapp.test.web;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;

/** An app with a field of each type, and markup in its values, labels and ids. */
final class Workshop {
    static final String ODD_ID = "<b>x<b> **y** {{z}} #&+%";

    static final String NAME_LABEL = "Name <b>**n**</b>";

    static final String PINE_LABEL = "<b>Pine</b> **p**";

    private Workshop() {
    }

    /** Not loaded yet. */
    static App create(Host host) {
        App makers = host.app("Makers", Field.string("name"));
        makers.entry("north", "name", "North <b>mill</b>").title("North <b>mill</b>");
        makers.entry("south", "name", "South yard").title("South yard");
        makers.load();
        Field maker = Field.dbList("maker", makers.xclass().name()).with("valueField", "name").label("Maker");

        App app = host.app("Workshop", Field.string("name").label(NAME_LABEL).with("hint", Explorer.MARKUP),
            Field.number("qty").label("Quantity"),
            Field.staticList("wood", "oak=Oak|elm=Elm|pine=" + PINE_LABEL).label("Wood"),
            Field.staticList("tags", "new|used|rare").multiple().label("Tags"), Field.bool("sold").label("Sold"),
            Field.date("due").label("Due"), maker,
            new Field("helpers", maker.type(), maker.settings()).multiple().relational().label("Helpers"),
            Field.textArea("notes").label("Notes"), Field.password("code").label("Code"));
        app.entry("bench", "name", "Bench", "qty", 4, "wood", "oak", "tags", List.of("new", "rare"), "sold", true,
            "maker", makers.space() + ".north.WebHome");
        app.entry("stool", "name", "Stool", "qty", 12, "wood", "oak");
        app.entry(ODD_ID, "name", Explorer.MARKUP, "qty", 7, "wood", "pine", "notes", Explorer.MARKUP);
        return app;
    }
}
