/* The xapp module, for RequireJS and Node. GNU Lesser General Public License 2.1. */
(function (factory) {
  if (typeof define === 'function' && define.amd) {
    define([], factory);
  } else if (typeof module === 'object' && module.exports) {
    module.exports = factory();
  } else {
    globalThis.XApp = factory();
  }
})(function () {
'use strict';









/**
 * @typedef {import('./client.js').Options} Options
 * @typedef {{type: string, label: string} & Record<string, any>} Field
 * @typedef {{version: string, date: number, author: string, comment: string,
 *   changes: Record<string, {from: unknown, to: unknown}>}} Version
 * @typedef {ReturnType<typeof createApp>} App
 */

/**
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 */
function createApp(request, appId) {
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
    const stored = target === null ? request('POST', ['items'], {json: data})
      : request('PUT', ['items', target], {json: data});
    return toItem((await stored).body, appId);
  }

  /** @param {Options} [options] */
  async function getItems(options) {
    const {body, response} = await request('POST', ['query'], {json: options ?? {}});
    return toList(body.map((/** @type {unknown} */ envelope) => toItem(envelope, appId)), response);
  }

  /** @param {Options} [options] */
  async function exportItems(options) {
    const {body, response} = await request('GET', ['export'], {query: options, raw: true});
    return toExport(body, response);
  }

  /** @param {Blob | BufferSource | ReadableStream | string} source @param {Options} [options] */
  async function importItems(source, options) {
    const file = source instanceof ReadableStream ? await new Response(source).blob() : source;
    const isBytes = file instanceof Blob || file instanceof ArrayBuffer || ArrayBuffer.isView(file);
    if (!isBytes && typeof file !== 'string') {
      throw new XAppError(400, 'importItems takes the content of a file: a File, a Blob, bytes, a stream or text');
    }
    return createJob(request, (await request('POST', ['import'], {query: options, file})).body);
  }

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
    getItems: withCallback(getItems),
    getItem: withCallback(/** @param {string} id @param {Options} [options] */
      async (id, options) => toItem(await get(['items', id], options), appId)),
    newItem: () => createItem({id: null, new: true, data: {}, doc: {}}),
    storeItem: withCallback(storeItem),
    deleteItem: withCallback(/** @param {string} id @returns {Promise<{}>} */
      async id => (await request('DELETE', ['items', id])).body),
    getHistory: withCallback(/** @param {string} id @param {Options} [options] @returns {Promise<Version[]>} */
      (id, options) => get(['items', id, 'history'], options)),
    revertItem: withCallback(/** @param {string} id @param {string} version */
      async (id, version) => toItem((await request('POST', ['items', id, 'revert'], {json: {version}})).body, appId)),
    aggregate: withCallback(/** @param {Options} [options] @returns {Promise<Record<string, any>[]>} */
      options => get(['aggregate'], options)),
    batch: withCallback(/** @param {object[]} operations @returns {Promise<any[]>} */
      async operations => reviveItems((await request('POST', ['batch'], {json: operations ?? null})).body)),
    exportItems: withCallback(exportItems),
    importItems: withCallback(importItems),
    getImport: withCallback(/** @param {string} job */ async job => createJob(request, await get(['import', job]))),
    getMethods: withCallback(methods.list),
    call: withCallback(methods.call)
  });
}
/**
 * Lets an asynchronous function take a last `function (err, result)` in place of returning its Promise.
 *
 * @template {any[]} A
 * @template R
 * @param {(...args: A) => Promise<R>} call
 * @returns {((...args: A) => Promise<R>) & ((...args: [...unknown[], (err: any, result: R) => void]) => void)}
 */
function withCallback(call) {
  return /** @returns {any} */ (/** @type {any} */ ...args) => {
    if (typeof args.at(-1) !== 'function') {
      return call(...args);
    }
    const callback = args.pop();
    // Outside the chain, what the callback throws is an ordinary uncaught error, and cannot call it again.
    call(...args).then(result => queueMicrotask(() => callback(null, result)),
      error => queueMicrotask(() => callback(error)));
    return undefined;
  };
}

/**
 * Adds properties that loops and JSON do not see.
 *
 * @template T, P
 * @param {T} target
 * @param {P & object} properties
 * @returns {T & P}
 */
