import {withCallback} from './callbacks.js';
import {XAppError} from './errors.js';
import {isItem} from './item.js';
import {reviveItems, toList} from './results.js';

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
export function createMethods(request) {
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
