import {readableFields} from '../format.js';
import {host} from '../runtime.js';
import {quote, term} from './conditions.js';

/*
 * The server searches titles and texts, and people also search for the labels that the table shows. So a word that is
 * part of a label becomes a filter on all of these, and the other words stay with the server's search.
 */

/**
 * @typedef {import('../runtime.js').App} App
 * @typedef {import('../items/columns.js').Column} Column
 */

/** @param {import('../runtime.js').Failure} error of a field that cannot be searched, or else of the wiki */
function skipField(error) {
  if (['busy', 'timeout', 'network'].includes(error.code)) {
    throw error;
  }
  return [];
}

/** @param {App} app @param {Column} field @param {string} word @returns {Promise<string[]>} a condition, or none */
async function labelTest(app, field, word) {
  /** @param {string[][]} labelled keys with their labels */
  const among = labelled => {
    const keys = labelled.filter(([key, label]) => key && label.toLowerCase().includes(word.toLowerCase()));
    return keys.length ? [`${term(field)} hasAny (${keys.map(([key]) => quote(key)).join(', ')})`] : [];
  };
  if (field.values) {
    return among(field.values.map((/** @type {string} */ key) =>
      [key, Object.hasOwn(field.labels ?? {}, key) ? field.labels[key] : key]));
  }
  if (field.type === 'Reference' && !(await app.getValues(field.name, {text: word, limit: 1})).length) {
    return [];
  }
  if (!field.multiple) {
    return [`${term(field)}:label contains ${quote(word)}`];
  }
  const held = await app.aggregate({groupBy: term(field), labels: true});
  return among(held.map(row => [row[field.name], row[`${field.name}:label`] ?? row[field.name]]));
}

/** @param {App} app @param {Column[]} fields @returns {Promise<string[]>} the texts that this user may search */
async function searchedTexts(app, fields) {
  const texts = await Promise.all(fields.filter(({type}) => type === 'String' || type === 'Text').map(field =>
    // Only the server knows whether it masks addresses.
    field.xwikiType !== 'Email' || host.admin === 'true' ? [term(field)]
      : app.getItems({query: `${term(field)} is empty`, limit: 0}).then(() => [term(field)], skipField)));
  return ['doc.title', ...texts.flat()];
}

/**
 * @param {App} app
 * @param {import('../runtime.js').Schema} schema
 * @param {string} search
 * @returns {Promise<import('../route.js').Search>}
 */
export async function searchWithLabels(app, schema, search) {
  const fields = readableFields(schema);
  const lists = fields.filter(({type}) => type === 'Enum' || type === 'Reference');
  const words = await Promise.all([...new Set(search.split(/\s+/))].filter(Boolean).map(async word =>
    ({word, tests: (await Promise.all(lists.map(field => labelTest(app, field, word).catch(skipField)))).flat()})));
  const labelled = words.filter(({tests}) => tests.length);
  if (!labelled.length) {
    return {words: search, filter: ''};
  }
  const texts = await searchedTexts(app, fields);
  return {
    words: words.filter(({tests}) => !tests.length).map(({word}) => word).join(' '),
    filter: labelled.map(({word, tests}) =>
      `(${[...texts.map(text => `${text} contains ${quote(word)}`), ...tests].join(' or ')})`).join(' and ')
  };
}
