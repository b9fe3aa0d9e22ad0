package org.xwiki.contrib.xapp.macros.platform.internal;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Provider;
import javax.inject.Singleton;
import javax.ws.rs.Consumes;
import javax.ws.rs.DefaultValue;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.livedata.internal.source.SourceExport;
import org.xwiki.contrib.xapp.livedata.internal.source.SourceQuery;
import org.xwiki.contrib.xapp.livedata.internal.source.SourceTables;
import org.xwiki.environment.Environment;
import org.xwiki.livedata.LiveDataQuery;
import org.xwiki.rest.XWikiRestComponent;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;

/** Serves the export buttons of {@code xappTable}. The body is the query of the browser's Live Data. */
@Component
@Named("org.xwiki.contrib.xapp.macros.platform.internal.TableExportResource")
@Singleton
@Path("/wikis/{wikiName}/xappTable")
public class TableExportResource implements XWikiRestComponent {
    @Inject
    private Provider<SourceTables> tables;

    @Inject
    private Provider<SourceQuery> queries;

    @Inject
    private Environment environment;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** It only reads, but a query can be too long for a URL. */
    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Response export(@QueryParam("format") @DefaultValue("csv") String format, InputStream body) {
        try {
            Export export = new SourceExport(tables.get(), queries.get()).of(read(body), format);
            return Response.ok(written(export), export.getContentType()).header(HttpHeaders.CONTENT_DISPOSITION,
                "attachment; filename*=UTF-8''"
                    + URLEncoder.encode(export.getFileName(), StandardCharsets.UTF_8).replace("+", "%20")).build();
        } catch (IOException | RuntimeException e) {
            XAppException error = Errors.of(e);
            return Response.status(error.getCode().getStatus()).type(MediaType.APPLICATION_JSON_TYPE)
                .entity(Json.write(error.toMap()).getBytes(StandardCharsets.UTF_8)).build();
        }
    }

    private LiveDataQuery read(InputStream body) throws IOException {
        byte[] json = body.readNBytes(Limit.BODY_BYTES.get(configuration) + 1);
        Limit.BODY_BYTES.check(configuration, json.length, "bytes in a body");
        try {
            return Json.MAPPER.readerFor(LiveDataQuery.class).without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .readValue(json);
        } catch (JacksonException e) {
            throw Errors.badRequest("The body is no Live Data query: " + e.getOriginalMessage());
        }
    }

    /** Whole before any of it is sent, so that a failure is an error and never a short file. */
    private InputStream written(Export export) throws IOException {
        File file = File.createTempFile("xapp-table", null, environment.getTemporaryDirectory());
        try {
            try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(file.toPath()))) {
                export.writeTo(output);
            }
            return Files.newInputStream(file.toPath(), StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file.toPath());
            throw e;
        }
    }
}
