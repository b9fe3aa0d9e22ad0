package org.xwiki.contrib.xapp.test.mcp;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

/** Tickets that refer to customers, and an agent who may not view one ticket, nor change another. */
record Desk(User agent, App tickets, App customers) {
    static Desk load() {
        Host host = Host.shared();
        User agent = host.user("Agent");
        String space = Kit.unique("Tickets");
        App customers = host.app("Customers", Field.string("name"), Field.dbList("last", App.classIn(space)));
        App tickets = host.appIn(space, Field.string("subject"), Field.number("hours"),
            Field.staticList("status", "open=Open|closed=Done"), Field.dbList("customer", customers.xclass().name()),
            Field.dbList("parent", App.classIn(space)), Field.of("page", "Page"));
        String acme = customers.entry("acme", "name", "Acme", "last", space + ".a.WebHome").content("Private notes")
            .reference();
        String first = tickets.entry("a", "subject", "Printer", "hours", 2, "status", "open", "customer", acme,
            "page", acme).reference();
        tickets.entry("b", "subject", "Phone", "hours", 3, "status", "closed", "parent", first).deny("edit", agent);
        tickets.entry("secret", "subject", "Payroll", "hours", 100, "status", "open").deny("view", agent);
        declare(tickets, "hours", "read", "app.aggregate([select: 'sum(hours)'])[0]['sum(hours)'] * (n ?: 1)");
        declare(tickets, "open", "write", "app.storeItem('opened', [hours: n]); 'done'");
        declare(tickets, "sneak", "read", "def error = app.storeItem('sneaked', [hours: 1]); method.fail(error)");
        declare(tickets, "relay", "read", "app.call('open', [n: 1]); app.getItem('opened').isNew()");
        customers.load();
        tickets.load();
        return new Desk(agent, tickets, customers);
    }

    static void declare(App app, String name, String kind, String code) {
        app.add(Page.at(app.space(), "Code", name).object(XClass.METHOD, "app", app.id(), "name", name, "kind", kind,
            "parameters", "[{\"name\": \"n\", \"type\": \"Number\"}]", "language", "groovy", "code", code));
    }

    String id() {
        return tickets.id();
    }

    /** Every ticket with its version, as an administrator reads it over REST. */
    JsonNode stored() {
        return tickets.host().superadmin().get(tickets.path("items")).ok().json();
    }
}
