package org.xwiki.contrib.xapp;

import java.util.Map;

public class XAppException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public XAppException(ErrorCode code, String message) { }
    public XAppException(ErrorCode code, String message, Throwable cause) { }
    public native ErrorCode getCode();
    public native Map<String, Map<String, String>> getFields();
    public native XAppException withField(String field, String fieldCode, String message);
    public native XAppException withDetail(String key, Object value);
    public native Map<String, Object> toMap();
}