function hide(target, properties) {
  for (const key of Reflect.ownKeys(properties)) {
    Object.defineProperty(target, key, {value: Reflect.get(properties, key), writable: true, configurable: true});
  }
  return /** @type {T & P} */ (target);
}




/**
 * @typedef {object} Settings
 * @property {string} [url] the wiki's web root, as in `https://example.org/xwiki`
 * @property {string} [wiki] the id of a wiki of the farm
 * @property {string} [page] the reference of the current page
 * @property {string} [user]
 * @property {string} [password]
 * @property {Record<string, string>} [headers] sent with every request
 * @property {string} [formToken]
 *
 * @typedef {Record<string, any>} Options
 * @typedef {{query?: Options, json?: unknown, file?: BodyInit, headers?: Record<string, string>, raw?: boolean}} Parts
 * @typedef {{body: any, response: Response}} Answer
 * @typedef {(method: string, path: unknown[], parts?: Parts) => Promise<Answer>} Request
 */

/** @param {Settings} settings */
function restUrl({url = '', wiki}) {
  return `${url.replace(/\/+$/, '')}/rest/${wiki ? `wikis/${encodeURIComponent(wiki)}/` : ''}xapp`;
}

/**
 * Makes the one function through which every call reaches the server.
 *
 * @param {Settings} settings
 * @returns {Request}
 */
function createRequest(settings) {
  const token = createToken(settings);
  return async (method, path, {query, json, file, headers, raw} = {}) => {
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
      const response = await reach(url, () => fetch(url + search,
        {method, body, cache: 'no-store', redirect: 'manual', headers: {...sent, ...token.header()}}));
      token.refresh(response);
      return {response, text: raw && response.ok ? '' : await reach(url, () => response.text())};
    };
    const tokenSent = token.get();
    let {response, text} = await send();
    if (response.status === 403 && token.get() !== tokenSent && /form token/i.test(text)) {
      // Tokens do not outlive a restart; the refusal brought the new one.
      ({response, text} = await send());
    }
    return {response, body: raw && response.ok ? response.body : readBody(url, response, text)};
  };
}

/**
 * @template T
 * @param {string} url
 * @param {() => Promise<T>} transfer
 */
async function reach(url, transfer) {
  try {
    return await transfer();
  } catch (cause) {
    throw new XAppError(0, `No complete answer came from ${url}`, {cause});
  }
}

