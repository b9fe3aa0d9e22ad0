import {withCallback} from './callbacks.js';
import {LARGE_BODY_BYTES} from './client.js';
import {XAppError} from './errors.js';
import {toExport} from './results.js';

/**
 * @typedef {{name: string, size: number, mimeType: string, version: string, date: number, author: string,
 *   url: string}} FileInfo
 * @typedef {Blob | BufferSource | ReadableStream | string} FileSource
 */

/**
 * The calls on the files of an app's items.
 *
 * @param {import('./client.js').Request} request relative to the app
 */
export function fileCalls(request) {
  /** @param {string} id @param {string} name */
  async function getFile(id, name) {
    const {body, response} = await request('GET', ['items', id, 'files', name], {raw: true});
    return toExport(body, response);
  }

  /**
   * @param {string} id
   * @param {string} name
   * @param {FileSource} source
   * @param {{onProgress?: import('./upload.js').OnProgress}} [options]
   * @returns {Promise<FileInfo>}
   */
  async function storeFile(id, name, source, options) {
    const path = ['items', id, 'files', name];
    const file = await toBlob(source, 'storeFile');
    if (file.size > LARGE_BODY_BYTES) {
      // A browser would send all of it before it looked at a refusal.
      await request('PUT', path, {query: {checkSize: file.size}, file: ''});
    }
    return (await request('PUT', path, {file, onProgress: options?.onProgress})).body;
  }

  return {
    getFiles: withCallback(/** @param {string} id @returns {Promise<FileInfo[]>} */
      async id => (await request('GET', ['items', id, 'files'])).body),
    getFile: withCallback(getFile),
    storeFile: withCallback(storeFile),
    deleteFile: withCallback(/** @param {string} id @param {string} name @returns {Promise<{}>} */
      async (id, name) => (await request('DELETE', ['items', id, 'files', name])).body)
  };
}

/** @param {FileSource} source @param {string} call for the message @returns {Promise<Blob>} */
export async function toBlob(source, call) {
  if (source instanceof Blob) {
    // A browser no longer reads a file that has been saved again, and would only say that the request failed.
    await source.slice(0, 1).arrayBuffer().catch(cause => {
      throw new XAppError(400, 'The file has changed or gone since it was chosen. Choose it again', {cause});
    });
    return source;
  }
  if (source instanceof ReadableStream || source instanceof ArrayBuffer || ArrayBuffer.isView(source)
    || typeof source === 'string') {
    return new Response(source).blob();
  }
  throw new XAppError(400, `${call} takes the content of a file: a File, a Blob, bytes, a stream or text`);
}
