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
 * As JSON.stringify, but for what that would throw on or turn into null, which clears a field.
 *
 * @param {unknown} root
 * @returns {string}
 */
export function toJson(root) {
  return JSON.stringify(root, function (key, serialized) {
    const value = this[key] instanceof Date ? this[key].getTime() : serialized;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      const message = this[key] instanceof Date ? 'Not a valid date' : `Expected a number, got ${value}`;
      throw new XAppError(422, `${key}: ${message}`, {fields: {[key]: {code: 'type', message}}});
    }
    if (key.startsWith('$$')) {
      // AngularJS marks the objects that it shows.
      return undefined;
    }
    return typeof value === 'bigint' ? String(value) : value instanceof Set ? Array.from(value) : value;
  });
}
