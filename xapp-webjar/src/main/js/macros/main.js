/*
 * Fills in the macros of a page. Their markup holds no data, since XWiki may cache it for all readers: each reader's
 * browser asks for what that reader may view.
 */
import {drawChart, element, loadLibrary} from '../chart/draw.js';
import {loadFigures} from '../chart/figures.js';
import {describe, split} from '../chart/terms.js';
import {addExport, labelPageSizes} from './table.js';

/**
 * @typedef {object} Settings what a macro puts in `data-xapp-macro`
 * @property {'value' | 'chart' | 'table'} kind
 * @property {string} [app] the browser's current one if there is none
 * @property {boolean} named whether the page's author named the app
 * @property {any} options
 * @property {Record<string, string>} texts
 *
 * @typedef {(place: HTMLElement, source: import('../chart/terms.js').Source, options: any) => Promise<void>} Filler
 */

/** From the script's tag, since wiki syntax can make any other element and so must not choose what is loaded. */
const urls = /** @type {HTMLElement} */ (document.querySelector('script[data-xapp-macros]')).dataset;

/** @type {Record<Settings['kind'], Filler>} */
const FILLERS = {
  async value(place, source, options) {
    if (split(options.select, ',').length !== 1) {
      throw new Error(source.t('macro.oneValue'));
    }
    const [row] = await source.XApp.builtIn(source.app).aggregate(options);
    const [[key, value]] = Object.entries(row);
    place.textContent = (await describe(source, key)).format(value);
  },
  async chart(place, source, options) {
    const [figures, Chart] = await Promise.all([loadFigures(source, options), loadLibrary(urls.chart ?? '')]);
    if (figures) {
      // An exported page came with the table, and keeps it in view.
      drawChart(place, figures, {Chart, t: source.t, tableOpen: !!place.querySelector('table')});
    } else {
      place.replaceChildren(element('p', {}, [source.t('chart.empty')]));
    }
  },
  async table(place, source, options) {
    // The cache macro keeps the markup of Live Data, but forgets its script.
    if (!document.querySelector('script[src*="/widgets/liveData."]')) {
      document.head.append(element('script', {src: urls.liveData}));
    }
    // It may also keep what an export was given.
    place.querySelector('.xapp-macro-note')?.remove();
    labelPageSizes(place);
    if (options.export) {
      addExport(place, source.t);
    }
  }
};

/** @type {WeakSet<Element>} */
const filled = new WeakSet();

/** @param {HTMLElement} place @param {import('../xapp/xapp.js').XApp} XApp */
async function fill(place, XApp) {
  /** @type {Settings} */
  const {kind, app, named, options, texts} = JSON.parse(place.dataset.xappMacro ?? '');
  /** @type {import('../chart/terms.js').Translate} */
  const t = (key, ...values) => texts[key].replace(/\{(\d)\}/g, (_, index) => String(values[index]));
  place.ariaBusy = 'true';
  try {
    await FILLERS[kind](place, {XApp, app: app ? XApp.getApp(app) : XApp.current, t}, options);
  } catch (/** @type {any} */ error) {
    if (kind === 'chart' && place.querySelector('table') && error.code !== 'bad_request') {
      // An exported page keeps the figures that it came with.
      return;
    }
    const reason = error.code === 'not_found' && !named ? t('macro.noApp') : error.message;
    place.replaceChildren(element(place.tagName === 'SPAN' ? 'span' : 'div',
      {className: 'box errormessage xapp-macro-error'}, [reason]));
  } finally {
    place.ariaBusy = 'false';
  }
}

document.head.append(element('link', {rel: 'stylesheet', href: new URL('../explorer/chart.css', import.meta.url)}));

Reflect.get(window, 'require')(['xapp', 'jquery', 'xwiki-page-ready'],
  (/** @type {import('../xapp/xapp.js').XApp} */ XApp, /** @type {any} */ $, /** @type {any} */ pageReady) => {
    const fillAll = () => document.querySelectorAll('[data-xapp-macro]').forEach(place => {
      if (!filled.has(place)) {
        filled.add(place);
        // The PDF export prints once the page is ready.
        pageReady.delayPageReady(fill(/** @type {HTMLElement} */ (place), XApp), 'xapp:macro');
      }
    });
    $(document).on('xwiki:dom:updated', fillAll);
    fillAll();
  });