/** @param {string} url @param {Response} response @param {string} text */
function readBody(url, {ok, status, type}, text) {
  if (type === 'opaqueredirect' || status >= 300 && status < 400) {
    throw new XAppError(status, `${url} redirects elsewhere: check the URL, or sign in again`);
  }
  if (status === 414 || status === 431) {
    throw new XAppError(status, `The request to ${url} is too long for the server: shorten its filter or options`);
  }
  let body;
  try {
    body = parseJson(text);
  } catch {
    // Proxies, and XWiki itself, answer in plain text or HTML.
    const cause = text && text.length < 200 && !text.includes('<') ? `: ${text}` : '';
    throw new XAppError(status, `${url} answered ${status}, and not as xapp does${cause}`);
  }
  if (!ok) {
    const {error, ...details} = typeof body?.error === 'string' ? body : {error: `${url} answered ${status}`};
    throw new XAppError(status, error, details);
  }
  return body;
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
/** @type {Record<number, string>} */
const CODE_BY_STATUS = {
  400: 'bad_request', 401: 'unauthenticated', 403: 'forbidden', 404: 'not_found', 405: 'bad_request', 409: 'conflict',
  412: 'precondition_failed', 413: 'too_large', 414: 'too_large', 415: 'unsupported_media_type', 422: 'invalid',
  431: 'too_large'
};

/** What every call fails with. The other keys of the server's answer, such as `position`, are copied onto it. */
class XAppError extends Error {
  /**
   * @param {number} status the HTTP status; 0 when no answer came
   * @param {string} message
   * @param {Record<string, unknown>} [details]
   */
  constructor(status, message, details) {
    super(message);
    this.name = 'XAppError';
    this.status = status;
    this.code = status === 0 ? 'network' : CODE_BY_STATUS[status] ?? 'internal';
    /** @type {Record<string, {code: string, message: string}>} */
    this.fields = {};
    Object.assign(this, details);
  }
}



/*
 * An item's own enumerable properties are its fields, so frameworks treat it as a plain object. The envelope as read
 * is on a prototype of its own, which is what angular.copy hands on to a copy.
 */

/**
 * @typedef {Record<string, any>} Values
 * @typedef {{id: string | null, new: boolean, data: Values, doc: Values, expanded?: Values, source?: string}} Envelope
 *   `source` is the id by which its app was asked for it, where the item is known to be of that app
 * @typedef {{doc: Values, shadowed: Values}} Edits what can change and is not an enumerable property
 * @typedef {Envelope & {get(name: string): any, set(name: string, value: unknown): void, toJSON(): Envelope}
 *   & Record<string | symbol, any>} Item
 */

const READ = Symbol('as read');
const EDITS = Symbol('edits');
const OWN_NAMES = new Set(['id', 'new', 'data', 'doc', 'expanded', 'get', 'set', 'toString', 'toJSON', '__proto__']);

/** @type {WeakMap<object, Values>} */
const dataViews = new WeakMap();

/** @type {ThisType<Item>} */
const ITEM = {
  get id() {
    return this[READ].id;
  },
  get new() {
    return this[READ].new;
  },
  get expanded() {
    return this[READ].expanded;
  },
  get doc() {
    return this[EDITS].doc;
  },
  get data() {
    // AngularJS watches by identity.
    return dataViews.get(this) ?? dataViews.set(this, dataView(this)).get(this);
  },
  /** @param {string} name */
  get(name) {
    const holder = holderOf(this, name);
    const value = holder[name];
    return Object.hasOwn(holder, name) ? value : undefined;
  },
  /** @param {string} name @param {unknown} value */
  set(name, value) {
    holderOf(this, name)[name] = value;
  },
  toJSON() {
    const expanded = Object.keys(this[READ].expanded).length ? {expanded: this.expanded} : {};
    return {id: this.id, new: this.new, data: {...this.data}, doc: {...this.doc}, ...expanded};
  },
  toString() {
    return JSON.stringify({...this.data}, (key, value) => typeof value === 'bigint' ? String(value) : value, 2);
  }
};
for (const [name, {get, value}] of Object.entries(Object.getOwnPropertyDescriptors(ITEM))) {
  // Not even for...in sees them. Without a setter, what is assigned would be dropped in silence.
  Object.defineProperty(ITEM, name, {enumerable: false, get: get ?? (() => value), set() {
    throw new XAppError(400, `An item's ${name} cannot be assigned; for a field of that name use set`);
  }});
}

/** @param {Envelope} envelope @returns {Item} */
function createItem(envelope) {
  const item = Object.create(prototypeFor(envelope, {doc: {}, shadowed: {}}));
  reset(item, envelope);
  return item;
}

/** @param {unknown} value @returns {value is Item} */
function isItem(value) {
  return Object.prototype.isPrototypeOf.call(ITEM, Object(value));
}

/**
 * Gives the item the envelope's values, as its current ones and as those it was read with.
 *
 * @param {Item} item
 * @param {Envelope} envelope
 */
function reset(item, envelope) {
  const {data, doc} = envelope;
  // Assigned, not defined, so that Vue sees the change.
  item[READ] = {...envelope, doc: doc ?? {}, expanded: envelope.expanded ?? {}};
  for (const name of fieldNames(item).filter(field => !Object.hasOwn(data, field))) {
    delete item.data[name];
  }
  Object.assign(item.data, copyValues(data));
  Object.assign(item.doc, doc);
}

/** @param {Values} values @returns {Values} a copy that shares no list or date with the original */
function copyValues(values) {
  const copy = (/** @type {unknown} */ value) =>
    Array.isArray(value) ? [...value] : value instanceof Date ? new Date(value) : value;
  return Object.assign(Object.create(null), Object.fromEntries(Object.entries(values).map(([k, v]) => [k, copy(v)])));
}

/** @param {Envelope} read @param {Edits} edits those of the item that has this prototype first */
function prototypeFor(read, edits) {
  return Object.create(ITEM, {
    [READ]: {
      get: () => read,
      // A new prototype, since copies share the old one and must keep what they were read with.
      set(envelope) {
        Object.setPrototypeOf(this, prototypeFor(envelope, this[EDITS]));
      }
    },
    [EDITS]: {
      // Reached once by each item, which then has edits of its own.
      get() {
        return hide(this, {[EDITS]: {doc: {...edits.doc}, shadowed: copyValues(edits.shadowed)}})[EDITS];
      }
    }
  });
}

/** @param {Item} item @param {string} name @returns {Values} */
function holderOf(item, name) {
  return OWN_NAMES.has(name) ? item[EDITS].shadowed : item;
}

/** @param {Item} item @returns {string[]} in the class's order */
function fieldNames(item) {
  const names = [...Object.keys(item[READ].data), ...Object.keys(item), ...Object.keys(item[EDITS].shadowed)];
  return [...new Set(names)].filter(name => hasField(item, name));
}

/** @param {Item} item @param {string | symbol} name @returns {name is string} */
function hasField(item, name) {
  return typeof name === 'string' && !name.startsWith('$$') && Object.hasOwn(holderOf(item, name), name);
}

/** @param {Item} item @returns {Values} every field, whatever its name, read from and written to the item */
function dataView(item) {
  return new Proxy(item, {
    get(_, name) {
      const value = typeof name === 'string' ? item.get(name) : undefined;
      return hasField(item, name) ? value : Reflect.get(Object.prototype, name);
    },
    set: (_, name, value) => Reflect.set(holderOf(item, String(name)), name, value),
    deleteProperty: (_, name) => Reflect.deleteProperty(holderOf(item, String(name)), name),
    has: (_, name) => hasField(item, name),
    ownKeys: () => fieldNames(item),
    getOwnPropertyDescriptor: (_, name) => hasField(item, name)
      ? {value: item.get(name), writable: true, enumerable: true, configurable: true} : undefined,
    getPrototypeOf: () => Object.prototype
  });
}


/**
 * @typedef {object} JobStatus
 * @property {string} id
 * @property {'running' | 'done' | 'failed' | 'cancelled'} state
 * @property {number} done
 * @property {number | null} total
 * @property {number} created
 * @property {number} updated
 * @property {number} unchanged
 * @property {{header: string, field: string | null}[]} [columns]
 * @property {{row?: number, field?: string, code: string, message: string}[]} errors
 *
 * @typedef {ReturnType<typeof createJob>} Job
 */

const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 1000;

/**
 * An import: its status as last read, and the calls that read it again. Each gives a copy of the status.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {JobStatus} status
 */
function createJob(request, status) {
  const job = {...status};
  /** @param {string} method @returns {Promise<JobStatus>} */
  const update = async method => ({...Object.assign(job, (await request(method, ['import', job.id])).body)});

  /** @param {{onProgress?: (status: JobStatus) => void}} [options] */
  async function join(options) {
    for (let pause = FIRST_POLL_MS; job.state === 'running'; pause = Math.min(pause * 2, LONGEST_POLL_MS)) {
      options?.onProgress?.({...job});
      await new Promise(resolve => setTimeout(resolve, pause));
      await update('GET');
    }
    options?.onProgress?.({...job});
    return {...job};
  }

  return hide(job, {
    getStatus: withCallback(() => update('GET')),
    cancel: withCallback(() => update('DELETE')),
    join: withCallback(join)
  });
}


const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/**
 * As JSON.parse, but a whole number that a double cannot hold comes as its digits.
 *
 * @param {string} text
 * @returns {any}
 */
function parseJson(text) {
  const keepDigits = (/** @type {string} */ token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, keepDigits) : text);
}

