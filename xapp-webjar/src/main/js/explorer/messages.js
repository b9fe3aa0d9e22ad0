import {host} from './runtime.js';

const PREFIX = 'xapp.explorer.';
const PATIENCE_MS = 10000;
/** Servers allow 8 KB for the URL, the cookies and the other headers together. */
const KEYS_LENGTH = 3000;

/** @type {Map<string, string>} */
const messages = new Map();

/** Reads the English texts, then the wiki's own for the page's language. */
export async function loadMessages() {
  const defaults = await (await fetch(new URL('ApplicationResources.properties', import.meta.url))).text();
  for (const [, key, text] of defaults.matchAll(/^xapp\.explorer\.([^=]+)=(.*)$/gm)) {
    messages.set(key, text.replace(/\\u(\w{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16))));
  }
  if (host.translations) {
    const url = host.translations;
    await Promise.all(batches([...messages.keys()]).map(keys =>
      translate(url, keys).catch(error => console.warn('Texts of the explorer stay in English.', error))));
  }
}

/** @param {string[]} keys @returns {string[][]} as many in each as one URL can ask for */
function batches(keys) {
  /** @type {string[][]} */
  const all = [];
  let length = Infinity;
  for (const key of keys) {
    const needed = `&${new URLSearchParams({key})}`.length;
    if (length + needed > KEYS_LENGTH) {
      all.push([]);
      length = 0;
    }
    all[all.length - 1].push(key);
    length += needed;
  }
  return all;
}

/** @param {string} url of XWiki's translations resource @param {string[]} keys */
async function translate(url, keys) {
  const query = new URLSearchParams([['locale', document.documentElement.lang.replaceAll('-', '_')], ['prefix', PREFIX],
    ...keys.map(key => ['key', key])]);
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
