package org.xwiki.contrib.xapp.platform.internal;

import javax.ws.rs.Path;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.rest.XWikiRestComponent;

/** The REST API of any wiki of the farm. */
@Component(roles = XWikiRestComponent.class)
@Named("org.xwiki.contrib.xapp.platform.internal.WikiRestRoot")
@Singleton
@Path("/wikis/{wiki}/xapp")
public class WikiRestRoot extends AbstractRestRoot {
}
