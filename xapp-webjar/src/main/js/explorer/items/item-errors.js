import {t} from '../messages.js';

/** @typedef {Record<string, {message: string}>} FieldErrors */

/** No field's name has a space, and a write with an unknown field is always refused. */
const NO_FIELD = 'no such field';

/**
 * What the server has against these values, for a form that is already known to be wrong. Nothing is stored.
 *
 * @param {import('../runtime.js').App} app
 * @param {string | null} id
 * @param {Record<string, unknown>} values
 * @returns {Promise<FieldErrors>}
 */
export async function findErrors(app, id, values) {
  const fields = await app.storeItem(id, {data: {...values, [NO_FIELD]: true}}).then(() => ({}), error => error.fields);
  return Object.fromEntries(Object.entries(fields ?? {}).filter(([name]) => name !== NO_FIELD));
}

/**
 * One error that names all the wrong fields by their labels, in the form's order.
 *
 * @param {FieldErrors} errors
 * @param {import('../runtime.js').Schema} fields
 */
export function summarize(errors, fields) {
  const labels = Object.keys(fields).filter(name => Object.hasOwn(errors, name)).map(name => fields[name].label);
  return Object.assign(new Error(t('item.invalid', labels.join(', '))), {code: 'invalid', fields: errors});
}