/**
 * As JSON.stringify, but for what that would throw on, or turn into null or `{}`, which clear a field or a filter.
 *
 * @param {unknown} root
 * @returns {string}
 */
function toJson(root) {
  return JSON.stringify(root, function (key, serialized) {
    const value = this[key] instanceof Date ? this[key].getTime() : serialized;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw unsendable(key, this[key] instanceof Date ? 'Not a valid date' : `Expected a number, got ${value}`);
    }
    if (key.startsWith('$$')) {
      // AngularJS marks the objects that it shows.
      return undefined;
    }
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (kind === 'Set' || kind === 'Map') {
      return kind === 'Set' ? Array.from(value) : Object.fromEntries(value);
    }
    if (value && typeof value === 'object' && kind !== 'Object' && kind !== 'Array') {
      throw unsendable(key, `Expected plain data, got a ${kind}`);
    }
    return typeof value === 'bigint' ? String(value) : value;
  });
}

/** @param {string} key empty for the whole of a body @param {string} message */
function unsendable(key, message) {
  return key ? new XAppError(422, `${key}: ${message}`, {fields: {[key]: {code: 'type', message}}})
    : new XAppError(400, message);
}





/**
 * @typedef {{name: string, type: string, required?: boolean, default?: unknown} & Record<string, any>} Parameter
 * @typedef {{name: string, description?: string, parameters: Parameter[], result?: string, readOnly: boolean}} Method
 */

