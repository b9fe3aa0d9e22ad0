import {t} from './messages.js';
import {XApp} from './runtime.js';

/**
 * The API names the URL that failed, or the path into a definition, which helps a programmer and nobody else.
 *
 * @param {import('./runtime.js').Failure} error
 * @returns {import('./runtime.js').Failure} the same, in words for the user
 */
export function inPlainWords(error) {
  if (error.message?.includes(XApp.url)) {
    const key = error.code === 'network' ? error.message.includes('bytes as too many') ? 'upload' : 'network'
      : error.code === 'too_large' ? 'tooLarge' : error.status < 400 ? 'redirect' : 'foreign';
    error.message = t(`error.${key}`, error.status);
  } else if (Object.hasOwn(error.fields ?? {}, Reflect.get(error, 'path'))) {
    // Each of its faults is among the fields.
    error.message = t('error.definition');
  }
  return error;
}

/**
 * @param {string} key of an error's `fields`: a name, a path such as `fields.hours.min`, or a word such as `@id`
 * @returns {string} the field that it is about, if any
 */
export function placeOf(key) {
  return key.startsWith('@') ? '' : /^fields\.([^.]+)/.exec(key)?.[1] ?? key.replace(/\[\d+]/g, '');
}
