import {reactive} from './runtime.js';

/* Everything worth a bookmark is in the URL's fragment, which leaves the query string to the wiki. */

const EMPTY = {all: '', app: '', tab: '', query: '', search: '', order: '', page: '', size: '', item: '', groupBy: '',
  select: '', view: '', job: '', then: '', webhook: '', section: '', type: '', find: ''};
const PAGE_SIZES = [25, 100, 500];

/** @typedef {Partial<Record<keyof typeof EMPTY, string | number>>} Changes */

/** The `item` of an entry that has no id yet; no id is a lone `@`. */
export const NEW_ITEM = '@';

export const route = reactive({...EMPTY});

function read() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  Object.assign(route, Object.fromEntries(Object.keys(EMPTY).map(key => [key, parameters.get(key) ?? ''])));
}
read();

/** @type {Set<() => boolean>} each says whether the view must stay as it is, as Back would lose something */
export const guards = new Set();

addEventListener('hashchange', () => {
  if (/^#[^=]+$/.test(location.hash)) {
    // An anchor of the page around the explorer, such as that of "Skip to Content".
    history.replaceState(null, '', href({}));
  } else if ([...guards].some(mustStay => mustStay())) {
    history.pushState(null, '', href({}));
  } else {
    read();
  }
});

/** @param {Changes} changes @param {Changes} [base] */
export function href(changes, base = route) {
  const entries = Object.entries({...base, ...changes}).filter(([, value]) => value);
  return `#${new URLSearchParams(entries.map(([key, value]) => [key, String(value)]))}`;
}

/** @param {Changes} changes @param {{replace?: boolean}} [options] */
export function go(changes, {replace} = {}) {
  if (href(changes) !== href({})) {
    history[replace ? 'replaceState' : 'pushState'](null, '', href(changes));
    read();
  }
}

/** @typedef {{words: string, filter: string}} Search the words for the server's search, and a filter for the rest */

/** @type {Search} the route's search, once it has been worked out */
export const searched = reactive({words: '', filter: ''});

/** @param {string} query @param {Search} search @returns {Record<string, string>} as options of a call */
export function filterOptions(query, {words, filter}) {
  return given([['query', query.trim() && filter ? `(${query}) and ${filter}` : filter || query], ['search', words]]);
}

/** @param {...keyof typeof EMPTY} keys @returns {Record<string, string>} those that are set, as options of a call */
export function options(...keys) {
  const others = given(keys.filter(key => key !== 'search').map(key => [key, route[key]]));
  return keys.includes('search') ? {...others, ...filterOptions(others.query ?? '', searched)} : others;
}

/** @param {string[][]} entries */
function given(entries) {
  return Object.fromEntries(entries.filter(([, value]) => value.trim()));
}

export function paging() {
  const limit = PAGE_SIZES.includes(Number(route.size)) ? Number(route.size) : PAGE_SIZES[0];
  const page = /^[1-9]\d{0,5}$/.test(route.page) ? Number(route.page) : 1;
  return {page, limit, offset: (page - 1) * limit, sizes: PAGE_SIZES};
}
