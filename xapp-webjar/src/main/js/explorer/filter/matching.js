import {t} from '../messages.js';
import {filterOptions, route, searched} from '../route.js';
import {computed, watch} from '../runtime.js';
import {useLoad} from '../task.js';
import {applyDraft, conditionChecks} from './draft.js';
import {searchWithLabels} from './label-search.js';

/**
 * @typedef {import('../runtime.js').App} App
 * @typedef {import('../runtime.js').Schema} Schema
 */

/**
 * Applies what the filter bar holds, for an action that must not go by an earlier filter, or by a part of it.
 *
 * @param {App} app
 * @param {Schema} schema
 * @returns {Promise<Record<string, string>>} the options `query` and `search`
 */
export async function typedFilter(app, schema) {
  applyDraft();
  if ([...conditionChecks].map(check => check()).includes(false)) {
    throw Object.assign(new Error(t('filter.unfinished')), {code: 'invalid'});
  }
  return filterOptions(route.query, await searchWithLabels(app, schema, route.search));
}

/**
 * Keeps the route's search worked out for the panels, and counts the matches.
 *
 * @param {App} app
 * @param {() => Schema | undefined} schema
 */
export function useMatching(app, schema) {
  Object.assign(searched, {words: '', filter: ''});
  const search = useLoad(async () => {
    const fields = schema();
    return fields && searchWithLabels(app, fields, route.search);
  }, {followWrites: true});
  watch(() => search.result, now => Object.assign(searched, now), {flush: 'sync'});
  const isKnown = computed(() => Boolean(search.result));
  const matches = useLoad(async () => {
    if (!isKnown.value) {
      return undefined;
    }
    // Each view counts anew: rows may have come that no feed has told of.
    void [route.tab, route.page, route.size, route.order];
    return (await app.getItems({...filterOptions(route.query, searched), limit: 0, total: true})).total;
  }, {followWrites: true});
  return {search, matches};
}
