/*
 * What the host page provides. It gives #xapp-explorer these data attributes: `vue` and `chart` (the URLs of the
 * libraries), `user`, `sign-in` (a URL), `failure` (a text), `admin` ("true" if the user administers the wiki), and in
 * a wiki `translations` (a URL) and `wiki-pages` (items have pages to open).
 */

/**
 * @typedef {import('../xapp/app.js').App} App
 * @typedef {import('../xapp/app.js').Field} Field
 * @typedef {Record<string, Field>} Schema
 * @typedef {import('../xapp/item.js').Item} Item
 * @typedef {import('../xapp/errors.js').XAppError & {position?: number}} Failure
 */

export const root = /** @type {HTMLElement} */ (document.getElementById('xapp-explorer'));
export const host = root.dataset;

/** @param {unknown} error of something that the explorer cannot start without @returns {never} */
export function giveUp(error) {
  root.replaceChildren(Object.assign(document.createElement('p'),
    {className: 'xapp-note', role: 'alert', textContent: host.failure}));
  throw error;
}

/** @type {[typeof import('vue'), import('../xapp/xapp.js').XApp]} */
const [Vue, api] = await Promise.all([
  import(new URL(host.vue ?? '', document.baseURI).href),
  new Promise((resolve, reject) => Reflect.get(window, 'require')(['xapp'], resolve, reject))
]).catch(giveUp);

export const XApp = api;
export const {computed, createApp, defineComponent, nextTick, onMounted, onUnmounted, reactive, ref, shallowReactive,
  shallowRef, useId, watch, watchEffect} = Vue;

/** The props of every component that works on one app. */
export const APP_PROPS = /** @type {const} */ ({
  app: {type: /** @type {import('vue').PropType<App>} */ (/** @type {unknown} */ (null)), required: true},
  schema: {type: /** @type {import('vue').PropType<Schema>} */ (Object), required: true}
});

/** @param {App} app @param {string} path */
export function restUrl(app, path) {
  return new URL(`${XApp.url}/${encodeURIComponent(app.id)}/${path}`, document.baseURI).href;
}
