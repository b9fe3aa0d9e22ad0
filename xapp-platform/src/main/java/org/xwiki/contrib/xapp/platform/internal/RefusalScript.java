package org.xwiki.contrib.xapp.platform.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.container.Container;
import org.xwiki.container.servlet.ServletResponse;
import org.xwiki.contrib.xapp.internal.write.OtherWriters;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.block.RawBlock;
import org.xwiki.rendering.block.XDOM;
import org.xwiki.rendering.syntax.Syntax;
import org.xwiki.uiextension.UIExtension;
import org.xwiki.webjars.WebJarsUrlFactory;
import org.xwiki.xml.XMLUtils;

/**
 * Shows why a save was refused in the editors that drop the reason: in-place editing and Live Data. The reason travels
 * in a header, for which a script looks out on the pages of a wiki that has definitions.
 */
@Component
@Named(RefusalScript.ID)
@Singleton
public class RefusalScript implements UIExtension {
    static final String ID = "org.xwiki.contrib.xapp.refusals";

    private static final String HEADER = "XApp-Refusal";

    /** Encoded, this many characters of any language leave room for the other headers. */
    private static final int MOST_CHARACTERS = 300;

    @Inject
    private WebJarsUrlFactory webJars;

    @Inject
    private Provider<OtherWriters> writers;

    static void send(String reason, Container container) {
        if (container.getResponse() instanceof ServletResponse response) {
            response.getResponse().setHeader(HEADER, URLEncoder
                .encode(StringUtils.abbreviate(reason, MOST_CHARACTERS), StandardCharsets.UTF_8).replace("+", "%20"));
        }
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
        return !writers.get().bindsAny() ? new XDOM(List.of()) : new RawBlock("<script type=\"module\" src=\""
            + XMLUtils.escapeAttributeValue(webJars.url("org.xwiki.contrib.xapp:xapp-webjar", "wiki/refusals.js"))
            + "\"></script>", Syntax.XHTML_1_0);
    }
}
