import {XAppError} from './errors.js';
import {copyValues, READ, reset} from './item.js';
import {toJson} from './json.js';
import {createOnce, isUnanswered} from './once.js';

/**
 * @typedef {import('./item.js').Item} Item
 * @typedef {import('./item.js').Values} Values
 */

/** @type {WeakMap<Item, Promise<unknown>>} */
const lastStores = new WeakMap();

/**
 * For a new item whose store got no answer, what that store sent.
 *
 * @type {WeakMap<Item, {data: Values, doc: Values}>}
 */
const unansweredItems = new WeakMap();

/**
 * Stores what changed since the item was read, and refreshes it.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 * @param {Item} item
 */
export function storeChanges(request, appId, item) {
  // One at a time, or a double click would conflict with itself, or create the item twice.
  const run = async () => {
    // That store is repeated as it was, in case it made the item. What has been changed since comes after it.
    if (unansweredItems.has(item)) {
      await sendChanges(request, appId, item, unansweredItems.get(item)).catch(error => {
        // Only a refusal of its values shows that it made nothing, and what was typed since may mend them.
        if (![400, 422].includes(error.status)) {
          throw error;
        }
      });
    }
    return sendChanges(request, appId, item);
  };
  const store = lastStores.get(item)?.then(run, run) ?? run();
  lastStores.set(item, store);
  return store;
}

/** @param {import('./client.js').Request} request @param {string} appId @param {Item} item */
async function sendChanges(request, appId, item, sent = {data: copyValues(item.data), doc: copyValues(item.doc)}) {
  /** @type {Required<import('./item.js').Envelope>} */
  const read = item[READ];
  const json = {data: differences(sent.data, read.data), doc: differences(sent.doc, read.doc)};
  if (!read.new && read.source !== appId) {
    await checkApp(request, appId, read);
  }
  const repeat = unansweredItems.delete(item);
  const {body: stored} = await (read.new ? create(request, appId, read.id, json)
    : request('PATCH', ['items', read.id], {json: {...json, was: lastSeen(json, read)}})).catch(error => {
    if (read.id === null && isUnanswered(error, repeat)) {
      unansweredItems.set(item, sent);
    }
    throw error;
  });

  // What the user typed while the request was on its way stays, as a change still to store.
  const typed = {data: differences(item.data, sent.data), doc: differences(item.doc, sent.doc)};
  const changed = differences(stored.data, read.data);
  const expanded = Object.fromEntries(Object.entries(read.expanded).filter(([name]) => !Object.hasOwn(changed, name)));
  reset(item, {...stored, expanded, source: appId});
  Object.assign(item.data, typed.data);
  Object.assign(item.doc, typed.doc);
  return item;
}

/**
 * An app has several ids, so only the server can tell that an item's id does not name another app's item here.
 *
 * @param {import('./client.js').Request} request
 * @param {string} appId
 * @param {import('./item.js').Envelope} read
 */
async function checkApp(request, appId, read) {
  const {body} = await request('GET', ['items', read.id], {query: {existing: true}});
  if (body.doc.reference !== read.doc.reference) {
    throw new XAppError(400,
      `Expected an item of the app "${appId}"; to copy one from elsewhere, pass an id and its data`);
  }
}

/**
 * @param {import('./client.js').Request} request
 * @param {string} appId
 * @param {string | null} id
 * @param {object} json
 */
async function create(request, appId, id, json) {
  if (id === null) {
    return createOnce(request, appId, json);
  }
  try {
    return await request('PUT', ['items', id], {json, headers: {'If-None-Match': '*'}});
  } catch (error) {
    const taken = error instanceof XAppError && error.status === 412;
    throw taken ? new XAppError(409, `The item "${id}" was created by someone else in the meantime`) : error;
  }
}

/** @param {{data: Values, doc: Values}} changes @param {import('./item.js').Envelope} read */
function lastSeen(changes, read) {
  const seen = (/** @type {'data' | 'doc'} */ part, /** @type {string} */ prefix) => Object.keys(changes[part])
    .filter(name => Object.hasOwn(read[part], name)).map(name => [prefix + name, read[part][name]]);
  return Object.fromEntries([...seen('data', ''), ...seen('doc', 'doc.')]);
}

/** @param {Values} values @param {Values} base @returns {Values} */
function differences(values, base) {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== undefined
    && !(Object.hasOwn(base, name) && isSame(value, base[name]))));
}

/** @param {unknown} a @param {unknown} b */
function isSame(a, b) {
  try {
    return toJson(a) === toJson(b);
  } catch {
    // Such a value counts as a change: sending it gives the error that names its field.
    return false;
  }
}
