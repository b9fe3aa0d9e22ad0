import {t} from './messages.js';

const locale = document.documentElement.lang || undefined;

/** @type {Map<string | undefined, Intl.DateTimeFormat>} by zone, as they are slow to make */
const dayFormats = new Map();

/** @param {number | string} value a string holds digits beyond 2^53 @param {number} [decimals] */
export function formatNumber(value, decimals) {
  if (typeof value === 'string') {
    return /^-?\d+$/.test(value) ? BigInt(value).toLocaleString(locale) : value;
  }
  // No separator in what may well be a year.
  const useGrouping = Math.abs(value) >= 10000;
  const digits = decimals === undefined ? {maximumSignificantDigits: 21} : {maximumFractionDigits: decimals};
  return String(value).includes('e') ? String(value) : value.toLocaleString(locale, {useGrouping, ...digits});
}

/** @param {number} time shown in the browser's time zone, as a day alone at midnight */
export function formatDate(time) {
  const isDay = toLocalInput(time).endsWith('T00:00');
  return Number.isNaN(new Date(time).getTime()) ? String(time)
    : new Date(time).toLocaleString(locale, {dateStyle: 'medium', timeStyle: isDay ? undefined : 'short'});
}

/** @param {unknown} time @returns {string} the value of a datetime-local input */
export function toLocalInput(time) {
  const date = new Date(typeof time === 'number' || typeof time === 'string' ? time : NaN);
  const pad = (/** @type {number} */ number, length = 2) => String(number).padStart(length, '0');
  return Number.isNaN(date.getTime()) ? ''
    : `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}T${pad(date.getHours())}:${
      pad(date.getMinutes())}${date.getSeconds() ? `:${pad(date.getSeconds())}` : ''}`;
}

/**
 * The value of a date input for a calendar day, which is stored as the wiki's midnight.
 *
 * @param {unknown} time or the day as it was typed
 * @param {string} [timeZone] the wiki's, as a schema gives it
 * @returns {string}
 */
export function toDayInput(time, timeZone) {
  if (typeof time !== 'number' || Number.isNaN(new Date(time).getTime())) {
    return String(time ?? '');
  }
  const format = dayFormats.get(timeZone)
    ?? new Intl.DateTimeFormat('en-US', {timeZone, year: 'numeric', month: '2-digit', day: '2-digit'});
  dayFormats.set(timeZone, format);
  const {year, month, day} = Object.fromEntries(format.formatToParts(time).map(({type, value}) => [type, value]));
  return `${year.padStart(4, '0')}-${month}-${day}`;
}

/** @param {unknown} time @param {string} [timeZone] */
function formatDay(time, timeZone) {
  const day = toDayInput(time, timeZone);
  const midnight = new Date(`${day}T00:00Z`);
  return Number.isNaN(midnight.getTime()) ? day
    : midnight.toLocaleDateString(locale, {dateStyle: 'medium', timeZone: 'UTC'});
}

/** @param {unknown} value */
export function isEmpty(value) {
  return value == null || value === '' || Array.isArray(value) && !value.length;
}

/** @param {unknown} a @param {unknown} b all empty values are the same, as are a number and the text that spells it */
export function isSame(a, b) {
  const spell = (/** @type {unknown} */ value) => JSON.stringify(typeof value === 'number' ? String(value) : value);
  return isEmpty(a) && isEmpty(b) || spell(a) === spell(b);
}

/** @param {import('./runtime.js').Field | undefined} field @param {any} value @returns {string} */
export function formatValue(field, value) {
  if (isEmpty(value)) {
    return '';
  }
  if (Array.isArray(value)) {
    return value.map(member => formatValue(field, member)).join(', ');
  }
  if (typeof value === 'boolean') {
    return t(value ? 'yes' : 'no');
  }
  switch (field?.type) {
    case 'Number':
      return formatNumber(value);
    case 'Timestamp':
      return field.day ? formatDay(value, field.timeZone) : formatDate(value);
    default:
      return field?.labels && Object.hasOwn(field.labels, value) ? field.labels[value] : String(value);
  }
}

/** @param {string} reference */
export function formatUser(reference) {
  return reference?.replace(/^(\w+:)?XWiki\./, '');
}

/** @returns {import('./runtime.js').Schema} what can be written of an item's page, described as fields are */
export function pageFields() {
  return {
    'doc.title': {type: 'String', label: t('page.title')},
    'doc.content': {type: 'Text', label: t('page.content')},
    'doc.hidden': {type: 'Boolean', label: t('page.hidden'), required: true}
  };
}

/** @param {import('./runtime.js').Schema} schema @returns the fields that items carry, each with its name */
export function readableFields(schema) {
  return Object.entries(schema).filter(([, {type}]) => type !== 'Password' && type !== 'Computed')
    .map(([name, field]) => /** @type {import('./runtime.js').Field & {name: string}} */ ({...field, name}));
}

/** @param {string} name @returns {string} the field's name as queries spell it */
export function quoteName(name) {
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && !/^(and|or|not|in|is|has|empty|true|false|null|count)$/i.test(name);
  return isPlain ? name : `\`${name.replaceAll('`', '``')}\``;
}
