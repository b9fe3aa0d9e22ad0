/*
 * A field as the user edits it, and the keys of a definition that follow from that.
 */
import {isEmpty} from '../format.js';
import {difference, withoutEmpty} from './patch.js';

/**
 * @typedef {import('./patch.js').Keys} Keys
 * @typedef {{key: string, label: string, isNew?: boolean}} Choice
 * @typedef {Keys & {kind: string, choices: Choice[], defaultKind: '' | 'value' | 'moment'}} FieldDraft
 */

/** The types on offer, each as `type.xwikiType`. */
export const KINDS = ['String.String', 'Text.TextArea', 'Number.Number', 'Boolean.Boolean', 'Timestamp.Date',
  'Enum.StaticList', 'Reference.DBList', 'Reference.Users', 'Reference.Groups', 'Reference.Page', 'String.Email',
  'Password.Password'];

const FLAGS = ['required', 'sequence', 'multiple', 'freeText', 'mustExist'];

/** @param {Keys} [field] @returns {FieldDraft} */
export function toDraft(field = {type: 'String', xwikiType: 'String'}) {
  const moment = field.default?.expr;
  return {numberType: 'long', ...field, kind: `${field.type}.${field.xwikiType}`, day: Boolean(field.day),
    choices: (field.values ?? []).map((/** @type {string} */ key) => ({key, label: field.labels?.[key] ?? key})),
    defaultKind: moment ? 'moment' : isEmpty(field.default) ? '' : 'value', moment,
    default: moment ? undefined : field.default};
}

/** @param {FieldDraft} draft @returns {string[]} the keys that such a field can have */
export function keysOf(draft) {
  const [type, xwikiType] = draft.kind.split('.');
  const isOpen = type !== 'Computed' && type !== 'Password';
  const isList = type === 'Enum' || type === 'Reference';
  const isQueried = xwikiType.startsWith('DB');
  const canCount = type === 'Number' && ['long', 'integer'].includes(draft.numberType);
  const hasRange = type === 'Number' || type === 'Timestamp';
  return Object.entries({
    label: true, hint: true, numberType: type === 'Number', day: type === 'Timestamp',
    values: xwikiType === 'StaticList', app: isQueried || xwikiType === 'Page', multiple: isList,
    freeText: xwikiType === 'StaticList' || isQueried, required: type !== 'Computed', sequence: canCount,
    unique: isOpen && !(isList && draft.multiple), min: hasRange, max: hasRange,
    pattern: (type === 'String' || type === 'Text') && xwikiType !== 'ComputedField', mustExist: type === 'Reference',
    onDelete: type === 'Reference', keyField: isQueried, labelField: isQueried, sql: isQueried,
    default: isOpen && !(canCount && draft.sequence)
  }).filter(([, applies]) => applies).map(([key]) => key);
}

/** @param {FieldDraft} draft @returns {Choice[]} a new choice with no key is stored as its label */
export function choicesOf(draft) {
  return draft.choices.map(({key, label, isNew}) => ({key: isNew ? key.trim() || label.trim() : key, label}))
    .filter(({key}) => key).map(({key, label}) => ({key, label: label.trim() || key}));
}

/** @param {FieldDraft} draft @returns {Keys} */
export function toKeys(draft) {
  const [type, xwikiType] = draft.kind.split('.');
  /** @type {Keys} */
  const all = {...draft, values: choicesOf(draft).map(({key}) => key), ...Object.fromEntries(FLAGS
    .map(flag => [flag, draft[flag] || undefined])),
  default: {'': undefined, value: draft.default, moment: {expr: draft.moment?.trim() ?? ''}}[draft.defaultKind]};
  return withoutEmpty({type, xwikiType, ...Object.fromEntries(keysOf(draft)
    .map(key => [key, typeof all[key] === 'string' && key !== 'default' ? all[key].trim() : all[key]]))});
}

/** @param {Keys | undefined} field as it is stored @param {FieldDraft} draft @returns {Keys} only what changes */
export function toPatch(field, draft) {
  const before = toDraft(field);
  const keys = toKeys(draft);
  // A field of another type starts from that type's settings, so those that stay are given again.
  const patch = {...field && before.kind === draft.kind ? {} : keys, ...difference(field ? toKeys(before) : {}, keys)};
  const former = new Map(choicesOf(before).map(({key, label}) => [key, label]));
  const relabelled = choicesOf(draft).filter(({key, label}) => label !== (former.get(key) ?? key));
  return relabelled.length && keysOf(draft).includes('values')
    ? {...patch, labels: Object.fromEntries(relabelled.map(({key, label}) => [key, label]))} : patch;
}

/** @param {string} label @returns {string} a name such as `dueDate`; empty if it has no Latin letter */
export function nameFor(label) {
  const words = label.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return words.map((word, index) => index ? word[0].toUpperCase() + word.slice(1) : word).join('')
    .replace(/^\d/, '_$&');
}
