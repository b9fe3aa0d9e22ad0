import {quoteName, readableFields} from '../format.js';
import {titleColumn} from '../items/columns.js';
import {t} from '../messages.js';

/* The filters that the builder can show: conditions on single fields, all joined by `and` or all by `or`. */

/**
 * @typedef {import('../items/columns.js').Column} Column
 * @typedef {'text' | 'number' | 'boolean' | 'day' | 'key' | 'none'} Input
 * @typedef {{name: string, text: string, input: Input, suffix: string}} Operator `name` is the key of its words
 * @typedef {{field: Column, operator: Operator, value: string}} Condition
 * @typedef {{joiner: string, conditions: Condition[]}} Filter
 */

const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const NAME = /[\p{L}_][\p{L}\p{N}_.]*|`(?:[^`]|``)*`/u.source;
const CONDITION = new RegExp(String.raw`\s*(?<name>${NAME})(?<suffix>:\w+)?`
  + String.raw`(?:\s*(?<symbol>[<>!]=|[=<>])|\s+(?<words>is\s+(?:not\s+)?empty|(?:not\s+)?[a-z]+)\b)`
  + String.raw`\s*(?<literal>'(?:[^'\r\n]|'')*'|(?:${NUMBER}|true|false)(?=\s|$))?`
  + String.raw`\s*(?:(?<joiner>and|or)\s|$)`, 'giuy');

/** @type {Record<Input, RegExp>} the literals that each input can hold */
const LITERALS = {text: /^'.+'$/s, key: /^'.+'$/s, number: new RegExp(`^${NUMBER}$`, 'i'), boolean: /^(true|false)$/,
  day: /^'\d{4}-\d\d-\d\d'$/, none: /^$/};

/** @param {string} text @returns {string} a literal that stays one value, whatever the text */
export const quote = text => `'${text.replaceAll("'", "''")}'`;

/** @param {string} quoted */
const unquote = quoted => /^['`]/.test(quoted)
  ? quoted.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]) : quoted;

/** @param {Column} column @returns {string} its name in a query */
export const term = column => column.isPage ? column.name : quoteName(column.name);

/** @param {import('../runtime.js').Schema} schema @returns {Column[]} */
export function filterFields(schema) {
  return [...readableFields(schema), ...titleColumn(schema),
    {name: 'doc.date', type: 'Timestamp', label: t('table.modified'), isPage: true},
    {name: 'doc.creationDate', type: 'Timestamp', label: t('filter.created'), isPage: true}];
}

/** @param {Column} field @returns {Operator[]} the most usual first */
export function operatorsOf(field) {
  /** @param {Input} input @param {Record<string, string>} texts @returns {Operator[]} */
  const some = (input, texts, suffix = '') =>
    Object.entries(texts).map(([name, text]) => ({name, text, input, suffix}));
  const equal = {is: '=', isNot: '!='};
  const empty = some('none', {empty: 'is empty', notEmpty: 'is not empty'});
  if (field.multiple) {
    return [...some('key', {has: 'has', hasNot: 'not has'}), ...empty];
  }
  switch (field.type) {
    case 'Number':
      return [...some('number', {...equal, less: '<', atMost: '<=', more: '>', atLeast: '>='}), ...empty];
    case 'Timestamp':
      return [...some('day', {on: '=', before: '<', until: '<=', after: '>', since: '>='}, ':day'), ...empty];
    case 'Boolean':
      return [...some('boolean', equal), ...empty];
    case 'Enum':
    case 'Reference':
      return [...some('key', equal), ...some('text', {contains: 'contains'}, ':label'), ...empty];
    default:
      return [...some('text', {contains: 'contains', containsNot: 'not contains', ...equal, starts: 'startsWith',
        ends: 'endsWith'}), ...empty];
  }
}

/** @param {string} number */
const withoutPlus = number => number.replace(/^\+/, '');

/** @param {Condition} condition */
export function hasValue({operator: {input}, value}) {
  return input === 'none' || (input === 'number' ? LITERALS.number.test(withoutPlus(value)) : value !== '');
}

/** @param {Filter} filter @returns {string} without the conditions that still lack a value */
export function writeFilter({joiner, conditions}) {
  return conditions.filter(hasValue)
    .map(({field, operator: {suffix, text, input}, value}) => {
      const literal = input === 'number' ? withoutPlus(value) : input === 'boolean' ? value : quote(value);
      return `${term(field)}${suffix} ${text}${input === 'none' ? '' : ` ${literal}`}`;
    }).join(` ${joiner} `);
}

/** @param {string} text @param {Column[]} fields @returns {Filter | null} null if only text can say it */
export function readFilter(text, fields) {
  const matches = [...text.matchAll(CONDITION)];
  const joiners = matches.map(({groups}) => groups?.joiner?.toLowerCase());
  const isWhole = matches.map(([matched]) => matched).join('').trim() === text.trim() && !joiners.pop();
  const conditions = matches.flatMap(({groups: {name, suffix = '', symbol, words, literal = ''} = {}}) => {
    const field = fields.find(each => each.name === unquote(name));
    const spelt = symbol ?? words.toLowerCase().replace(/\s+/g, ' ');
    const operator = field && operatorsOf(field).find(each =>
      each.text.toLowerCase() === spelt && each.suffix === suffix && LITERALS[each.input].test(literal));
    return operator ? [{field, operator, value: unquote(literal)}] : [];
  });
  return isWhole && conditions.length === matches.length && new Set(joiners).size < 2
    ? {joiner: joiners[0] ?? 'and', conditions} : null;
}
