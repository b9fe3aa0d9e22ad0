import {XAppError} from './errors.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/**
 * As JSON.parse, but a whole number that a double cannot hold comes as its digits.
 *
 * @param {string} text
 * @returns {any}
 */
export function parseJson(text) {
  const keepDigits = (/** @type {string} */ token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, keepDigits) : text);
}

/**
 * As JSON.stringify, but for what that would throw on, or turn into null or `{}`, which clear a field or a filter.
 *
 * @param {unknown} root
 * @returns {string}
 */
export function toJson(root) {
  return JSON.stringify(root, function (key, serialized) {
    const value = this[key] instanceof Date ? this[key].getTime() : serialized;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw unsendable(key, this[key] instanceof Date ? 'Not a valid date' : `Expected a number, got ${value}`);
    }
    if (key.startsWith('$$')) {
      // AngularJS marks the objects that it shows.
      return undefined;
    }
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (kind === 'Set' || kind === 'Map') {
      return kind === 'Set' ? Array.from(value) : Object.fromEntries(value);
    }
    if (value && typeof value === 'object' && kind !== 'Object' && kind !== 'Array') {
      throw unsendable(key, `Expected plain data, got a ${kind}`);
    }
    return typeof value === 'bigint' ? String(value) : value;
  });
}

/** @param {string} key empty for the whole of a body @param {string} message */
function unsendable(key, message) {
  return key ? new XAppError(422, `${key}: ${message}`, {fields: {[key]: {code: 'type', message}}})
    : new XAppError(400, message);
}
