package org.xwiki.contrib.xapp.platform.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.container.Container;
import org.xwiki.container.servlet.ServletResponse;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.block.RawBlock;
import org.xwiki.rendering.syntax.Syntax;
import org.xwiki.uiextension.UIExtension;
import org.xwiki.webjars.WebJarsUrlFactory;
import org.xwiki.xml.XMLUtils;

import com.xpn.xwiki.XWikiContext;

/**
 * Shows why a write was refused where XWiki drops the reason: in-place editing, Live Data and the page that says "not
 * allowed". The reason travels in a header or in that page, to a script that every page loads.
 */
@Component
@Named(RefusalScript.ID)
@Singleton
public class RefusalScript implements UIExtension {
    /** Carries the reason in an answer. */
    public static final String HEADER = "XApp-Refusal";

    static final String ID = "org.xwiki.contrib.xapp.refusals";

    /** Encoded, this many characters of any language leave room for the other headers. */
    private static final int MOST_CHARACTERS = 300;

    @Inject
    private Documents documents;

    @Inject
    private WebJarsUrlFactory webJars;

    static void send(String reason, Container container, XWikiContext context) {
        context.put(ID, reason);
        if (container.getResponse() instanceof ServletResponse response) {
            response.getResponse().setHeader(HEADER, encode(reason));
        }
    }

    /** The header's value. */
    public static String encode(String reason) {
        return URLEncoder.encode(StringUtils.abbreviate(reason, MOST_CHARACTERS), StandardCharsets.UTF_8)
            .replace("+", "%20");
    }

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public String getExtensionPointId() {
        return "org.xwiki.platform.html.head";
    }

    @Override
    public Map<String, String> getParameters() {
        return Map.of();
    }

    @Override
    public Block execute() {
        return new RawBlock("<script type=\"module\" src=\"%s\" data-xapp-refusal=\"%s\"></script>".formatted(
            XMLUtils.escapeAttributeValue(webJars.url("org.xwiki.contrib.xapp:xapp-webjar", "wiki/refusals.js")),
            XMLUtils.escapeAttributeValue(Objects.toString(documents.context().get(ID), ""))), Syntax.XHTML_1_0);
    }
}
