package org.xwiki.contrib.xapp.platform.internal;

import java.sql.PreparedStatement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.math.NumberUtils;
import org.hibernate.Session;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.Query;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.DateProperty;
import com.xpn.xwiki.objects.StringProperty;
import com.xpn.xwiki.store.DatabaseProduct;
import com.xpn.xwiki.store.XWikiHibernateStore;

/** Runs statements on XWiki's Hibernate session. The query manager would add only filters, which xapp never uses. */
@Component
@Singleton
public class XWikiDatabase implements Database {
    /** The width that MariaDB reports for a date column without fractions of a second. */
    private static final int WHOLE_SECONDS_WIDTH = 19;

    /** The keys of hibernate.cfg.xml that XWiki's connection provider takes the size of its pool from, best first. */
    private static final List<String> POOL_KEYS =
        List.of("hibernate.dbcp.maxTotal", "hibernate.dbcp.maxActive", "hibernate.connection.pool_size");

    /** Stands in where the pool has no bound, or is the servlet container's. */
    private static final int SHIPPED_POOL_SIZE = 50;

    private volatile Boolean shared;

    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Override
    public Kind kind() {
        DatabaseProduct product = contexts.get().getWiki().getHibernateStore().getDatabaseProductName();
        return switch (product.getProductName()) {
            case "PostgreSQL" -> Kind.POSTGRESQL;
            case "MySQL", "MariaDB" -> Kind.MARIADB;
            case "HSQL Database Engine" -> Kind.HSQLDB;
            case "Oracle" -> Kind.ORACLE;
            default -> Kind.OTHER;
        };
    }

    @Override
    public void prepare(String sql, Consumer<PreparedStatement> work) {
        read(session -> {
            // Through Hibernate, so that the statement is in its log and its statistics.
            JdbcCoordinator jdbc = session.unwrap(SessionImplementor.class).getJdbcCoordinator();
            PreparedStatement statement = jdbc.getStatementPreparer().prepareStatement(sql);
            try {
                work.accept(statement);
                return null;
            } finally {
                jdbc.getLogicalConnection().getResourceRegistry().release(statement);
                jdbc.afterStatementExecution();
            }
        });
    }

    @Override
    public List<Object[]> query(String hql, Map<String, ?> parameters, int offset, int limit) {
        List<?> results = read(session -> {
            Query<?> query = session.createQuery(hql).setProperties(parameters).setFirstResult(offset);
            if (limit > 0) {
                query.setMaxResults(limit);
            }
            return Deadline.statement(seconds -> query.setTimeout(seconds).list());
        });
        return results.stream().map(result -> result instanceof Object[] row ? row : new Object[] {result}).toList();
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        // XWiki keeps the session in the execution context, where each query inside finds and joins it.
        return read(session -> work.get());
    }

    @Override
    public <T> T write(Supplier<T> work) {
        return run(session -> work.get(), true);
    }

    private <T> T read(Function<Session, T> work) {
        return run(work, false);
    }

    private <T> T run(Function<Session, T> work, boolean commit) {
        XWikiContext context = contexts.get();
        try {
            XWikiHibernateStore store = context.getWiki().getHibernateStore();
            return commit ? store.executeWrite(context, work::apply) : store.executeRead(context, work::apply);
        } catch (XWikiException e) {
            throw e.getCause() instanceof RuntimeException own ? own : Errors.internal("The database failed", e);
        }
    }

    @Override
    public boolean isShared() {
        // Every query asks, converting a setting is slow, and XWiki too joins a cluster only when it starts.
        if (shared == null) {
            shared = configuration.getProperty("observation.remote.enabled", false);
        }
        return shared;
    }

    @Override
    public int poolSize() {
        Configuration settings = contexts.get().getWiki().getHibernateStore().getConfiguration();
        return POOL_KEYS.stream().map(settings::getProperty).filter(Objects::nonNull)
            .map(size -> NumberUtils.toInt(size.strip())).findFirst().filter(size -> size > 0)
            .orElse(SHIPPED_POOL_SIZE);
    }

    @Override
    public int stringLength() {
        return Math.min(width(StringProperty.class, "value"),
            Math.min(width(XWikiDocument.class, "title"), width(XWikiDocument.class, "fullName")));
    }

    @Override
    public int datePrecision() {
        return kind() == Kind.MARIADB && width(DateProperty.class, "value") <= WHOLE_SECONDS_WIDTH ? 1000 : 1;
    }

    private int width(Class<?> entity, String property) {
        XWikiContext context = contexts.get();
        return context.getWiki().getStore().getLimitSize(context, entity, property);
    }
}
