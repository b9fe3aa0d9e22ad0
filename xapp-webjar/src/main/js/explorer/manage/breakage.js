/*
 * Which items a change of a definition would break. A dry run only counts violations, so the items are found by
 * filters, for the constraints that a filter can express.
 */
import {quote} from '../filter/conditions.js';
import {quoteName} from '../format.js';

/** @typedef {import('./patch.js').Keys} Keys */

const EXAMPLES = 5;

/** Keys that no stored value can break. */
const HARMLESS = ['label', 'hint', 'labels', 'default', 'labelField', 'title', 'itemId', 'itemTitle', 'entrySpace',
  'terminal', 'ownClasses', 'refuseStaleSaves', 'rulesBindForms'];

/** @param {Keys} patch @param {Keys} definition as it is stored */
export function canBreak({fields = {}, ...settings}, definition) {
  /** @param {Keys} keys */
  const binding = keys => Object.keys(keys).filter(key => !HARMLESS.includes(key) && keys[key] !== null);
  return binding(settings).length > 0 || Object.entries(fields).some(([name, keys]) =>
    Object.hasOwn(definition.fields, name) ? binding(keys).length > 0 || keys.freeText === null : keys.required);
}

/** @param {string} name @param {Keys} changes @param {Keys} before @param {Keys} after @returns {[string, string][]} */
function filters(name, changes, before, after) {
  const field = quoteName(name);
  const literal = (/** @type {number} */ limit) =>
    after.type === 'Timestamp' ? `'${new Date(limit).toISOString()}'` : limit;
  const gone = after.freeText ? [] : (before.values ?? [])
    .filter((/** @type {string} */ key) => !after.values.includes(key)).map(quote);
  return Object.entries({
    required: changes.required && `${field} is empty`,
    min: changes.min != null && `${field} < ${literal(after.min)}`,
    max: changes.max != null && `${field} > ${literal(after.max)}`,
    values: gone.length && `${field} ${before.multiple ? 'hasAny' : 'in'} (${gone.join(', ')})`
  }).filter(([, query]) => query);
}

/**
 * @param {import('../runtime.js').App} app
 * @param {Keys} patch
 * @param {Keys} stored the definition as it is
 * @param {Keys} tried the definition as it would be
 * @returns {Promise<{cause: string, query: string, total: number | null, items: string[]}[]>}
 */
export async function findBroken(app, patch, stored, tried) {
  const queries = Object.entries(patch.fields ?? {}).flatMap(([name, changes]) => {
    const [before, after] = [stored.fields[name], tried.fields[name]];
    const isComparable = before?.type === after.type && !after.writeOnly && after.xwikiType !== 'Email';
    return isComparable ? filters(name, changes, before, after) : [];
  });
  const found = await Promise.all(queries.map(async ([cause, query]) => {
    const items = await app.getItems({query, order: 'doc.reference', limit: EXAMPLES, total: true});
    return {cause, query, total: items.total, items: items.map(({id, doc}) => doc.title || id)};
  }));
  return found.filter(({total}) => total);
}
