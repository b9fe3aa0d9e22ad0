import {isEmpty, isSame} from '../format.js';

/** @typedef {Record<string, any>} Keys */

/** @param {Keys} keys @returns {Keys} */
export function withoutEmpty(keys) {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => !isEmpty(value)));
}

/** @param {Keys} before @param {Keys} after @returns {Keys} only what differs, with null for a key that has gone */
export function difference(before, after) {
  return Object.fromEntries(Object.keys({...before, ...after}).filter(key => !isSame(before[key], after[key]))
    .map(key => [key, after[key] ?? null]));
}

/**
 * @param {Keys} patch of a definition
 * @param {Keys} seen the definition that it was made for
 * @param {Keys} now
 * @returns {boolean} whether it would undo what someone else has stored since
 */
export function overwrites({fields = {}, ...settings}, seen, now) {
  /** @param {Keys} keys @param {Keys} was @param {Keys} is */
  const meets = (keys, was, is) =>
    Object.keys(keys).some(key => !isSame(was[key], is[key]) && !isSame(keys[key] ?? undefined, is[key]));
  return meets(settings, seen, now) || Object.entries(fields).some(([name, keys]) => {
    const [was, is] = [seen, now].map(each => Object.hasOwn(each.fields, name) ? each.fields[name] : undefined);
    return was && is && keys ? meets(keys, was, is) : !isSame(was, is);
  });
}
