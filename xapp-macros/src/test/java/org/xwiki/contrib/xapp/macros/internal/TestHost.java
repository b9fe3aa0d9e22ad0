package org.xwiki.contrib.xapp.macros.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;

import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.transformation.MacroTransformationContext;

/** A host in English, at UTC+9, that notes what Live Data is given. */
final class TestHost implements MacroHost {
    final Properties texts = new Properties();

    Output output = Output.SCREEN;

    boolean shared;

    Map<String, String> liveData;

    TestHost() {
        for (String file : List.of("src/main/resources/ApplicationResources.properties",
            "../xapp-webjar/src/main/texts/chart.properties")) {
            try (Reader reader = Files.newBufferedReader(Path.of(file))) {
                texts.load(reader);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public Output output() {
        return output;
    }

    @Override
    public boolean isShared() {
        return shared;
    }

    @Override
    public <T> T asReader(Supplier<T> work) {
        return work.get();
    }

    @Override
    public Optional<String> currentPage() {
        return Optional.of("xwiki:Tickets.Report");
    }

    @Override
    public String translate(String key, Object... values) {
        return new MessageFormat(Objects.requireNonNull(texts.getProperty(key), key), locale()).format(values);
    }

    @Override
    public Locale locale() {
        return Locale.ENGLISH;
    }

    @Override
    public ZoneId timeZone() {
        return ZoneId.of("Asia/Tokyo");
    }

    @Override
    public Map<String, String> scriptAttributes() {
        return Map.of("src", "/main.js");
    }

    @Override
    public List<Block> liveData(Map<String, String> parameters, MacroTransformationContext context) {
        liveData = parameters;
        return List.of();
    }
}
