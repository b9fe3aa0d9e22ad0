-- Follows owners.sql, and copies the rule of class RULE_CLASS on Bench.E0.RULE_PAGE, to admit each entry's owner.
create temporary table rules on commit drop as
  select name, owner, pg_temp.id(key) as doc,
      pg_temp.id(key || length('RULE_CLASS[0]') || ':RULE_CLASS[0]') as obj,
      (select xwo_id from xwikiobjects where xwo_classname = 'RULE_CLASS' and xwo_name = 'Bench.E0.RULE_PAGE') as model
  from owned, concat('5:Bench', length(name), ':', name, length('RULE_PAGE'), ':RULE_PAGE') key;

insert into xwikidoc
  select copy.* from xwikidoc seed, rules, jsonb_populate_record(seed, jsonb_build_object('xwd_id', doc,
      'xwd_fullname', 'Bench.' || name || '.WebPreferences', 'xwd_web', 'Bench.' || name)) copy
  where seed.xwd_fullname = 'Bench.E0.WebPreferences';

insert into xwikiobjects (xwo_id, xwo_number, xwo_name, xwo_classname, xwo_guid)
  select obj, 0, 'Bench.' || name || '.RULE_PAGE', 'RULE_CLASS', md5('rule' || name)::uuid from rules;

insert into xwikiproperties (xwp_id, xwp_name, xwp_classtype)
  select obj, xwp_name, xwp_classtype from rules join xwikiproperties on xwp_id = model;

insert into xwikistrings (xws_id, xws_name, xws_value)
  select obj, xws_name, xws_value from rules join xwikistrings on xws_id = model;

insert into xwikiintegers (xwi_id, xwi_name, xwi_value)
  select obj, xwi_name, xwi_value from rules join xwikiintegers on xwi_id = model;

insert into xwikilargestrings (xwl_id, xwl_name, xwl_value)
  select obj, xwl_name, case when xwl_name = 'users' then owner else xwl_value end
  from rules join xwikilargestrings on xwl_id = model;

analyze xwikidoc, xwikiobjects, xwikiproperties, xwikistrings, xwikiintegers, xwikilargestrings;
