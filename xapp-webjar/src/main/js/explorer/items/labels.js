import {isEmpty} from '../format.js';
import {computed, shallowRef} from '../runtime.js';

/** Each of these keys costs a request. */
const MOST_LOOKED_UP = 60;

/**
 * A schema whose references gain `labels`, as static lists have them. A key shows as itself until its label has come,
 * and so it does if that fails.
 *
 * @param {import('../runtime.js').App} app
 * @param {import('../runtime.js').Schema} schema
 */
export function useLabels(app, schema) {
  const names = Object.keys(schema).filter(name => schema[name].type === 'Reference');
  /** @type {import('vue').ShallowRef<Record<string, Record<string, string>>>} by field and key */
  const known = shallowRef(Object.fromEntries(names.map(name => [name, {}])));
  const labelled = computed(() => ({...schema,
    ...Object.fromEntries(names.map(name => [name, {...schema[name], labels: known.value[name]}]))}));

  /** @param {string} name @param {string} key @param {string} label */
  function learn(name, key, label) {
    known.value = {...known.value, [name]: {...known.value[name], [key]: label}};
  }

  /** @param {unknown} value @returns {string[]} */
  const keysOf = value => [value].flat().filter(key => !isEmpty(key)).map(String);

  /** All the labels of a stored item, in one request. @param {string} id */
  async function learnItem(id) {
    const item = names.length ? await app.getItem(id, {existing: true, labels: true}).catch(() => null) : null;
    for (const name of item ? names : []) {
      const labels = [item?.doc.labels?.[name]].flat();
      keysOf(item?.data[name]).forEach((key, index) => learn(name, key, labels[index] ?? key));
    }
  }

  /** @param {Record<string, unknown>[]} rows values by field */
  async function learnValues(rows) {
    const wanted = names.flatMap(name => [...new Set(rows.flatMap(row => keysOf(row[name])))]
      .filter(key => !Object.hasOwn(known.value[name], key)).map(key => [name, key]));
    // One at a time, so as not to take all of the user's turns at the wiki's queries.
    for (const [name, key] of wanted.slice(0, MOST_LOOKED_UP)) {
      const found = await app.getValues(name, {text: key}).catch(() => null);
      if (!found) {
        return;
      }
      learn(name, key, found.find(({value}) => value === key)?.label ?? key);
    }
  }

  return {labelled, learnItem, learnValues};
}
