package org.xwiki.contrib.xapp.internal.method;

import java.io.StringReader;
import java.io.Writer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.velocity.VelocityContext;
import org.xwiki.component.annotation.Component;
import org.xwiki.velocity.VelocityManager;
import org.xwiki.velocity.VelocityTemplate;
import org.xwiki.velocity.XWikiVelocityContext;
import org.xwiki.velocity.XWikiVelocityException;

/** Compiles Velocity with the wiki's engine. */
@Component(roles = VelocityCompiler.class)
@Singleton
public class VelocityCompiler {
    private static final String RESULT = "result";

    /** Every turn of a loop, call of a macro and caught exception sets a variable, so that is where a script stops. */
    private static final class Variables extends XWikiVelocityContext {
        private static final long serialVersionUID = 1L;

        Variables(VelocityContext standard) {
            super(standard);
        }

        @Override
        public Object put(String key, Object value) {
            ScriptDeadline.check();
            return super.put(key, value);
        }
    }

    /** Keeps no text, as an endless loop would fill the memory before its time is up. */
    private static final class Output extends Writer {
        private boolean blank = true;

        @Override
        public void write(char[] text, int offset, int length) {
            for (int i = offset; blank && i < offset + length; i++) {
                blank = Character.isWhitespace(text[i]);
            }
        }

        @Override
        public void write(String text, int offset, int length) {
            blank = blank && text.substring(offset, offset + length).isBlank();
        }

        @Override
        public void flush() {
            // Nothing is kept.
        }

        @Override
        public void close() {
            // Nothing is held.
        }
    }

    @Inject
    private VelocityManager velocity;

    Code compile(String name, String source) throws XWikiVelocityException {
        VelocityTemplate template = velocity.compile(name, new StringReader(source));
        return new Code((bindings, expectsResult) -> {
            VelocityContext standard = velocity.getVelocityContext();
            // A null argument would let a standard variable of its name show through.
            bindings.keySet().forEach(standard::remove);
            VelocityContext variables = new Variables(standard);
            bindings.forEach(variables::put);
            Output printed = new Output();
            velocity.getVelocityEngine().evaluate(variables, printed, name, template);
            if (expectsResult && !variables.containsKey(RESULT) && !printed.blank) {
                throw new BadDeclaration("It printed text, but must set $result");
            }
            return variables.get(RESULT);
        }, 0);
    }
}
