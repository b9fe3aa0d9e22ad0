import {ref, shallowReactive, watchEffect} from './runtime.js';

/**
 * @template T
 * @typedef {object} Task
 * @property {boolean} busy
 * @property {import('./runtime.js').Failure | null} error
 * @property {T | undefined} result
 * @property {(work: () => Promise<T>) => Promise<void>} run
 * @property {() => void} [retry]
 */

/** Counts the writes made from the explorer, so that what shows data can follow them. */
export const writes = ref(0);

/**
 * The state of a call to the server. Of several runs only the latest counts.
 *
 * @template T
 * @returns {Task<T>}
 */
export function useTask() {
  let latest = 0;
  /** @type {Task<T>} */
  const task = shallowReactive({
    busy: false,
    error: null,
    result: undefined,
    async run(work) {
      const turn = ++latest;
      Object.assign(task, {busy: true, error: null});
      const outcome = await work().then(result => ({result}), error => {
        if (!error.code) {
          console.error(error);
        }
        return {error, result: undefined};
      });
      if (turn === latest) {
        Object.assign(task, outcome, {busy: false});
      }
    }
  });
  return task;
}

/**
 * A task that runs at once, and again whenever what it read before its first `await` changes.
 *
 * @template T
 * @param {() => Promise<T>} load
 * @param {{followWrites?: boolean}} [options]
 * @returns {Task<T>}
 */
export function useLoad(load, {followWrites} = {}) {
  /** @type {Task<T>} */
  const task = useTask();
  task.retry = () => task.run(load);
  watchEffect(() => {
    if (followWrites) {
      void writes.value;
    }
    task.run(load);
  });
  return task;
}
