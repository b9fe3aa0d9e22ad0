import {withCallback} from './callbacks.js';
import {ForeignAnswer, XAppError} from './errors.js';
import {poll} from './poll.js';
import {toItem} from './results.js';

/**
 * @typedef {{type: 'stored', id: string, item: import('./item.js').Item} | {type: 'deleted', id: string}} Change
 * @typedef {{changes: Change[], next: string, more: boolean, reset: boolean}} Changes
 * @typedef {{since?: string | null, limit?: number}} ChangesOptions
 * @typedef {ChangesOptions & import('./poll.js').PollOptions} WatchOptions
 */

const WATCH_OPTIONS = ['since', 'limit', 'interval', 'onError'];

/** @param {unknown} callback @param {WatchOptions} options */
function checkWatch(callback, options) {
  if (typeof callback !== 'function' || typeof options !== 'object') {
    throw new XAppError(400, 'watch takes a function, and then an object of options if any');
  }
  const unknown = Object.keys(options).find(name => !WATCH_OPTIONS.includes(name));
  if (unknown) {
    throw new XAppError(400, `Unknown option "${unknown}". The options are: ${WATCH_OPTIONS.join(', ')}`);
  }
  const {interval, onError} = options;
  if (interval !== undefined && !(Number.isFinite(interval) && interval > 0)) {
    throw new XAppError(400, `interval is a number of milliseconds above 0, not ${interval}`);
  }
  if (onError !== undefined && typeof onError !== 'function') {
    throw new XAppError(400, 'onError must be a function');
  }
}

/**
 * The calls on an app's feed.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 */
export function changeCalls(request, appId) {
  /** @param {ChangesOptions} [query] @param {AbortSignal} [signal] @returns {Promise<Changes>} with envelopes */
  async function read(query, signal) {
    const {body, response} = await request('GET', ['changes'], {query, signal});
    if (!Array.isArray(body?.changes) || typeof body.next !== 'string') {
      throw new ForeignAnswer(response.status, `${response.url} answered ${response.status}, and not as xapp does`);
    }
    return body;
  }

  /** @param {Changes} answer @returns {Changes} a copy with items */
  const revive = answer => ({...answer, changes: answer.changes
    .map(change => 'item' in change && change.item ? {...change, item: toItem(change.item, appId)} : {...change})});

  /**
   * @param {(answer: Changes) => unknown} callback
   * @param {WatchOptions} [options]
   * @returns {() => void} stops it
   */
  function watch(callback, options) {
    checkWatch(callback, options ?? {});
    const {limit, interval, onError} = options ?? {};
    let since = options?.since;
    /** Whether the callback has been told that it has everything. */
    let isCaughtUp = false;
    return poll(signal => read({since, limit}, signal), async (answer, afterFailure) => {
      const isNews = answer.changes.length > 0 || answer.reset;
      isCaughtUp &&= !afterFailure;
      if (isNews || !isCaughtUp && !answer.more) {
        await callback(revive(answer));
        isCaughtUp = !answer.more;
      }
      const hasMoved = answer.next !== since;
      since = answer.next;
      return answer.more && hasMoved ? 'more' : isNews ? 'news' : 'nothing';
    }, {interval, onError});
  }

  return {
    getChanges: withCallback(/** @param {ChangesOptions} [options] */ async options => revive(await read(options))),
    watch
  };
}
