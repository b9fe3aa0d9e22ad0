import {host} from './runtime.js';

const PREFIX = 'xapp.explorer.';
const PATIENCE_MS = 10000;

/** @type {Map<string, string>} */
const messages = new Map();

/** Reads the English texts, then the wiki's own for the page's language. */
export async function loadMessages() {
  const defaults = await (await fetch(new URL('ApplicationResources.properties', import.meta.url))).text();
  for (const [, key, text] of defaults.matchAll(/^xapp\.explorer\.([^=]+)=(.*)$/gm)) {
    messages.set(key, text.replace(/\\u(\w{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16))));
  }
  if (host.translations) {
    await translate(host.translations).catch(error => console.warn('The explorer stays in English.', error));
  }
}

/** @param {string} url of XWiki's translations resource */
async function translate(url) {
  const query = new URLSearchParams([['locale', document.documentElement.lang.replaceAll('-', '_')], ['prefix', PREFIX],
    ...[...messages.keys()].map(key => ['key', key])]);
  const response = await fetch(`${url}?${query}`,
    {headers: {Accept: 'application/json'}, signal: AbortSignal.timeout(PATIENCE_MS)});
  const {translations} = await response.json();
  for (const {key, rawSource} of translations) {
    if (rawSource) {
      // As in any of XWiki's messages with parameters, an apostrophe is doubled.
      messages.set(key.slice(PREFIX.length), rawSource.includes('{0}') ? rawSource.replaceAll("''", "'") : rawSource);
    }
  }
}

/** @param {string} key @param {...unknown} values for {0}, {1}, … */
export function t(key, ...values) {
  const message = messages.get(key);
  if (message === undefined) {
    console.error(`No text for ${PREFIX}${key}`);
  }
  return (message ?? key).replace(/\{(\d)\}/g, (_, index) => String(values[index]));
}
