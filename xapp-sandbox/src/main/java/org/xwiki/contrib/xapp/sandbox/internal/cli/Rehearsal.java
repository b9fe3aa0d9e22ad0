package org.xwiki.contrib.xapp.sandbox.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.URI;

import org.xwiki.contrib.xapp.sandbox.Sandbox;

/** Starts, does the usual things once and stops, so that the launcher can record which classes that takes. */
public final class Rehearsal {
    private Rehearsal() {
    }

    public static void main(String[] arguments) throws IOException {
        Main.execute(new PrintWriter(OutputStream.nullOutputStream()), new PrintWriter(System.err), "-h");
        try (Sandbox sandbox = Sandbox.builder().samples().start();
            InputStream list = URI.create(sandbox.url() + "/rest/xapp/Movies/items").toURL().openStream()) {
            list.readAllBytes();
            sandbox.run("$services.xapp.apps", "velocity", "superadmin", "superadmin", null);
            sandbox.run("services.xapp.apps", "groovy", "superadmin", "superadmin", null);
        }
        System.exit(0);
    }
}
