import {element} from '../chart/draw.js';

/** Long enough for the browser to have started its download. */
const KEEP_FILE_MS = 60000;

/**
 * Saves the rows that Live Data's filters leave, in its order and with its visible columns.
 *
 * @param {any} table Live Data's logic
 * @param {string} format
 * @returns {Promise<string>} the file's name
 */
async function download(table, format) {
  const {contextPath, currentWiki} = Reflect.get(window, 'XWiki');
  const {query} = table.data;
  const url = `${contextPath}/rest/wikis/${encodeURIComponent(currentWiki)}/xappTable?format=${format}`;
  const response = await fetch(url, {
    method: 'POST',
    headers: {'Content-Type': 'application/json'},
    body: JSON.stringify({...query,
      properties: query.properties.filter((/** @type {string} */ property) => table.isPropertyVisible(property))})
  });
  if (!response.ok) {
    throw new Error((await response.json().catch(() => ({}))).error ?? `${response.status} ${response.statusText}`);
  }
  const name = decodeURIComponent(response.headers.get('Content-Disposition')?.split("''")[1] ?? format);
  const href = URL.createObjectURL(await response.blob());
  element('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  return name;
}

/** @param {HTMLElement} place of a Live Data, whose lists of page sizes have only a tooltip for a name */
export function labelPageSizes(place) {
  const label = () => place.querySelectorAll('select[title]').forEach(list => {
    list.ariaLabel = list.getAttribute('title');
  });
  new MutationObserver(label).observe(place, {subtree: true, childList: true, attributeFilter: ['title']});
  label();
}

/**
 * Puts the export's buttons below a table.
 *
 * @param {HTMLElement} place
 * @param {import('../chart/terms.js').Translate} t
 */
export function addExport(place, t) {
  const status = element('span', {role: 'status'});
  const bar = element('div', {className: 'xapp-macro-export'}, [status]);
  let busy = false;
  for (const format of ['xlsx', 'csv']) {
    const onclick = async () => {
      const table = Reflect.get(window, 'require')('jquery')(place).find('.liveData').data('liveData');
      if (busy || !table) {
        return;
      }
      busy = true;
      Object.assign(status, {className: '', textContent: t('macro.export.busy')});
      Object.assign(status, await download(table, format).then(name => ({textContent: t('macro.export.done', name)}),
        error => ({className: 'box errormessage xapp-macro-error', textContent: error.message})));
      busy = false;
    };
    bar.append(element('button', {type: 'button', className: 'btn btn-default btn-sm', onclick},
      [t(`macro.export.${format}`)]));
  }
  place.querySelector('.xapp-macro-export')?.remove();
  place.append(bar);
}
