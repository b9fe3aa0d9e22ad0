package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.sql.PreparedStatement;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.query.Query;
import org.hibernate.tool.schema.internal.SchemaCreatorImpl;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

import com.zaxxer.hikari.HikariDataSource;

/** Runs statements. As in XWiki, Hibernate picks the dialect from the connection. */
public final class HibernateDatabase implements Database, AutoCloseable {
    private final ThreadLocal<Session> current = new ThreadLocal<>();
    private final Connections connections;

    private final Kind kind;
    private final int poolSize;
    private final SessionFactory sessions;
    public HibernateDatabase(Connections connections) {
        this.connections = connections;
        kind = connections.kind();
        poolSize = ((HikariDataSource) connections.source()).getMaximumPoolSize();
        StandardServiceRegistry services = new StandardServiceRegistryBuilder()
            .applySetting(AvailableSettings.DATASOURCE, connections.source())
            .applySetting(AvailableSettings.CONNECTION_PROVIDER_DISABLES_AUTOCOMMIT, true)
            .applySetting(AvailableSettings.JPA_VALIDATION_MODE, "none")
            .build();
        Metadata mapping = new MetadataSources(services).addResource("sandbox/wiki.hbm.xml").buildMetadata();
        Schema.prepare(connections, () -> new SchemaCreatorImpl(services).generateCreationCommands(mapping, false));
        sessions = mapping.buildSessionFactory();
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public void prepare(String sql, Consumer<PreparedStatement> work) {
        inTransaction(() -> current.get().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                work.accept(statement);
                return null;
            }
        }));
    }

    @Override
    public List<Object[]> query(String hql, Map<String, ?> parameters, int offset, int limit) {
        List<?> results = inTransaction(() -> {
            Query<?> query = current.get().createQuery(hql).setProperties(parameters).setFirstResult(offset);
            if (limit > 0) {
                query.setMaxResults(limit);
            }
            return Deadline.statement(seconds -> query.setTimeout(seconds).list());
        });
        return results.stream().map(result -> result instanceof Object[] row ? row : new Object[] {result}).toList();
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        return transaction(work, false);
    }

    @Override
    public <T> T write(Supplier<T> work) {
        return kind == Kind.HSQLDB && current.get() == null ? connections.inTurn(() -> transaction(work, true))
            : transaction(work, true);
    }

    private <T> T transaction(Supplier<T> work, boolean commit) {
        if (current.get() != null) {
            return work.get();
        }
        try (Session session = sessions.openSession()) {
            current.set(session);
            session.beginTransaction();
            try {
                T result = work.get();
                if (commit) {
                    session.getTransaction().commit();
                }
                return result;
            } finally {
                if (session.getTransaction().isActive()) {
                    session.getTransaction().rollback();
                }
            }
        } finally {
            current.remove();
        }
    }

    @Override
    public boolean isShared() {
        return kind != Kind.HSQLDB;
    }

    @Override
    public int poolSize() {
        return poolSize;
    }

    @Override
    public int stringLength() {
        return Schema.STRING_LENGTH;
    }

    @Override
    public int datePrecision() {
        return 1;
    }

    @Override
    public void close() {
        sessions.close();
    }
}
