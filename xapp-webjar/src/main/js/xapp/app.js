import {withCallback} from './callbacks.js';
import {changeCalls} from './changes.js';
import {LARGE_BODY_BYTES} from './client.js';
import {XAppError} from './errors.js';
import {fileCalls, toBlob} from './files.js';
import {createItem, isItem} from './item.js';
import {createJob} from './job.js';
import {toJson} from './json.js';
import {createMethods} from './methods.js';
import {createOnce} from './once.js';
import {eachMatch} from './paging.js';
import {reviveItems, toExport, toItem, toList} from './results.js';
import {storeChanges} from './store.js';
import {webhookCalls} from './webhooks.js';

/**
 * @typedef {import('./client.js').Options} Options
 * @typedef {{type: string, label: string} & Record<string, any>} Field
 * @typedef {{version: string, date: number, author: string, comment: string,
 *   changes: Record<string, {from: unknown, to: unknown}>}} Version
 * @typedef {{id: string, title: string, fields: Record<string, Field>, unique?: string[][], itemId?: string,
 *   itemTitle?: string, entrySpace?: string, terminal?: boolean, ownClasses?: string[], refuseStaleSaves?: boolean,
 *   rulesBindForms?: boolean, problems?: {path: string, message: string}[]}} Definition
 * @typedef {{id: string, field: string, code: string, message: string}} Violation
 * @typedef {{trashId: string, id: string, data: Options, doc: Options, deletedBy: string,
 *   deletedAt: number}} DeletedItem
 * @typedef {ReturnType<typeof createApp>} App
 */

