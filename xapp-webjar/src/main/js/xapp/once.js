import {XAppError} from './errors.js';
import {toJson} from './json.js';

/**
 * By app and body, the keys of the creations whose outcome is not known.
 *
 * @type {Map<string, string[]>}
 */
const unansweredKeys = new Map();

/**
 * Whether an error leaves open if the server has made the item. A repeat can be turned away before it is looked at.
 *
 * @param {unknown} error
 * @param {boolean} repeat
 */
export function isUnanswered(error, repeat) {
  return error instanceof XAppError
    && (error.status === 0 || error.status >= 500 || repeat && [401, 403, 429].includes(error.status));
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
  const sent = `${appId} ${toJson(json)}`;
  const earlier = unansweredKeys.get(sent)?.pop();
  const key = earlier ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  if (!unansweredKeys.get(sent)?.length) {
    unansweredKeys.delete(sent);
  }
  try {
    return await request('POST', ['items'], {json, headers: {'Idempotency-Key': key}});
  } catch (error) {
    if (isUnanswered(error, earlier !== undefined)) {
      unansweredKeys.set(sent, [...unansweredKeys.get(sent) ?? [], key]);
    }
    throw error;
  }
}
