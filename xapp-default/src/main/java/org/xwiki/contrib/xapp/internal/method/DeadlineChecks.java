package org.xwiki.contrib.xapp.internal.method;

import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.CatchStatement;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;

/**
 * Has Groovy code call {@link ScriptDeadline#check} at the start of every loop's body, method, closure and catch block.
 * Groovy's own {@code TimedInterrupt} counts from when an object was made, skips static methods and can be caught.
 */
final class DeadlineChecks extends CompilationCustomizer {
    private static final String SLEEP = "sleep";

    DeadlineChecks() {
        super(CompilePhase.CANONICALIZATION);
    }

    @Override
    public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
        new Inserter(source).visitClass(type);
    }

    private static final class Inserter extends ClassCodeVisitorSupport {
        private final ClassNode deadline = ClassHelper.make(ScriptDeadline.class);

        private final SourceUnit source;

        Inserter(SourceUnit source) {
            this.source = source;
        }

        @Override
        protected SourceUnit getSourceUnit() {
            return source;
        }

        @Override
        public void visitAnnotations(AnnotatedNode node) {
            // A closure in an annotation is for the compiler to read.
        }

        @Override
        public void visitMethod(MethodNode method) {
            super.visitMethod(method);
            if (method.getCode() instanceof BlockStatement && !method.isScriptBody() && !method.isStaticConstructor()) {
                method.setCode(checked(method.getCode()));
            }
        }

        @Override
        public void visitClosureExpression(ClosureExpression closure) {
            super.visitClosureExpression(closure);
            closure.setCode(checked(closure.getCode()));
        }

        @Override
        public void visitForLoop(ForStatement loop) {
            super.visitForLoop(loop);
            loop.setLoopBlock(checked(loop.getLoopBlock()));
        }

        @Override
        public void visitWhileLoop(WhileStatement loop) {
            super.visitWhileLoop(loop);
            loop.setLoopBlock(checked(loop.getLoopBlock()));
        }

        @Override
        public void visitDoWhileLoop(DoWhileStatement loop) {
            super.visitDoWhileLoop(loop);
            loop.setLoopBlock(checked(loop.getLoopBlock()));
        }

        @Override
        public void visitCatchStatement(CatchStatement handler) {
            super.visitCatchStatement(handler);
            handler.setCode(checked(handler.getCode()));
        }

        @Override
        public void visitMethodCallExpression(MethodCallExpression call) {
            super.visitMethodCallExpression(call);
            if (call.isImplicitThis() && SLEEP.equals(call.getMethodAsString())
                && call.getArguments() instanceof TupleExpression arguments && arguments.getExpressions().size() == 1
                && source.getAST().getClasses().stream().allMatch(type -> type.getMethods(SLEEP).isEmpty())) {
                call.setObjectExpression(new ClassExpression(deadline));
                call.setImplicitThis(false);
            }
        }

        private Statement checked(Statement code) {
            BlockStatement block = new BlockStatement();
            block.addStatement(new ExpressionStatement(
                new StaticMethodCallExpression(deadline, "check", new ArgumentListExpression())));
            block.addStatement(code);
            block.setSourcePosition(code);
            return block;
        }
    }
}
