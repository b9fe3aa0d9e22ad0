package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.function.Supplier;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.livedata.LiveDataException;

/** One of xapp's errors, which is its cause, as Live Data's roles must throw it. */
public class SourceRefusal extends LiveDataException {
    private static final long serialVersionUID = 1L;

    SourceRefusal(XAppException cause) {
        super(cause.getMessage(), cause);
    }

    static <T> T around(Supplier<T> work) throws SourceRefusal {
        try {
            return work.get();
        } catch (XAppException e) {
            throw new SourceRefusal(e);
        }
    }
}
