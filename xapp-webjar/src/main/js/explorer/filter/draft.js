import {go, href, route} from '../route.js';
import {onUnmounted, reactive, watch} from '../runtime.js';

const DELAY_MS = 300;

/** What the filter bar holds, which is ahead of the URL while someone types. */
export const draft = reactive({query: route.query, search: route.search});

/** @type {Set<() => boolean>} each tells whether the draft has all of a condition on the screen, and shows why not */
export const conditionChecks = new Set();

for (const key of /** @type {const} */ (['query', 'search'])) {
  watch([() => route[key], () => route.app], () => draft[key] = route[key], {flush: 'sync'});
}

/** @returns {import('../route.js').Changes} those that would apply the draft */
export function unapplied() {
  return draft.query === route.query && draft.search === route.search ? {} : {...draft, page: ''};
}

export function applyDraft() {
  go(unapplied());
}

/**
 * @param {'query' | 'search'} key
 * @returns {() => void} applies that part after a pause. One run of typing is one step for Back
 */
export function useApplySoon(key) {
  let timer = 0;
  let reached = '';
  onUnmounted(() => clearTimeout(timer));
  return () => {
    const typed = draft[key];
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (draft[key] === typed && route[key] !== typed) {
        go({[key]: typed, page: ''}, {replace: href({}) === reached});
        reached = href({});
      }
    }, DELAY_MS);
  };
}
