import {readableFields} from '../format.js';
import {t} from '../messages.js';
import {route} from '../route.js';

/** @typedef {import('../runtime.js').Field & {name: string, isPage?: boolean}} Column a field, or a key of the page */

/**
 * @param {import('../runtime.js').Schema} schema
 * @returns {Column[]} the page's title, or nothing where one of the fields is that title
 */
export function titleField(schema) {
  // That is how a schema describes the Title field of App Within Minutes.
  const hasOne = Object.values(schema).some(({type, xwikiType}) => type === 'String' && xwikiType === 'ComputedField');
  return hasOne || route.app === '@pages' ? []
    : [{name: 'doc.title', type: 'String', label: t('page.title'), isPage: true}];
}

/** @param {import('../runtime.js').Schema} schema @returns {Column[]} */
export function tableColumns(schema) {
  return [...titleField(schema), ...readableFields(schema),
    {name: 'doc.date', type: 'Timestamp', label: t('table.modified'), isPage: true}];
}
