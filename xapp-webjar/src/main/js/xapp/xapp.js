import {createApp} from './app.js';
import {withCallback} from './callbacks.js';
import {createRequest, restUrl} from './client.js';
import {XAppError} from './errors.js';
import {toBlob} from './files.js';
import {builtIn} from './methods.js';

/**
 * @typedef {import('./client.js').Settings} Settings
 * @typedef {{id: string, title: string, className: string | null, technical: boolean}} AppSummary
 * @typedef {ReturnType<typeof createXApp>} XApp
 *
 * @typedef {import('./app.js').Field} Field
 * @typedef {import('./job.js').Column & {unique: boolean, choices: Field[]}} SuggestedColumn
 * @typedef {object} Suggestion
 * @property {{id: string, title: string, fields: Record<string, Field>, itemId?: string,
 *   itemTitle?: string}} definition
 * @property {Record<string, string | null>} columns
 * @property {import('./client.js').Options} options
 * @property {{row: number, data: Record<string, unknown>}[]} preview
 * @property {string} timeZone
 * @property {import('./job.js').Warning[]} warnings
 * @property {import('./job.js').FileChoices & {rows: number, columns: SuggestedColumn[]}} file
 */

/** @returns {Settings} what the wiki page says of itself; nothing anywhere else */
export function pageSettings() {
  const page = globalThis.document?.documentElement.dataset;
  const xwiki = Reflect.get(globalThis, 'XWiki');
  return page && xwiki ? {url: xwiki.contextPath, wiki: page.xwikiWiki ?? xwiki.currentWiki,
    page: page.xwikiDocument, formToken: page.formToken} : {};
}

/** @param {Settings} settings */
export function createXApp(settings) {
  const request = createRequest(settings);

  /**
   * @param {string} id
   * @param {(err: any, app: import('./app.js').App) => void} [callback] to have the app looked up at once
   */
  function getApp(id, callback) {
    const app = createApp((method, path, parts) => request(method, [id, ...path], parts), id);
    if (callback) {
      withCallback(async () => {
        const {body} = await request('GET', [id]);
        return Object.assign(app, {id: body.id, title: body.title, className: body.className});
      })(callback);
    }
    return app;
  }

  const current = settings.page ? getApp(`@${settings.page}`)
    : createApp(() => Promise.reject(new XAppError(404, 'There is no current page, and so no current app')), '');

  return {
    url: restUrl(settings),
    current,
    getCurrent: () => current,
    getApp,
    builtIn,
    getApps: withCallback(/** @param {{all?: boolean}} [options] @returns {Promise<AppSummary[]>} */
      async options => (await request('GET', [], {query: options})).body),
    createApp: withCallback(/** @param {object} definition @returns {Promise<import('./app.js').Definition>} */
      async definition => (await request('POST', [], {json: definition ?? null})).body),
    suggestApp: withCallback(
      /**
       * @param {import('./files.js').FileSource} source
       * @param {import('./client.js').Options} [options]
       * @returns {Promise<Suggestion>}
       */
      async (source, options) =>
        (await request('POST', ['@suggest'], {query: options, file: await toBlob(source, 'suggestApp')})).body),
    /**
     * The same API for another server, or for another wiki or page of this one.
     *
     * @param {Settings} other
     * @returns {unknown}
     */
    connect: other => createXApp(other?.url === undefined
      ? {...settings, page: other?.wiki ? undefined : settings.page, ...other} : other)
  };
}
