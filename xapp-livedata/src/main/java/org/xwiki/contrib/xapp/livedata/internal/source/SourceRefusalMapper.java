package org.xwiki.contrib.xapp.livedata.internal.source;

import java.nio.charset.StandardCharsets;

import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.ext.ExceptionMapper;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.platform.internal.RefusalScript;
import org.xwiki.rest.XWikiRestComponent;

/** Gives a refusal its status and its reason, where Live Data's resources would answer 500. */
@Component
@Named("org.xwiki.contrib.xapp.livedata.internal.source.SourceRefusalMapper")
@Singleton
@javax.ws.rs.ext.Provider
public class SourceRefusalMapper implements ExceptionMapper<SourceRefusal>, XWikiRestComponent {
    @Override
    public Response toResponse(SourceRefusal refusal) {
        XAppException error = (XAppException) refusal.getCause();
        return Response.status(error.getCode().getStatus()).type(MediaType.APPLICATION_JSON_TYPE)
            .header(RefusalScript.HEADER, RefusalScript.encode(error.getMessage()))
            .entity(Json.write(error.toMap()).getBytes(StandardCharsets.UTF_8)).build();
    }
}
