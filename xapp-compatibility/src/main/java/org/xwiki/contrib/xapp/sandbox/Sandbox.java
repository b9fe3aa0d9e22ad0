package org.xwiki.contrib.xapp.sandbox;

import java.nio.file.Path;

public final class Sandbox implements AutoCloseable {
    private Sandbox() { }
    public static native Builder builder();
    public native String url();
    public native void load(Path... sources);
    public native String run(String source, String language, String user, String author, String page);
    @Override
    public native void close();

    public static final class Builder {
        private Builder() { }
        public native Builder port(int number);
        public native Builder jdbcUrl(String url);
        public native Builder dataDirectory(Path folder);
        public native Builder adminPassword(String password);
        public native Builder property(String key, String value);
        public native Builder samples();
        public native Builder load(Path... paths);
        public native Sandbox start();
    }
}
