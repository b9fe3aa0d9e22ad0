package org.xwiki.contrib.xapp.test.web;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.web.Workshop.ODD_ID;

/** The explorer's tab on webhooks. */
@ExtendWith(Explorer.Leave.class)
class ExplorerWebhooksTest {
    private static final String TAB = "tab=webhooks";

    private static final String STATE = ".xapp-webhook h3 + .xapp-chip";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Hooked", Field.string("name"), Field.number("qty")).load();

    private volatile int status = 200;

    private final Receiver receiver = new Receiver(id -> status, (exchange, code) -> {
        exchange.sendResponseHeaders(code, 0);
        exchange.getResponseBody().write(Explorer.MARKUP.getBytes(StandardCharsets.UTF_8));
    });

    @AfterEach
    void stopSending() {
        admin.get(app.path("webhooks")).ids().forEach(id -> admin.delete(app.path("webhooks", id)).ok());
        receiver.close();
    }

    @Test
    void aWebhookIsMadeEditedPausedAndDeletedByKeyboard() {
        String filter = "name != '" + Explorer.MARKUP + "'";
        Explorer explorer = new Explorer(admin).open(app, "").click("Webhooks")
            .sees(".xapp-empty", "This app has no webhooks.").check("webhooks-none")
            .press(Keys.TAB).sees(":focus", "New webhook").press(Keys.ENTER)
            .press(receiver.url(), Keys.TAB, Keys.TAB, Keys.TAB, Keys.SPACE, Keys.TAB, "qyt = 1", Keys.ENTER);
        explorer.find("[name=query][aria-invalid=true]:focus");
        explorer.check("webhooks-form", 422).type("[name=query]", filter, Keys.ENTER).sees(":focus", "Copy");
        String secret = explorer.check("webhooks-secret").find("#xapp-secret").getText();
        assertTrue(secret.startsWith("whsec_"), secret);
        explorer.press(Keys.ENTER).sees(":focus", "Copied").press(Keys.TAB, Keys.ENTER).sees(":focus", "New webhook")
            .sees(".xapp-webhook code", receiver.url(), filter).sees(STATE, "Active");
        assertFalse(explorer.browser.driver().getPageSource().contains(secret));
        assertEquals(Kit.json(List.of("created", "updated")), stored().get("events"));

        explorer.press(Keys.TAB, Keys.TAB, Keys.ENTER).type("[name=query]", "");
        admin.patch(app.path("webhooks", stored().get("id").asText()), map("events", List.of("deleted"))).ok();
        explorer.check("webhooks-edit").press(Keys.ENTER).sees(":focus", "Edit")
            .sees(".xapp-webhook code", receiver.url()).sees(".xapp-webhook dd:first-of-type", "Deleted");
        assertTrue(stored().get("query").isNull());

        explorer.press(Keys.TAB, Keys.ENTER).sees(STATE, "Paused").sees(":focus", "Resume");
        assertFalse(stored().get("active").asBoolean());
        explorer.press(Keys.ENTER).sees(STATE, "Active").press(Keys.TAB, Keys.ENTER).sees(":focus", "Cancel")
            .check("webhooks-delete").press(Keys.ESCAPE).sees(":focus", "Delete").press(Keys.ENTER)
            .find(".xapp-confirm .btn-danger").sendKeys(Keys.ENTER);
        explorer.sees(".xapp-webhook").sees(":focus", "New webhook");
        assertEquals(List.of(), admin.get(app.path("webhooks")).ids());
    }

    @Test
    void deliveriesAreFollowedAndSentAgain() {
        admin.post(app.path("webhooks"), map("url", receiver.url())).expect(201);
        Explorer explorer = new Explorer(admin).open(app, TAB).click("Deliveries")
            .sees(".xapp-empty", "No deliveries.");
        admin.put(app.item(ODD_ID), map("qty", 1)).ok();
        explorer.sees("tbody .xapp-chip", "Delivered").sees("tbody th", ODD_ID).click("Its text")
            .sees(".xapp-answer code", Explorer.MARKUP).click("Send again");
        List<JsonNode> bodies = receiver.bodies(2);
        assertEquals(bodies.get(0), bodies.get(1));
        explorer.sees("tbody .xapp-chip", "Delivered").sees(":focus", "Send again");

        status = 500;
        admin.put(app.item("late"), map("qty", 2)).ok();
        explorer.sees("tbody .xapp-chip", "Pending", "Delivered").find("tbody tr:first-child details");
        explorer.check("webhooks-deliveries").choose(".xapp-deliveries select", "Pending").sees("tbody th", "late");
        assertTrue(explorer.find(".xapp-answer").getText().startsWith("500"));

        explorer.browser.driver().navigate().refresh();
        explorer.sees("tbody th", "late", ODD_ID).click("Pause").sees("tbody button");
    }

    @Test
    void olderDeliveriesAreOnFurtherPages() {
        String id = admin.post(app.path("webhooks"), map("url", receiver.url())).expect(201).json().get("id").asText();
        IntStream.rangeClosed(1, 22).forEach(number -> admin.put(app.item("n" + number), map("qty", number)).ok());
        receiver.bodies(22);
        new Explorer(admin).open(app, TAB + "&webhook=" + id).sees("tbody tr:first-child th", "n22").click("Older")
            .sees("tbody th", "n2", "n1").click("Newer").sees("tbody tr:last-child th", "n3");
    }

    @Test
    void oneThatWasSwitchedOffSaysWhyAlsoOnANarrowScreen() {
        User owner = host.user("Owner");
        Runnable leave = host.join(Group.ADMINS, owner);
        String id = owner.post(app.path("webhooks"), map("url", receiver.url() + "/" + "long".repeat(30))).expect(201)
            .json().get("id").asText();
        admin.put(app.item("sent"), map("qty", 1)).ok();
        receiver.bodies(1);
        leave.run();
        admin.put(app.item("kept"), map("qty", 2)).ok();
        Kit.await(() -> !stored().get("active").asBoolean());

        Explorer explorer = new Explorer(admin).open(app, TAB + "&webhook=" + id).sees(STATE, "Switched off")
            .sees(".xapp-webhook .xapp-note", stored().get("problem").asText());
        WebDriver.Window window = explorer.browser.driver().manage().window();
        Dimension size = window.getSize();
        try {
            window.setSize(new Dimension(400, 900));
            explorer.check("webhooks-narrow");
        } finally {
            window.setSize(size);
        }
        explorer.click("Resume").sees(STATE, "Active").sees(".xapp-webhook .xapp-note");
    }

    @Test
    void othersAreToldWhoseTabItIs() {
        new Explorer(host.user("Editor")).open(app, TAB)
            .sees(".xapp-empty", "Only the administrators of the wiki manage webhooks.").sees(".xapp-webhooks button")
            .check("webhooks-refused", 403).open(app, "").sees(".xapp-tabs a:last-child", "Code");
        new Explorer(host.guest()).open(app, "").sees(".xapp-tabs a:last-child", "Code");
    }

    private JsonNode stored() {
        return admin.get(app.path("webhooks")).ok().json().get(0);
    }
}
