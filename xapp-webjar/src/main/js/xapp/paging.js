import {XAppError} from './errors.js';
import {toJson} from './json.js';

const PAGING_OPTIONS = ['limit', 'offset', 'after', 'total'];
const ITEMS_PER_REQUEST = 200;

/**
 * Every match of a listing, with one page in memory at a time. Nothing is checked or sent before the first `next`.
 *
 * @param {(options: import('./client.js').Options) => Promise<import('./results.js').ItemList>} getItems
 * @param {import('./client.js').Options} [options]
 * @returns {AsyncIterableIterator<import('./item.js').Item>}
 */
export async function* eachMatch(getItems, options) {
  // A copy, since a cursor is good only for the options that it was made with.
  const fixed = JSON.parse(toJson(options ?? {}) ?? 'null');
  if (fixed === null || typeof fixed !== 'object' || Array.isArray(fixed)) {
    throw new XAppError(400, 'eachItem takes an object of options, and its result is read with for await');
  }
  const refused = PAGING_OPTIONS.find(name => Object.hasOwn(fixed, name));
  if (refused) {
    throw new XAppError(400, `Unknown option "${refused}": eachItem goes through every match. For a page use getItems`);
  }
  /** @type {{limit?: number, after?: string | null}} */
  const paging = {limit: ITEMS_PER_REQUEST};
  const read = () => getItems({...fixed, ...paging});
  do {
    const page = await read().catch(error => {
      if (!paging.limit || error.status !== 400 || !error.limit) {
        throw error;
      }
      // The wiki allows less in one answer, so leave the size to it.
      delete paging.limit;
      return read();
    });
    yield* page;
    paging.after = page.next;
  } while (paging.after);
}
