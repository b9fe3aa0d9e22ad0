package org.xwiki.contrib.xapp.sandbox.internal.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;

import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.sandbox.internal.Host;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xapp run}. */
@Command(name = "run", sortOptions = false, description = "Runs a script on pages in memory, and prints its output.")
final class Run implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--page", paramLabel = "REF", description = "The current page, such as Movies.WebHome.")
    private String page;

    @Option(names = "--user", paramLabel = "REF", description = "Who runs the script: superadmin by default.")
    private String user = Names.SUPERADMIN;

    @Option(names = "--load", paramLabel = "XAR or folder",
        description = "Pages to load, the sample apps by default. May be repeated.")
    private List<Path> sources = new ArrayList<>();

    @Parameters(paramLabel = "SCRIPT", description = "A .vm or .groovy file.")
    private Path script;

    @Override
    public Integer call() {
        String language = switch (StringUtils.substringAfterLast(script.toString(), ".").toLowerCase(Locale.ROOT)) {
            case "vm" -> "velocity";
            case "groovy" -> "groovy";
            default -> throw new ParameterException(command.commandLine(),
                "The script's name must end in .vm or .groovy: " + script);
        };
        String source = source();
        try (Host host = new Host(new Host.Options(null, null, null, null, Map.of(), sources.isEmpty(), sources))) {
            if (!host.hasUser(user)) {
                throw new SandboxException("The loaded pages have no user " + user + "; the guest is " + Access.GUEST);
            }
            String output = host.run(source, language, user, Names.SUPERADMIN, page);
            command.commandLine().getOut().print(output.isEmpty() || output.endsWith("\n") ? output : output + "\n");
            command.commandLine().getOut().flush();
        }
        return 0;
    }

    private String source() {
        try (BOMInputStream in = BOMInputStream.builder().setPath(script)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE).get()) {
            Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : StandardCharsets.UTF_8;
            return charset.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
        } catch (CharacterCodingException e) {
            throw new SandboxException("Cannot read " + script + ": save it as UTF-8", e);
        } catch (IOException e) {
            throw new SandboxException("Cannot read " + script + ": "
                + (e instanceof NoSuchFileException ? "there is no such file" : e), e);
        }
    }
}
