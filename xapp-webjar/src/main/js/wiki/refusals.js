// Some of XWiki's screens say only that a write failed. Where xapp refused it, this shows why.

/** @param {string | null | undefined} reason */
function show(reason) {
  if (reason) {
    // A notification takes HTML, so the reason goes in as a serialized text node.
    const text = new XMLSerializer().serializeToString(document.createTextNode(reason));
    new (Reflect.get(globalThis, 'XWiki').widgets.Notification)(text, 'error');
  }
}

/** @param {XMLHttpRequest} request */
function reasonIn(request) {
  return decodeURIComponent(request.getResponseHeader('XApp-Refusal') ?? '');
}

Reflect.get(globalThis, 'require')(['jquery'], (/** @type {any} */ $) => {
  $(() => show(document.querySelector('[data-xapp-refusal]')?.getAttribute('data-xapp-refusal')));
  $(document).on('ajaxError', (/** @type {unknown} */ event, /** @type {XMLHttpRequest} */ request) =>
    show(reasonIn(request)));

  // A Live Table asks through Prototype. So does the edit form, which shows its reasons itself.
  Reflect.get(globalThis, 'Ajax')?.Responders.register({
    onComplete: (/** @type {{url: string, transport: XMLHttpRequest}} */ request) =>
      request.url.includes('/XApp/LiveTableResults') && show(reasonIn(request.transport))
  });
});

// Live Data keeps a refused value, and sends it again in place of the row's next edit. So a refusal, whose reason is
// shown above, ends the edit as a success does: with the rows as they now are.
document.addEventListener('xwiki:livedata:beforeEntryFetch', event => {
  const table = /** @type {CustomEvent} */ (event).detail.livedata;
  if (table.data.query.source.id === 'xapp' && !Object.hasOwn(table, 'setValues')) {
    const save = table.setValues.bind(table);
    table.setValues = (/** @type {unknown} */ edit) => save(edit).catch((/** @type {XMLHttpRequest} */ request) =>
      reasonIn(request) ? table.updateEntries() : Promise.reject(request));
  }
});
