import {shallowRef} from '../runtime.js';
import {useTask, writes} from '../task.js';

/** @typedef {import('../../xapp/job.js').Job} Job */

/** Follows one job at a time. */
export function useBulkJob() {
  /** @type {import('vue').ShallowRef<import('../../xapp/job.js').JobStatus | null>} */
  const status = shallowRef(null);
  const following = useTask();
  const stopping = useTask();
  /** @type {Job} */
  let job;

  // A lost poll does not stop the job, so this is also the way to try again.
  const resume = () => following.run(() => job.join({onProgress: now => status.value = now})
    .finally(() => writes.value++));

  /** @param {Job} started */
  function follow(started) {
    job = started;
    stopping.error = null;
    return resume();
  }
  return {status, following, stopping, follow, resume, stop: () => stopping.run(() => job.cancel())};
}
