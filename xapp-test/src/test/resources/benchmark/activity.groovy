// Counts the other statements on objects that PostgreSQL is running.
def context = xcontext.context
def count = context.getWiki().hibernateStore.executeRead(context) { session ->
  session.createNativeQuery("""select count(*) from pg_stat_activity where datname = current_database()
    and state = 'active' and backend_type = 'client backend' and pid <> pg_backend_pid()
    and query ilike '%xwikiobjects%'""").uniqueResult()
}
print count