/** What the language and frameworks look for on any object. A method of such a name is reached through `call`. */
const PROBED_NAMES = /^(then|toJSON|length|cloneNode|nodeName|nodeType|__.*|\$.*)$/;

/** A declaration can change at any time, but a loop of calls need not ask each time. */
const KNOWN_FOR_MS = 2000;

/**
 * The calls to the methods that an app declares.
 *
 * @param {import('./client.js').Request} request relative to the app
 */
function createMethods(request) {
  /** @type {Method[]} */
  let known = [];
  let knownUntil = 0;

  /** @returns {Promise<Method[]>} */
  async function list() {
    known = (await request('GET', ['methods'])).body;
    knownUntil = performance.now() + KNOWN_FOR_MS;
    return known;
  }

  /** @param {string} name @param {Record<string, unknown>} [args] @returns {Promise<any>} */
  async function call(name, args) {
    const {body, response} = await request('POST', ['methods', name], {json: args ?? {}});
    const result = reviveItems(body);
    return Array.isArray(result) && result.every(member => isItem(member)) ? toList(result, response) : result;
  }

  /** @param {string} name @param {unknown[]} values */
  async function callByPosition(name, values) {
    const declared = (/** @type {Method[]} */ methods) => methods.find(method => method.name === name)?.parameters;
    let parameters = declared(performance.now() < knownUntil ? known : []) ?? [];
    if (values.length > parameters.length) {
      const current = declared(await list());
      if (current && values.length > current.length) {
        throw new XAppError(400, `${name} takes at most ${current.length} arguments, and got ${values.length}`);
      }
      // The server words the error for a method that does not exist.
      parameters = current ?? [];
    }
    return call(name, Object.fromEntries(parameters.map((parameter, i) => [parameter.name, values[i]])));
  }

  /**
   * An app is at hand before the server has said which methods it has, so any other name is taken for one.
   *
   * @template {object} T
   * @param {T} app
   * @returns {T}
   */
  function addTo(app) {
    return new Proxy(app, {
      get: (target, name) => typeof name === 'symbol' || name in target || PROBED_NAMES.test(name)
        ? Reflect.get(target, name) : withCallback((...values) => callByPosition(name, values))
    });
  }

  return {list, call, addTo};
}




/**
 * @typedef {import('./item.js').Item[] & {total: number | null, next: string | null}} ItemList
 * @typedef {ReadableStream<Uint8Array> & {fileName: string, contentType: string, blob(): Promise<Blob>,
 *   text(): Promise<string>}} Export
 */

const ENVELOPE_KEYS = ['id', 'new', 'data', 'doc', 'expanded'];

/** @param {any} envelope @param {string} [source] */
function toItem(envelope, source) {
  return createItem({...envelope, source, expanded: reviveItems(envelope.expanded)});
}

/** @param {any} value a result @returns {any} the same, with an item for each envelope in it */
function reviveItems(value) {
  if (value === null || typeof value !== 'object') {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(member => reviveItems(member));
  }
  const isEnvelope = 'id' in value && typeof value.new === 'boolean' && value.data && typeof value.data === 'object'
    && Object.keys(value).every(key => ENVELOPE_KEYS.includes(key));
  return isEnvelope ? toItem(value) : Object.fromEntries(Object.entries(value).map(([k, v]) => [k, reviveItems(v)]));
}

