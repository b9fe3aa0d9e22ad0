import {readableFields} from '../format.js';
import {t} from '../messages.js';
import {route} from '../route.js';
import {titleField} from './titles.js';

/** @typedef {import('../runtime.js').Field & {name: string, isPage?: boolean}} Column a field, or a key of the page */

/**
 * @param {import('../runtime.js').Schema} schema
 * @returns {Column[]} the page's title, or nothing where one of the fields is that title
 */
export function titleColumn(schema) {
  return titleField(schema) || route.app === '@pages' ? []
    : [{name: 'doc.title', type: 'String', label: t('page.title'), isPage: true}];
}

/** @param {import('../runtime.js').Schema} schema @returns {Column[]} */
export function tableColumns(schema) {
  return [...titleColumn(schema), ...readableFields(schema),
    {name: 'doc.date', type: 'Timestamp', label: t('table.modified'), isPage: true}];
}
