// XWiki's in-place editor and Live Data say only that a save failed. Where xapp refused it, a header tells why.

/** @param {unknown} event @param {XMLHttpRequest} request */
function showRefusal(event, request) {
  const reason = request.getResponseHeader('XApp-Refusal');
  if (reason) {
    // A notification takes HTML, so the reason goes in as a serialized text node.
    const text = new XMLSerializer().serializeToString(document.createTextNode(decodeURIComponent(reason)));
    new (Reflect.get(globalThis, 'XWiki').widgets.Notification)(text, 'error');
  }
}

Reflect.get(globalThis, 'require')(['jquery'], (/** @type {any} */ $) => $(document).on('ajaxError', showRefusal));
