import {ref, watch, XApp} from './runtime.js';
import {refreshLoads} from './task.js';

/** @typedef {'off' | 'starting' | 'current' | 'behind' | 'stopped'} FeedState */

/** The changes only tell that there is something new: the server then filters, sorts and counts again. */
const CHANGES_PER_POLL = 20;

/**
 * Keeps what is on the screen current with an app's feed. The listing does not wait for the feed to start: it is read
 * again at the feed's first answer, so nothing falls between the two.
 *
 * @param {import('./runtime.js').App} app
 * @param {import('vue').Ref<boolean>} isWanted
 */
export function useFeed(app, isWanted) {
  /** @type {import('vue').Ref<FeedState>} */
  const state = ref('off');
  const starts = ref(0);
  watch([isWanted, starts], (_, __, onCleanup) => {
    state.value = isWanted.value ? 'starting' : 'off';
    if (!isWanted.value) {
      return;
    }
    let isOver = false;
    /** @param {FeedState} now */
    const tell = now => isOver || (state.value = now);
    const stop = XApp.builtIn(app).watch(async ({more}) => {
      if (more) {
        // After an import or a reset, to start again spares reading every item.
        stop();
        starts.value++;
      } else {
        await refreshLoads();
        tell('current');
      }
    }, {since: 'now', limit: CHANGES_PER_POLL, onError: (error, {stopped}) => tell(stopped ? 'stopped' : 'behind')});
    onCleanup(() => {
      isOver = true;
      stop();
    });
  }, {immediate: true});
  return state;
}
