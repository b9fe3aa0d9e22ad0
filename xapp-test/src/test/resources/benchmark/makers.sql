-- Follows fill.sql, and points each copy to one of the 1,000 makers.
insert into xwikistrings (xws_id, xws_name, xws_value)
  select obj, 'maker', 'Makers.M' || lpad(pg_temp.dice(n, 'maker', 1000)::text, 3, '0') || '.WebHome' from copies;

analyze xwikistrings;
