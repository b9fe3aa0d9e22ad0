import {useSteadyFocus} from '../focus.js';
import {ref, watch} from '../runtime.js';
import {useLoad} from '../task.js';

export const PAGE_SIZE = 25;

/**
 * A list that is read a page at a time, and again after each write.
 *
 * @template {unknown[]} T
 * @param {(options: {offset: number, limit: number}) => Promise<T>} read
 */
export function usePagedList(read) {
  const offset = ref(0);
  const list = useLoad(async () => {
    const all = await read({offset: offset.value, limit: PAGE_SIZE + 1});
    return {all, rows: all.slice(0, PAGE_SIZE), more: all.length > PAGE_SIZE};
  }, {followWrites: true});
  const element = useSteadyFocus(() => list.result);
  // The last row of the last page has gone.
  watch(() => list.result, page => page && !page.rows.length && offset.value && (offset.value -= PAGE_SIZE));
  watch(offset, () => element.value?.scrollIntoView({block: 'start'}));
  return {offset, list, element};
}