/**
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 */
export function createApp(request, appId) {
  const methods = createMethods(request);
  /** @param {unknown[]} path @param {Options} [query] */
  const get = async (path, query) => (await request('GET', path, {query})).body;

  /** @param {import('./item.js').Item | string | null} target @param {object} [data] */
  async function storeItem(target, data) {
    if (isItem(target)) {
      return storeChanges(request, appId, target);
    }
    if (data === null || typeof data !== 'object') {
      throw new XAppError(400, 'storeItem takes an item from getItem, getItems or newItem, or else an id and the data');
    }
    const stored = target === null ? createOnce(request, appId, data) : request('PUT', ['items', target], {json: data});
    return toItem((await stored).body, appId);
  }

  /** @param {Options} [options] @returns {Promise<import('./results.js').ItemList>} */
  async function getItems(options) {
    const {body, response} = await request('POST', ['query'], {json: options ?? {}});
    return toList(body.map((/** @type {unknown} */ envelope) => toItem(envelope, appId)), response);
  }

  /** @param {Options} [options] */
  async function exportItems(options) {
    const {body, response} = await request('GET', ['export'], {query: options, raw: true});
    return toExport(body, response);
  }

  /** @param {import('./files.js').FileSource} source @param {Options} [options] */
  async function importItems(source, options) {
    const file = await toBlob(source, 'importItems');
    /** @param {BodyInit} content @param {Options} [query] */
    const start = async (content, query) =>
      createJob(request, 'import', (await request('POST', ['import'], {query, file: content})).body);
    if (file.size > LARGE_BODY_BYTES) {
      // An import of no rows meets the same checks of rights and options, and its refusal is not lost.
      await (await start('', {...JSON.parse(toJson(options ?? {})), format: 'jsonl'})).join();
    }
    return start(file, options);
  }

  /**
   * @param {object} changes a JSON merge patch: null removes a key, and disables a field
   * @param {{dryRun?: boolean}} [options]
   * @returns {Promise<Definition & {violations: number}>}
   */
  async function storeDefinition(changes, options) {
    return (await request('PATCH', ['definition'], {json: changes ?? null, query: options})).body;
  }

  /** @param {{limit?: number, offset?: number, after?: string | null, total?: boolean}} [options] */
  async function checkItems(options) {
    const {body, response} = await request('GET', ['violations'], {query: options});
    return toList(/** @type {Violation[]} */ (body), response);
  }

  /**
   * @param {string} method
   * @returns {Promise<{state: 'none' | 'building' | 'ready' | 'failed', done: number, total: number, cause?: string}>}
   */
  async function index(method) {
    return (await request(method, ['index'], method === 'PUT' ? {json: {}} : {})).body;
  }

  /** @param {unknown[]} path @param {unknown} json */
  const postForItem = async (path, json) => toItem((await request('POST', path, {json})).body, appId);

  /** @param {string} id @param {string} version @param {{ifVersion?: string}} [options] the latest that was seen */
  async function revertItem(id, version, options) {
    /** @type {Record<string, string>} */
    const headers = {};
    if (options?.ifVersion) {
      const {body, response} = await request('GET', ['items', id], {query: {existing: true}});
      if (body.doc.version !== options.ifVersion) {
        throw new XAppError(412, `The item "${id}" is at version ${body.doc.version}, not ${options.ifVersion}`);
      }
      headers['If-Match'] = String(response.headers.get('ETag'));
    }
    return toItem((await request('POST', ['items', id, 'revert'], {json: {version}, headers})).body, appId);
  }

  /** @param {string} route @param {Options} options */
  const startJob = async (route, options) =>
    createJob(request, 'jobs', (await request('POST', [route], {json: options ?? {}})).body);

  return methods.addTo({
    // Keeps Vue from making the app reactive.
    [Symbol.toStringTag]: 'Application',
    id: appId,
    title: /** @type {string | undefined} */ (undefined),
    className: /** @type {string | undefined} */ (undefined),
    getSchema: withCallback(/** @returns {Promise<Record<string, Field>>} */ () => get(['schema'])),
    getValues: withCallback(
      /** @param {string} field @param {Options} [options] @returns {Promise<{value: string, label: string}[]>} */
      (field, options) => get(['schema', field, 'values'], options)),
    getDefinition: withCallback(/** @returns {Promise<Definition>} */ () => get(['definition'])),
    storeDefinition: withCallback(storeDefinition),
    checkItems: withCallback(checkItems),
    getIndex: withCallback(() => index('GET')),
    createIndex: withCallback(() => index('PUT')),
    deleteIndex: withCallback(() => index('DELETE')),
    getItems: withCallback(getItems),
    /** @param {Options} [options] */
    eachItem: options => eachMatch(getItems, options),
    getItem: withCallback(/** @param {string} id @param {Options} [options] */
      async (id, options) => toItem(await get(['items', id], options), appId)),
    newItem: () => createItem({id: null, new: true, data: {}, doc: {}}),
    storeItem: withCallback(storeItem),
    deleteItem: withCallback(/** @param {string} id @returns {Promise<{}>} */
      async id => (await request('DELETE', ['items', id])).body),
    getHistory: withCallback(/** @param {string} id @param {Options} [options] @returns {Promise<Version[]>} */
      (id, options) => get(['items', id, 'history'], options)),
    revertItem: withCallback(revertItem),
    renameItem: withCallback(/** @param {string} id @param {string} newId */
      (id, newId) => postForItem(['items', id, 'rename'], {id: newId})),
    getTrash: withCallback(/** @param {Options} [options] @returns {Promise<DeletedItem[]>} */
      options => get(['trash'], options)),
    restoreItem: withCallback(/** @param {string} trashId @param {{cascade?: boolean, force?: boolean}} [options] */
      (trashId, options) => postForItem(['trash', trashId, 'restore'], options ?? {})),
    ...fileCalls(request),
    aggregate: withCallback(/** @param {Options} [options] @returns {Promise<Record<string, any>[]>} */
      options => get(['aggregate'], options)),
    batch: withCallback(/** @param {object[]} operations @returns {Promise<any[]>} */
      async operations => reviveItems((await request('POST', ['batch'], {json: operations ?? null})).body)),
    exportItems: withCallback(exportItems),
    importItems: withCallback(importItems),
    getImport: withCallback(/** @param {string} job */
      async job => createJob(request, 'import', await get(['import', job]))),
    updateItems: withCallback(/** @param {Options} options */ options => startJob('update', options)),
    deleteItems: withCallback(/** @param {Options} options */ options => startJob('delete', options)),
    getJob: withCallback(/** @param {string} job */ async job => createJob(request, 'jobs', await get(['jobs', job]))),
    ...changeCalls(request, appId),
    ...webhookCalls(request),
    getMethods: withCallback(methods.list),
    call: withCallback(methods.call)
  });
}