/** @param {any[]} members @param {Response} response @returns {ItemList} */
function toList(members, {headers}) {
  const total = headers.get('X-Total-Count');
  return hide(members, {total: total === null ? null : Number(total), next: headers.get('X-Next-Cursor')});
}

/** @param {ReadableStream<Uint8Array>} stream @param {Response} response @returns {Export} */
function toExport(stream, response) {
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const encodedName = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return hide(stream, {
    fileName: encodedName ? decodeURIComponent(encodedName) : /filename="([^"]*)"/.exec(disposition)?.[1] ?? 'items',
    contentType: response.headers.get('Content-Type') ?? '',
    blob: () => reach(response.url, () => response.blob()),
    text: () => reach(response.url, () => response.text())
  });
}




/**
 * @typedef {import('./item.js').Item} Item
 * @typedef {import('./item.js').Values} Values
 */

/** @type {WeakMap<Item, Promise<unknown>>} */
const lastStores = new WeakMap();

/**
 * Stores what changed since the item was read, and refreshes it.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {string} appId
 * @param {Item} item
 */
function storeChanges(request, appId, item) {
  // One at a time, or a double click would conflict with itself, or create the item twice.
  const run = () => sendChanges(request, appId, item);
  const store = lastStores.get(item)?.then(run, run) ?? run();
  lastStores.set(item, store);
  return store;
}

/** @param {import('./client.js').Request} request @param {string} appId @param {Item} item */
async function sendChanges(request, appId, item) {
  /** @type {Required<import('./item.js').Envelope>} */
  const read = item[READ];
  const sent = {data: copyValues(item.data), doc: copyValues(item.doc)};
  const json = {data: differences(sent.data, read.data), doc: differences(sent.doc, read.doc)};
  if (!read.new && read.source !== appId) {
    await checkApp(request, appId, read);
  }
  const {body: stored} = await (read.new ? create(request, read.id, json)
    : request('PATCH', ['items', read.id], {json: {...json, was: lastSeen(json, read)}}));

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

/** @param {import('./client.js').Request} request @param {string | null} id @param {object} json */
async function create(request, id, json) {
  if (id === null) {
    return request('POST', ['items'], {json});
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
const TOKEN_HEADER = 'XWiki-Form-Token';

/**
 * Where the form token is kept. On a wiki page that is the page itself: XWiki adds its token to every request to its
 * origin, so a second one would spoil the header, and a new one must go where XWiki reads it.
 *
 * @param {import('./client.js').Settings} settings
 */
function createToken({url, user, headers, formToken}) {
  const page = globalThis.document?.documentElement.dataset;
  const isSentByPage = page?.xwikiFormToken && new URL(url ?? '', location.href).origin === location.origin;
  // Tokens are per user: another user's must not replace that of the page.
  const holder = isSentByPage && !user && !headers ? page : {xwikiFormToken: formToken};
  return {
    get: () => holder.xwikiFormToken,
    /** @returns {Record<string, string>} */
    header: () => holder.xwikiFormToken && !isSentByPage ? {[TOKEN_HEADER]: holder.xwikiFormToken} : {},
    /** @param {Response} response */
    refresh(response) {
      holder.xwikiFormToken = response.headers.get(TOKEN_HEADER) ?? holder.xwikiFormToken;
    }
  };
}





/**
 * @typedef {import('./client.js').Settings} Settings
 * @typedef {{id: string, title: string, className: string | null}} AppSummary
 * @typedef {ReturnType<typeof createXApp>} XApp
 */

/** @returns {Settings} what the wiki page says of itself; nothing anywhere else */
function pageSettings() {
  const page = globalThis.document?.documentElement.dataset;
  const xwiki = Reflect.get(globalThis, 'XWiki');
  return page && xwiki ? {url: xwiki.contextPath, wiki: page.xwikiWiki ?? xwiki.currentWiki,
    page: page.xwikiDocument, formToken: page.formToken} : {};
}

/** @param {Settings} settings */
function createXApp(settings) {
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
    getApps: withCallback(/** @param {{all?: boolean}} [options] @returns {Promise<AppSummary[]>} */
      async options => (await request('GET', [], {query: options})).body),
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

return createXApp(pageSettings());
});
