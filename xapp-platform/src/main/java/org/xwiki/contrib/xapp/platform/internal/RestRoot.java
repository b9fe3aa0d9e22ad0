package org.xwiki.contrib.xapp.platform.internal;

import javax.ws.rs.Path;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.rest.XWikiRestComponent;

/** The REST API of the wiki that the request is addressed to. */
@Component(roles = XWikiRestComponent.class)
@Named("org.xwiki.contrib.xapp.platform.internal.RestRoot")
@Singleton
@Path("/xapp")
public class RestRoot extends AbstractRestRoot {
}
