-- Follows fill.sql, and gives the first SHARE of every 100 entries to 2,000 owners, as their creators and authors.
-- The benchmark's user has every 1,999th of them, which makes 11 of 20,000.
create temporary table owned on commit drop as
  select name, doc, 'xwiki:XWiki.' || case when place % 1999 = 0 then 'BenchUser'
      else 'Owner' || greatest(1, place % 2000) end as owner
  from copies, lateral (values (n / 100 * SHARE + n % 100)) places (place) where n % 100 < SHARE;

update xwikidoc set xwd_creator = owner, xwd_author = owner, xwd_content_author = owner from owned where xwd_id = doc;

analyze xwikidoc;
