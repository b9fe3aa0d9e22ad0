package org.xwiki.contrib.xapp.internal.method;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.manager.ComponentLookupException;
import org.xwiki.component.manager.ComponentManager;
import org.xwiki.contrib.xapp.AppMethod;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;

/** The methods and rules that components declare. They are looked up each time, as extensions come and go. */
@Component(roles = JavaMethods.class)
@Singleton
public class JavaMethods {
    @Inject
    @Named("context")
    private Provider<ComponentManager> components;

    @Inject
    private MethodIndex index;

    /** By name, then by class, so that every node settles a clash the same way. */
    List<AppMethod> of(App app) {
        return all().filter(method -> !app.isPages() && index.names(method.getApp(), app))
            .sorted(Comparator.comparing((AppMethod method) -> String.valueOf(method.getName()))
                .thenComparing(method -> method.getClass().getName()))
            .toList();
    }

    Stream<AppMethod> all() {
        try {
            return components.get().<AppMethod>getInstanceList(AppMethod.class).stream()
                .filter(method -> method.getApp() != null);
        } catch (ComponentLookupException e) {
            throw Errors.internal("The methods of installed extensions could not be found", e);
        }
    }

    /** @throws BadDeclaration if a part is wrong */
    static Signature signature(AppMethod method, App app) {
        return Signature.of(method.getName(), Objects.toString(method.getDescription(), ""),
            Objects.requireNonNullElse(method.getKind(), AppMethod.Kind.WRITE), method.getParameters(),
            method.getResult(), app.context());
    }
}
