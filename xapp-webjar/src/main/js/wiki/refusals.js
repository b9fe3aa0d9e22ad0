// Some of XWiki's screens say only that a write failed. Where xapp refused it, this shows why.

/** @param {string | null | undefined} reason */
function show(reason) {
  if (reason) {
    // A notification takes HTML, so the reason goes in as a serialized text node.
    const text = new XMLSerializer().serializeToString(document.createTextNode(reason));
    new (Reflect.get(globalThis, 'XWiki').widgets.Notification)(text, 'error');
  }
}

Reflect.get(globalThis, 'require')(['jquery'], (/** @type {any} */ $) => {
  $(() => show(document.querySelector('[data-xapp-refusal]')?.getAttribute('data-xapp-refusal')));
  $(document).on('ajaxError', (/** @type {unknown} */ event, /** @type {XMLHttpRequest} */ request) =>
    show(decodeURIComponent(request.getResponseHeader('XApp-Refusal') ?? '')));
});
