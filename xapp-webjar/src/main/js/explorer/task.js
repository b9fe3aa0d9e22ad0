import {inPlainWords} from './plain-errors.js';
import {onUnmounted, ref, shallowReactive, watchEffect} from './runtime.js';

/**
 * @template T
 * @typedef {object} Task
 * @property {boolean} busy
 * @property {import('./runtime.js').Failure | null} error
 * @property {T | undefined} result
 * @property {(work: () => Promise<T>) => Promise<void>} run
 * @property {(work: () => Promise<T>) => Promise<void>} runQuietly changes the result alone, and throws if it fails
 * @property {() => void} [retry]
 */

/** Counts the writes made from the explorer, so that what shows data can follow them. */
export const writes = ref(0);

/** @type {Set<() => Promise<void>>} of the loads on the screen that follow writes */
const refreshers = new Set();

/** Has what shows data follow someone else's write, with no sign of loading. */
export async function refreshLoads() {
  await Promise.all([...refreshers].map(refresh => refresh()));
}

/**
 * The state of a call to the server. Of several runs only the latest counts.
 *
 * @template T
 * @returns {Task<T>}
 */
export function useTask() {
  let latest = 0;
  /** @type {Promise<unknown> | undefined} */
  let running;
  /** @type {Task<T>} */
  const task = shallowReactive({
    busy: false,
    error: null,
    result: undefined,
    async run(work) {
      const turn = ++latest;
      Object.assign(task, {busy: true, error: null});
      const ending = work().then(result => ({result}), error => {
        if (!error.code) {
          console.error(error);
        }
        return {error: inPlainWords(error), result: undefined};
      });
      running = ending;
      const outcome = await ending;
      if (turn === latest) {
        Object.assign(task, outcome, {busy: false});
      }
    },
    async runQuietly(work) {
      // A run that is under way may have read too early.
      while (task.busy) {
        await running;
      }
      if (task.error) {
        return;
      }
      const turn = latest;
      const result = await work();
      if (turn === latest) {
        task.result = result;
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
  if (followWrites) {
    const refresh = () => task.runQuietly(load);
    refreshers.add(refresh);
    onUnmounted(() => refreshers.delete(refresh));
  }
  watchEffect(() => {
    if (followWrites) {
      void writes.value;
    }
    task.run(load);
  });
  return task;
}
