import {ForeignAnswer, XAppError} from './errors.js';
import {parseJson, toJson} from './json.js';
import {createToken} from './token.js';
import {upload} from './upload.js';

/**
 * @typedef {object} Settings
 * @property {string} [url] the wiki's web root, as in `https://example.org/xwiki`
 * @property {string} [wiki] the id of a wiki of the farm
 * @property {string} [page] the reference of the current page
 * @property {string} [user]
 * @property {string} [password]
 * @property {Record<string, string>} [headers] sent with every request
 * @property {RequestCredentials} [credentials] as for `fetch`: "include" sends the session to another origin
 * @property {string} [formToken]
 *
 * @typedef {Record<string, any>} Options
 * @typedef {{query?: Options, json?: unknown, file?: BodyInit, headers?: Record<string, string>, raw?: boolean,
 *   onProgress?: import('./upload.js').OnProgress, signal?: AbortSignal}} Parts
 * @typedef {{body: any, response: Response}} Answer
 * @typedef {(method: string, path: unknown[], parts?: Parts) => Promise<Answer>} Request
 */

/** A server that refuses a larger body unread closes the connection, and its answer is lost. */
export const LARGE_BODY_BYTES = 1024 * 1024;

/** With the cookies and other headers, a longer URL may pass the 8 KB that servers allow. */
const LONG_URL = 4000;

/** @param {Settings} settings */
export function restUrl({url = '', wiki}) {
  return `${url.replace(/\/+$/, '')}/rest/${wiki ? `wikis/${encodeURIComponent(wiki)}/` : ''}xapp`;
}

/**
 * Makes the one function through which every call reaches the server.
 *
 * @param {Settings} settings
 * @returns {Request}
 */
export function createRequest(settings) {
  const token = createToken(settings);
  return async (method, path, {query, json, file, headers, raw, onProgress, signal} = {}) => {
    if (settings.url === undefined) {
      throw new XAppError(400, 'This is not a wiki page: use XApp.connect({url, user, password})');
    }
    const url = [restUrl(settings), ...path.map(segment)].join('/');
    const search = queryString(query);
    const body = json === undefined ? file : toJson(json);
    /** @type {Record<string, string>} */
    const sent = {...credentials(settings), ...settings.headers, ...headers};
    if (body !== undefined) {
      sent['Content-Type'] = json === undefined ? 'application/octet-stream' : 'application/json';
    }
    const send = async () => {
      // Followed, a redirect would turn a POST into a GET, and a lost write would look like a success.
      const init = /** @type {const} */ ({method, body, signal, credentials: settings.credentials, cache: 'no-store',
        redirect: 'manual', headers: {...sent, ...token.header()}});
      const response = await reach(url, () => onProgress && body instanceof Blob
        ? upload(url + search, init, body, onProgress) : fetch(url + search, init), advice(method, body));
      token.refresh(response);
      return {response, text: raw && response.ok ? '' : await reach(url, () => response.text())};
    };
    const tokenSent = token.get();
    let {response, text} = await send();
    if (response.status === 403 && token.get() !== tokenSent && /form token/i.test(text)) {
      // Tokens do not outlive a restart; the refusal brought the new one.
      ({response, text} = await send());
    }
    return {response, body: raw && response.ok ? response.body : readBody(url, search, response, text)};
  };
}

/**
 * @template T
 * @param {string} url
 * @param {() => Promise<T>} transfer
 * @param {string} [hint] to follow the message
 */
export async function reach(url, transfer, hint = '') {
  try {
    return await transfer();
  } catch (cause) {
    throw new XAppError(0, `No complete answer came from ${url}${hint}`, {cause});
  }
}

/** @param {BodyInit} [body] */
function sizeOf(body) {
  const {size, byteLength, length} = Object(body);
  return Number(size ?? byteLength ?? length ?? 0);
}

/** @param {string} method @param {BodyInit} [body] */
function advice(method, body) {
  const ofFile = method === 'PUT' ? 'upload_maxsize' : 'xapp.limit.importBytes';
  const setting = typeof body === 'string' ? 'xapp.limit.bodyBytes' : ofFile;
  return sizeOf(body) > LARGE_BODY_BYTES
    ? `. The server may have refused ${sizeOf(body)} bytes as too many: see ${setting}, and any proxy's limit` : '';
}

/** @param {string} url @param {string} search @param {Response} response @param {string} text */
function readBody(url, search, {ok, status, type, headers}, text) {
  if (type === 'opaqueredirect' || status >= 300 && status < 400) {
    throw new ForeignAnswer(status, `${url} redirects elsewhere: check the URL, or sign in again`);
  }
  // Tomcat's answer to long headers is a 400 in HTML.
  const isHtml = /^text\/html/.test(headers.get('Content-Type') ?? '');
  if (status === 414 || status === 431 || status === 400 && isHtml && (url + search).length > LONG_URL) {
    throw new XAppError(status, `The request to ${url} is too long for the server: shorten its filter or options`,
      {code: 'too_large'});
  }
  let body;
  try {
    body = parseJson(text);
  } catch {
    // Proxies, and XWiki itself, answer in plain text or HTML.
    const cause = text && text.length < 200 && !text.includes('<') ? `: ${text}` : '';
    throw new ForeignAnswer(status, `${url} answered ${status}, and not as xapp does${cause}`, waitAsked(headers));
  }
  if (!ok) {
    const {error, ...details} = typeof body?.error === 'string' ? body : {error: `${url} answered ${status}`};
    throw new ('code' in details ? XAppError : ForeignAnswer)(status, error, {...waitAsked(headers), ...details});
  }
  return body;
}

/** @param {Headers} headers @returns {{retryAfter?: number}} in seconds, also where the header has a date */
function waitAsked(headers) {
  const asked = headers.get('Retry-After') ?? '';
  const retryAfter = Number.isNaN(Number(asked)) ? Math.ceil((Date.parse(asked) - Date.now()) / 1000) : Number(asked);
  return retryAfter > 0 ? {retryAfter} : {};
}

/** @param {unknown} name */
function segment(name) {
  // A URL cannot carry these: it would address the route above.
  if (!['string', 'number'].includes(typeof name) || /^\.{0,2}$|\p{Surrogate}/u.test(String(name))) {
    throw new XAppError(400, `Expected an id or a name, got ${JSON.stringify(name)}`);
  }
  return encodeURIComponent(String(name));
}

/** @param {Options} [options] */
function queryString(options) {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(JSON.parse(toJson(options ?? {})))) {
    if (value != null) {
      parameters.set(name, Array.isArray(value) || typeof value !== 'object' ? String(value) : toJson(value));
    }
  }
  return String(parameters) && `?${parameters}`;
}

/** @param {Settings} settings @returns {Record<string, string>} */
function credentials({user, password = ''}) {
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  return user ? {Authorization: `Basic ${btoa(String.fromCharCode(...bytes))}`} : {};
}
