package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.engine.query.spi.HQLQueryPlan;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.Query;
import org.hibernate.query.internal.QueryImpl;
import org.hibernate.tool.schema.internal.SchemaCreatorImpl;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.Plans;

import com.zaxxer.hikari.HikariDataSource;

/** Runs HQL. As in XWiki, Hibernate picks the dialect from the connection. */
public final class HibernateDatabase implements Database, AutoCloseable {
    private final ThreadLocal<Session> current = new ThreadLocal<>();
    private final Kind kind;
    private final int poolSize;
    private final SessionFactory sessions;
    private final Plans<HQLQueryPlan> plans;

    public HibernateDatabase(Connections connections) {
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
        SessionFactoryImplementor factory = sessions.unwrap(SessionFactoryImplementor.class);
        plans = new Plans<>(hql -> new HQLQueryPlan(hql, false, Map.of(), factory));
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public List<Object[]> query(String hql, Map<String, ?> parameters, int offset, int limit) {
        return inTransaction(() -> {
            Plans.Prepared<HQLQueryPlan> prepared = plans.prepare(hql, parameters);
            Query<?> query =
                new QueryImpl<>(current.get().unwrap(SessionImplementor.class), prepared.plan(), prepared.hql());
            prepared.parameters().forEach((name, value) -> query.setParameter(name, Objects.requireNonNull(value)));
            if (offset > 0) {
                query.setFirstResult(offset);
            }
            if (limit > 0) {
                query.setMaxResults(limit);
            }
            List<Object[]> rows = new ArrayList<>();
            Deadline.statement(query::setTimeout, query::list)
                .forEach(row -> rows.add(row instanceof Object[] columns ? columns : new Object[] {row}));
            return rows;
        });
    }

    @Override
    public <T> T inTransaction(Supplier<T> work) {
        if (current.get() != null) {
            return work.get();
        }
        try (Session session = sessions.openSession()) {
            current.set(session);
            session.beginTransaction();
            try {
                return work.get();
            } finally {
                session.getTransaction().rollback();
            }
        } finally {
            current.remove();
        }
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
