import {hide, withCallback} from './callbacks.js';

/**
 * @typedef {{header: string, field: string | null, position: string}} Column
 * @typedef {{code: string, message: string, row: number | null, field: string | null, value?: string}} Warning
 * @typedef {{format?: string | null, encoding?: string | null, sheet?: string | null, sheets?: string[],
 *   headerRow?: number | null}} FileChoices
 * @typedef {JobCounts & FileChoices} JobStatus
 *
 * @typedef {object} JobCounts
 * @property {string} id
 * @property {'running' | 'done' | 'failed' | 'cancelled'} state
 * @property {number} done
 * @property {number | null} total
 * @property {number} created
 * @property {number} updated
 * @property {number} unchanged
 * @property {number} deleted
 * @property {number} skipped
 * @property {number} invalid
 * @property {Column[]} [columns]
 * @property {Warning[]} [warnings]
 * @property {{row: number, data: Record<string, unknown>}[]} [preview]
 * @property {boolean} dryRun
 * @property {{row?: number, id?: string, field?: string, code: string, message: string}[]} errors
 *
 * @typedef {ReturnType<typeof createJob>} Job
 */

const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 1000;

/**
 * A job: its status as last read, and the calls that read it again. Each gives a copy of the status.
 *
 * @param {import('./client.js').Request} request relative to the app
 * @param {'import' | 'jobs'} route
 * @param {JobStatus} status
 */
export function createJob(request, route, status) {
  const job = {...status};
  /** @param {string} method @returns {Promise<JobStatus>} */
  const update = async method => ({...Object.assign(job, (await request(method, [route, job.id])).body)});

  /** @param {{onProgress?: (status: JobStatus) => void}} [options] */
  async function join(options) {
    for (let pause = FIRST_POLL_MS; job.state === 'running'; pause = Math.min(pause * 2, LONGEST_POLL_MS)) {
      options?.onProgress?.({...job});
      await new Promise(resolve => setTimeout(resolve, pause));
      await update('GET');
    }
    options?.onProgress?.({...job});
    return {...job};
  }

  return hide(job, {
    getStatus: withCallback(() => update('GET')),
    cancel: withCallback(() => update('DELETE')),
    join: withCallback(join)
  });
}
