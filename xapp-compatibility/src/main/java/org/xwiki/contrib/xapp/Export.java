package org.xwiki.contrib.xapp;

import java.io.IOException;
import java.io.OutputStream;

public interface Export {
    String getContentType();
    String getFileName();
    void writeTo(OutputStream output) throws IOException;
}
