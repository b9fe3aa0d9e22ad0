import {XAppError} from './errors.js';
import {toJson} from './json.js';

/**
 * By app and body, the keys of the creations whose outcome is not known.
 *
 * @type {Map<string, string[]>}
 */
const unansweredKeys = new Map();

/** @param {unknown} error @returns {boolean} whether the server may have done the write all the same */
export function isUnanswered(error) {
  return error instanceof XAppError && (error.status === 0 || error.status >= 500);
}

/**
 * Creates an item with a generated id. After a lost answer the same body goes with the same key, and so gives the item
 * that the first call may have made.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 * @param {object} json
 */
export async function createOnce(request, appId, json) {
  const sent = toJson([appId, json]);
  const key = unansweredKeys.get(sent)?.pop() ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  if (!unansweredKeys.get(sent)?.length) {
    unansweredKeys.delete(sent);
  }
  try {
    return await request('POST', ['items'], {json, headers: {'Idempotency-Key': key}});
  } catch (error) {
    if (isUnanswered(error)) {
      unansweredKeys.set(sent, [...unansweredKeys.get(sent) ?? [], key]);
    }
    throw error;
  }
}
