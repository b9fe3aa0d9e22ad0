import {nextTick, ref, watch} from './runtime.js';

/**
 * Keeps the focus in a list whose rows change, since a browser drops it from a row that moves or goes.
 *
 * @param {() => unknown} rows
 * @returns {import('vue').Ref<HTMLElement | undefined>} for the element around the list, which gets the focus of a row
 *   that has gone
 */
export function useSteadyFocus(rows) {
  const element = ref();
  watch(rows, async () => {
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    if (element.value?.contains(focused)) {
      await nextTick();
      if (document.activeElement === document.body) {
        (focused.isConnected ? focused : element.value)?.focus({preventScroll: true});
      }
    }
  });
  return element;
}
