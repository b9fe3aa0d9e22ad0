/* Draws figures with Chart.js, above the same figures as a table. */

/** @typedef {import('./figures.js').Figures} Figures */

/** Each has a contrast of 3:1 with white, and neighbours differ in lightness too. */
const COLOURS = ['#2563a8', '#d96c00', '#1f8a4c', '#8f2d56', '#8a6fd1', '#7a5c1e', '#0f9aa8', '#c0302b', '#5f6b7a',
  '#c15fa5'];
const POINTS = ['circle', 'rect', 'triangle', 'rectRot', 'star', 'cross', 'crossRot'];

/** More bars than this stand upright, where they can be thin and leave out some labels. */
const MOST_LYING_BARS = 40;
const MOST_IN_LEGEND = 20;
const LONGEST_LABEL = 24;

/** @param {string} url of Chart.js @returns {Promise<typeof import('chart.js').Chart>} */
export function loadLibrary(url) {
  return new Promise((resolve, reject) =>
    Reflect.get(window, 'require')([new URL(url, document.baseURI).href], resolve, reject));
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag @param {object} properties @param {(Node | string)[]} [children]
 */
export function element(tag, properties, children = []) {
  const made = Object.assign(document.createElement(tag), properties);
  children.forEach(child => made.append(child));
  return made;
}

/** @param {Figures} figures */
function toTable({title, heading, groups, series}) {
  const head = [heading, ...series.map(({label}) => label)].map(text => element('th', {scope: 'col'}, [text]));
  const rows = groups.map((group, index) => element('tr', {},
    [element('th', {scope: 'row'}, [group]), ...series.map(({texts}) => element('td', {}, [texts[index]]))]));
  return element('div', {className: 'xapp-figures', tabIndex: 0, role: 'group', ariaLabel: title},
    [element('table', {}, [element('thead', {}, [element('tr', {}, head)]), element('tbody', {}, rows)])]);
}

/** @param {Figures} figures @param {boolean} lying @param {string} color of the page's text */
function toConfiguration({type, groups, series}, lying, color) {
  const colour = (/** @type {number} */ index) => COLOURS[index % COLOURS.length];
  const cut = (/** @type {string} */ text) =>
    text.replace(new RegExp(`^(.{${LONGEST_LABEL}}).{2,}$`, 'su'), '$1\u2026');
  const inLegend = type === 'pie' ? groups.length : series.length;
  return /** @type {import('chart.js').ChartConfiguration} */ ({
    type,
    data: {
      labels: type === 'pie' ? groups.map(cut) : groups,
      datasets: series.map(({label, values}, index) => ({label: cut(label), data: values,
        ...type === 'pie' ? {backgroundColor: groups.map((_, slice) => colour(slice))}
          : {backgroundColor: colour(index), borderColor: colour(index), pointStyle: POINTS[index % POINTS.length],
            pointRadius: groups.length > MOST_LYING_BARS ? 2 : 4, maxBarThickness: 48}}))
    },
    options: {
      // A page that is being printed does not wait.
      animation: false,
      maintainAspectRatio: false,
      locale: document.documentElement.lang.replaceAll('_', '-') || undefined,
      indexAxis: lying ? 'y' : 'x',
      interaction: type === 'pie' ? {} : {mode: 'index', axis: lying ? 'y' : 'x', intersect: false},
      scales: type === 'pie' ? {} : {
        [lying ? 'y' : 'x']: {grid: {display: false},
          ticks: {color, autoSkipPadding: lying ? 0 : 8, callback: index => cut(groups[Number(index)])}},
        [lying ? 'x' : 'y']: {beginAtZero: true, grid: {color: '#8883'}, ticks: {color,
          precision: series.every(({values}) => values.every(value => Number.isInteger(value ?? 0))) ? 0 : undefined}}
      },
      plugins: {
        legend: {display: (type === 'pie' || inLegend > 1) && inLegend <= MOST_IN_LEGEND, position: 'bottom',
          labels: {color, usePointStyle: type === 'line'}},
        tooltip: {callbacks: {
          title: ([{dataIndex}]) => groups[dataIndex],
          label: ({datasetIndex, dataIndex}) =>
            `${series[datasetIndex].label}: ${series[datasetIndex].texts[dataIndex]}`
        }}
      }
    }
  });
}

/**
 * Replaces the content of a container, which must be in the page. The table stays open or closed if it was there.
 *
 * @param {HTMLElement} container
 * @param {Figures} figures
 * @param {{Chart: typeof import('chart.js').Chart, t: import('./terms.js').Translate, tableOpen?: boolean}} settings
 * @returns {() => void} frees the chart
 */
export function drawChart(container, figures, {Chart, t, tableOpen = false}) {
  const bars = figures.groups.length * figures.series.length;
  const lying = figures.type === 'bar' && !figures.ordered && bars <= MOST_LYING_BARS;
  const canvas = element('canvas', {role: 'img', ariaLabel: t(`chart.picture.${figures.type}`, figures.title)});
  const frame = element('div', {className: 'xapp-canvas'}, [canvas]);
  frame.style.height = lying ? `${6 + 2 * bars}em` : '';
  const open = container.querySelector('details')?.open ?? tableOpen;
  container.replaceChildren(element('figure', {className: 'xapp-figure'}, [
    element('figcaption', {}, [figures.title]), frame,
    element('details', {open}, [element('summary', {}, [t('chart.table')]), toTable(figures)])]));
  const chart = new Chart(canvas, toConfiguration(figures, lying, getComputedStyle(container).color));
  return () => chart.destroy();
}
