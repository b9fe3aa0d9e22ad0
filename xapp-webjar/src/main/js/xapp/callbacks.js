/**
 * Lets an asynchronous function take a last `function (err, result)` in place of returning its Promise.
 *
 * @template {any[]} A
 * @template R
 * @param {(...args: A) => Promise<R>} call
 * @returns {((...args: A) => Promise<R>) & ((...args: [...unknown[], (err: any, result: R) => void]) => void)}
 */
export function withCallback(call) {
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
export function hide(target, properties) {
  for (const key of Reflect.ownKeys(properties)) {
    Object.defineProperty(target, key, {value: Reflect.get(properties, key), writable: true, configurable: true});
  }
  return /** @type {T & P} */ (target);
}
