/** @type {Record<number, string>} */
const CODE_BY_STATUS = {
  400: 'bad_request', 401: 'unauthenticated', 403: 'forbidden', 404: 'not_found', 405: 'bad_request', 409: 'conflict',
  412: 'precondition_failed', 413: 'too_large', 414: 'too_large', 415: 'unsupported_media_type', 422: 'invalid',
  429: 'busy', 431: 'too_large', 501: 'unsupported'
};

/** What every call fails with. The other keys of the server's answer, such as `position`, are copied onto it. */
export class XAppError extends Error {
  /**
   * @param {number} status the HTTP status; 0 when no answer came
   * @param {string} message
   * @param {Record<string, unknown>} [details]
   */
  constructor(status, message, details) {
    super(message);
    this.name = 'XAppError';
    this.status = status;
    this.code = status === 0 ? 'network' : CODE_BY_STATUS[status] ?? 'internal';
    /** @type {Record<string, {code: string, message: string}>} */
    this.fields = {};
    Object.assign(this, details);
  }
}

/** An answer that is not xapp's own: a proxy's, a sign-in page, or that of a wiki that is still starting. */
export class ForeignAnswer extends XAppError {}
