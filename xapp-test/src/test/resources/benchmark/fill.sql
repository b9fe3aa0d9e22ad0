-- Copies the rows of the entry Bench.E0, which XWiki saved, to the entries 1 to ENTRIES - 1, with other values.
-- An id is the end of the MD5 of a reference, as in XWiki, so that the copies load as any page does.
create or replace function pg_temp.id(key text) returns bigint language sql immutable
  as $$ select ('x' || right(md5(key), 16))::bit(64)::bigint $$;

create or replace function pg_temp.dice(n int, salt text, sides int) returns int language sql immutable
  as $$ select ('x' || left(md5(salt || n), 7))::bit(28)::int % sides $$;

create temporary table copies on commit drop as
  select n, name, pg_temp.id(key) as space, pg_temp.id(key || '7:WebHome') as doc,
      pg_temp.id(key || '7:WebHome24:Bench.Code.BenchClass[0]') as obj
  from generate_series(1, ENTRIES - 1) n, concat('E', n) name, concat('5:Bench', length(name), ':', name) key;

insert into xwikispace
  select copy.* from xwikispace seed, copies, jsonb_populate_record(seed,
      jsonb_build_object('xws_id', space, 'xws_reference', 'Bench.' || name, 'xws_name', name)) copy
  where seed.xws_reference = 'Bench.E0';

insert into xwikidoc
  select copy.* from xwikidoc seed, copies, jsonb_populate_record(seed, jsonb_build_object('xwd_id', doc,
      'xwd_fullname', 'Bench.' || name || '.WebHome', 'xwd_web', 'Bench.' || name, 'xwd_title', 'Entry ' || n)) copy
  where seed.xwd_fullname = 'Bench.E0.WebHome';

insert into xwikiobjects (xwo_id, xwo_number, xwo_name, xwo_classname, xwo_guid)
  select obj, 0, 'Bench.' || name || '.WebHome', 'Bench.Code.BenchClass', md5(name)::uuid from copies;

insert into xwikiproperties (xwp_id, xwp_name, xwp_classtype)
  select obj, xwp_name, xwp_classtype from copies, xwikiproperties
  where xwp_id = pg_temp.id('5:Bench2:E07:WebHome24:Bench.Code.BenchClass[0]') order by n;

-- Or foreign keys would be checked with plans made for tables that were nearly empty.
analyze xwikiproperties;

insert into xwikistrings (xws_id, xws_name, xws_value)
  select obj, field, value from copies, lateral (values ('name', 'Film ' || left(md5(name), 12)),
      ('genre', (array['drama', 'action', 'scifi', 'comedy', 'horror'])[1 + n % 5])) fields (field, value);

insert into xwikilongs (xwl_id, xwl_name, xwl_value)
  select obj, 'budget', pg_temp.dice(n, 'budget', 200000000) from copies;

insert into xwikidoubles (xwd_id, xwd_name, xwd_value)
  select obj, 'rating', pg_temp.dice(n, 'rating', 100) / 10.0 from copies;

insert into xwikiintegers (xwi_id, xwi_name, xwi_value) select obj, 'seen', pg_temp.dice(n, 'seen', 2) from copies;

insert into xwikidates (xws_id, xws_name, xws_value)
  select obj, 'released', case when pg_temp.dice(n, 'undated', 10) > 0
      then timestamp '1990-01-01' + pg_temp.dice(n, 'released', 12000) * interval '1 day' end from copies;

insert into xwikilargestrings (xwl_id, xwl_name, xwl_value)
  select obj, 'notes', repeat('Notes on ' || left(md5(name), 12) || '. ', 5) from copies;

insert into xwikilists (xwl_id, xwl_name) select obj, 'tags' from copies;

analyze xwikilists;

insert into xwikilistitems (xwl_id, xwl_name, xwl_number, xwl_value)
  select obj, 'tags', place, (array['oak', 'elm', 'ash', 'fir'])[1 + (pg_temp.dice(n, 'tags', 4) + place) % 4]
  from copies, generate_series(0, 1) place;

analyze xwikispace, xwikidoc, xwikiobjects, xwikistrings, xwikilongs, xwikidoubles, xwikiintegers, xwikidates,
  xwikilargestrings, xwikilistitems;
