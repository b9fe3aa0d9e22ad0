import {hide, withCallback} from './callbacks.js';
import {XAppError} from './errors.js';
import {isItem} from './item.js';
import {readInTime} from './poll.js';
import {reviveItems, toList} from './results.js';

/**
 * @typedef {{name: string, type: string, required?: boolean, default?: unknown} & Record<string, any>} Parameter
 * @typedef {{name: string, description?: string, parameters: Parameter[], result?: string, readOnly: boolean}} Method
 */

/** What the language and frameworks look for on any object. A method of such a name is reached through `call`. */
const PROBED_NAMES = /^(then|toJSON|length|cloneNode|nodeName|nodeType|__.*|\$.*)$/;

/** What an app had in 1.0, and so no method can hide. The list never grows. */
const FIRST_NAMES = ['id', 'title', 'className', 'getSchema', 'getValues', 'getItems', 'getItem', 'newItem',
  'storeItem', 'deleteItem', 'getHistory', 'revertItem', 'aggregate', 'batch', 'exportItems', 'importItems',
  'getImport', 'getMethods', 'call'];

/** The later built-ins that give an async iterator, which a loop needs at once. */
const ITERATOR_NAMES = ['eachItem'];

/** A declaration can change at any time, but a loop of calls need not ask each time. */
const KNOWN_FOR_MS = 2000;

/** @type {WeakMap<object, object>} */
const builtInApps = new WeakMap();

/**
 * The app without its declared methods, to reach a built-in call that one of them hides.
 *
 * @template {object} T
 * @param {T} app
 * @returns {T}
 */
export function builtIn(app) {
  if (!builtInApps.has(app)) {
    throw new XAppError(400, 'builtIn takes an app from getApp');
  }
  return /** @type {T} */ (builtInApps.get(app));
}

/**
 * Calls back with an error that also reads as an answer of the feed: no changes, and more to come. No program for 1.0
 * looks for those keys on an error, so a callback that does is a watcher.
 *
 * @param {(error: any) => unknown} callback
 * @param {object} error
 * @returns {Promise<void>} fulfilled once the callback has read one of them and has ended; else never
 */
function offerAsAnswer(callback, error) {
  let isRead = false;
  /** @type {unknown} */
  let outcome;
  // Inherited, since loggers read all of an error's own keys.
  const answer = Object.create(Object.getPrototypeOf(error));
  Object.setPrototypeOf(error, answer);
  return new Promise(resolve => {
    for (const [key, value] of Object.entries({changes: [], next: undefined, more: true, reset: false})) {
      Object.defineProperty(answer, key, {get() {
        isRead = true;
        resolve(undefined);
        return value;
      }});
    }
    // As in withCallback, what is thrown here is an ordinary uncaught error. Only a watch outlasts it.
    queueMicrotask(() => {
      try {
        outcome = callback(error);
      } catch (thrown) {
        if (!isRead) {
          throw thrown;
        }
        console.error(thrown);
      }
    });
  }).then(() => outcome).then(() => undefined, console.error);
}

/**
 * The calls to the methods that an app declares.
 *
 * @param {import('./client.js').Request} request relative to the app
 */
export function createMethods(request) {
  /** @type {Method[]} */
  let known = [];
  let knownUntil = 0;

  /** @param {AbortSignal} [signal] @returns {Promise<Method[]>} */
  async function list(signal) {
    known = (await request('GET', ['methods'], {signal})).body;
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

  /** @param {string} name @param {AbortSignal} [signal] */
  async function isDeclared(name, signal) {
    return (performance.now() < knownUntil ? known : await list(signal)).some(method => method.name === name);
  }

  /**
   * A call that is a built-in's iterator to a loop, and otherwise the Promise of the declared method of that name. A
   * program for 1.0 never loops over that Promise, so it still reaches its method, even if it awaits nothing.
   *
   * @param {string} name
   * @param {unknown[]} values
   * @param {AsyncIterableIterator<unknown>} iterator one that does nothing until it is read
   */
  function iterateOrCall(name, values, iterator) {
    let looped = false;
    const forLoop = () => {
      looped = true;
      // The loop meets any failure itself.
      called.catch(() => undefined);
      return iterator;
    };
    /** @type {Promise<unknown>} */
    const called = Promise.resolve().then(async () =>
      !looped && await isDeclared(name) && !looped ? callByPosition(name, values) : iterator);
    return hide(called,
      {[Symbol.asyncIterator]: forLoop, next: () => forLoop().next(), return: () => forLoop().return?.()});
  }

  /**
   * `watch(callback)` is also how a program for 1.0 calls a declared `watch` with no argument. So it gives a function
   * that stops at once, and then asks which of the two is meant. It asks only once: a declared method may write, and
   * must not do so long after its call.
   *
   * @param {(callback: any) => () => void} watch the built-in
   * @param {(err: any, result?: unknown) => unknown} callback
   */
  function watchOrCall(watch, callback) {
    const stopping = new AbortController();
    const {signal} = stopping;
    const startBuiltIn = () => signal.aborted || signal.addEventListener('abort', watch(callback));
    readInTime(reading => isDeclared('watch', reading), signal).then(
      declared => declared && !signal.aborted ? withCallback(() => call('watch'))(callback) : startBuiltIn(),
      error => offerAsAnswer(given => signal.aborted || callback(given), error).then(startBuiltIn));
    return () => stopping.abort();
  }

  /**
   * An app is at hand before the server has said which methods it has, so any other name is taken for one. A
   * built-in that 1.0 did not have runs only once the server has said that no method has its name.
   *
   * @template {object} T
   * @param {T} app
   * @returns {T}
   */
  function addTo(app) {
    /** @type {Set<string | symbol>} with what the caller has put on the app */
    const ownNames = new Set(FIRST_NAMES);
    /** @param {string} name @param {unknown[]} values */
    const run = async (name, values) => name in app && !await isDeclared(name)
      ? Object(app)[name](...values) : callByPosition(name, values);
    /** @param {string} name @param {unknown[]} values */
    const start = (name, values) => ITERATOR_NAMES.includes(name)
      ? iterateOrCall(name, values, Object(app)[name](...values)) : run(name, values);
    /** @param {string} name @returns {(...values: any[]) => unknown} */
    const named = name => (...values) => {
      if (name !== 'watch' || typeof values[0] !== 'function') {
        return withCallback((...given) => start(name, given))(...values);
      }
      // No declared method takes a function before another argument.
      return values.length > 1 ? Object(app).watch(...values) : watchOrCall(Object(app).watch, values[0]);
    };
    const withMethods = new Proxy(app, {
      get: (_, name) => typeof name === 'symbol' || ownNames.has(name) || name in Object.prototype
        || PROBED_NAMES.test(name) ? Reflect.get(app, name) : named(name),
      defineProperty(_, name, descriptor) {
        ownNames.add(name);
        return Reflect.defineProperty(app, name, descriptor);
      },
      deleteProperty(_, name) {
        ownNames.delete(name);
        return Reflect.deleteProperty(app, name);
      }
    });
    builtInApps.set(withMethods, app).set(app, app);
    return withMethods;
  }

  return {list: () => list(), call, addTo};
}
