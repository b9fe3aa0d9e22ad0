import {t} from './messages.js';
import {XApp} from './runtime.js';

/**
 * The JavaScript API names the URL that failed, which helps a programmer and nobody else.
 *
 * @param {import('./runtime.js').Failure} error
 * @returns {import('./runtime.js').Failure} the same, in words for the user
 */
export function inPlainWords(error) {
  if (error.message?.includes(XApp.url)) {
    const key = error.code === 'network' ? error.message.includes('bytes as too many') ? 'upload' : 'network'
      : error.code === 'too_large' ? 'tooLarge' : error.status < 400 ? 'redirect' : 'foreign';
    error.message = t(`error.${key}`, error.status);
  }
  return error;
}
