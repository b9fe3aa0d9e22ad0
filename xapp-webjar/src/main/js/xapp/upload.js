/** @typedef {(progress: {loaded: number, total: number}) => void} OnProgress */

/**
 * As `fetch`, for a Blob whose progress is told in bytes.
 *
 * @param {string} url
 * @param {RequestInit & {method: string, headers: Record<string, string>}} init
 * @param {Blob} file
 * @param {OnProgress} onProgress
 * @returns {Promise<Response>}
 */
export function upload(url, init, file, onProgress) {
  // Browsers stream a request only over HTTP/2, and Node has no XMLHttpRequest.
  if (typeof XMLHttpRequest === 'function') {
    return uploadInBrowser(url, init, file, onProgress);
  }
  let loaded = 0;
  const body = file.stream().pipeThrough(new TransformStream({
    transform(chunk, next) {
      next.enqueue(chunk);
      loaded += chunk.byteLength;
      onProgress({loaded, total: file.size});
    }
  }));
  const headers = {...init.headers, 'Content-Length': String(file.size)};
  return fetch(url, /** @type {RequestInit} */ ({...init, headers, body, duplex: 'half'}));
}

/** @type {typeof upload} */
function uploadInBrowser(url, {method, headers, credentials}, file, onProgress) {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, url);
    xhr.withCredentials = credentials === 'include';
    Object.entries(headers).forEach(([name, value]) => xhr.setRequestHeader(name, value));
    xhr.upload.addEventListener('progress', ({loaded}) => onProgress({loaded, total: file.size}));
    xhr.addEventListener('error', () => reject(new TypeError('The upload failed')));
    xhr.addEventListener('abort', () => reject(new TypeError('The upload was aborted')));
    xhr.addEventListener('load', () => resolve(new Response(xhr.responseText || null, {
      status: xhr.status,
      headers: xhr.getAllResponseHeaders().split('\r\n').filter(Boolean)
        .map(line => /** @type {[string, string]} */ (line.split(/:(.*)/, 2)))
    })));
    xhr.send(file);
  });
}
