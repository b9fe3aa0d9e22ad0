import {ForeignAnswer, XAppError} from './errors.js';

/**
 * @typedef {object} PollOptions
 * @property {number} [interval] the shortest pause, in milliseconds
 * @property {(error: any, state: {stopped: boolean}) => void} [onError]
 *
 * @typedef {'more' | 'news' | 'nothing'} Finding
 */

const POLL_INTERVAL_MS = 1000;

/** The longest pauses, in intervals. */
const LONGEST_IDLE = 8;
const LONGEST_FAILING = 30;

/** A server that dies can leave a connection open for ever. A query may wait 30 seconds, and then run as long. */
const LONGEST_ANSWER_MS = 120000;

/** A timer of more than this would end at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Reads and uses, again and again, and never two at once. What `use` fails on is given to it again.
 *
 * @template T
 * @param {(signal: AbortSignal) => Promise<T>} read
 * @param {(value: T, afterFailure: boolean) => Finding | Promise<Finding>} use
 * @param {PollOptions} [options]
 * @returns {() => void} stops it
 */
export function poll(read, use, {interval = POLL_INTERVAL_MS, onError = logFailure} = {}) {
  const stopping = new AbortController();
  const {signal} = stopping;
  let hasRead = false;
  /** @type {{value: T} | null} */
  let unused = null;
  let idle = 0;
  let failures = 0;

  async function step() {
    unused ??= {value: await readInTime(read, signal)};
    hasRead = true;
    if (signal.aborted) {
      return;
    }
    const found = await use(unused.value, failures > 0);
    unused = null;
    failures = 0;
    idle = found === 'nothing' ? idle + 1 : 0;
    if (found !== 'more') {
      await rest(interval * Math.min(1.5 ** idle, LONGEST_IDLE), signal);
    }
  }

  /** @param {any} error */
  async function recover(error) {
    const stopped = !unused && isFinal(error, hasRead);
    if (stopped) {
      stopping.abort();
    }
    (async () => onError(error, {stopped}))().catch(console.error);
    await sleep(Number(error?.retryAfter) * 1000 || 0, signal);
    // At random, so that a wiki that comes back does not meet all its clients at once.
    const pause = interval * Math.min(2 ** ++failures, LONGEST_FAILING) * (1 - Math.random() / 4);
    // Until the first answer, what changes would be missed: so a hidden tab goes on trying.
    await (hasRead ? rest : sleep)(pause, signal);
  }

  (async () => {
    while (!signal.aborted) {
      await step().catch(error => signal.aborted && !unused ? undefined : recover(error));
    }
  })();
  return () => stopping.abort();
}

/** @param {unknown} error @param {{stopped: boolean}} state */
function logFailure(error, {stopped}) {
  console.error(stopped ? 'xapp has stopped watching.' : 'xapp will try again.', error);
}

/**
 * Whether asking again cannot help. What was allowed once may be so again, as when a lost session is back.
 *
 * @param {unknown} error
 * @param {boolean} hasRead
 */
function isFinal(error, hasRead) {
  return error instanceof XAppError && !(error instanceof ForeignAnswer)
    && ([400, 422, 501].includes(error.status) || !hasRead && [401, 403, 404].includes(error.status));
}

/**
 * @template T
 * @param {(signal: AbortSignal) => Promise<T>} read
 * @param {AbortSignal} stopped
 */
export async function readInTime(read, stopped) {
  const reading = new AbortController();
  // In a page the request is left to end, since XWiki's scripts make an uncaught error of an aborted one.
  sleep(LONGEST_ANSWER_MS, reading.signal, ...globalThis.window ? [] : [stopped]).then(() => reading.abort());
  try {
    return await read(reading.signal);
  } finally {
    reading.abort();
  }
}

/** @param {number} ms @param {...AbortSignal} signals each ends it early @returns {Promise<void>} */
function sleep(ms, ...signals) {
  return new Promise(resolve => {
    const timer = setTimeout(wake, Math.min(ms, LONGEST_TIMER_MS));
    function wake() {
      clearTimeout(timer);
      signals.forEach(signal => signal.removeEventListener('abort', wake));
      resolve();
    }
    signals.forEach(signal => signal.addEventListener('abort', wake));
    if (signals.some(signal => signal.aborted)) {
      wake();
    }
  });
}

/**
 * A pause that lasts as long as the tab is hidden, and ends as soon as it is shown.
 *
 * @param {number} ms
 * @param {AbortSignal} stopped
 */
async function rest(ms, stopped) {
  const page = globalThis.document;
  const shown = new AbortController();
  const notice = () => page.hidden || shown.abort();
  page?.addEventListener('visibilitychange', notice);
  do {
    await sleep(page?.hidden ? Infinity : ms, stopped, shown.signal);
  } while (page?.hidden && !stopped.aborted && !shown.signal.aborted);
  page?.removeEventListener('visibilitychange', notice);
}
