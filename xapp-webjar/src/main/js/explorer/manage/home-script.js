/*
 * Sets or removes the option of #livetable that makes a home page run on xapp. This is no Velocity parser: it changes
 * only the scripts that App Within Minutes and xapp's createApp write, and nothing in them but that option.
 */

const RESULT_PAGE = "'XApp.LiveTableResults'";
export const OPTION = `'resultPage': ${RESULT_PAGE}`;

/** Any other, such as `url` or `extraParams`, may change which rows are shown. */
const KNOWN_OPTIONS = ['className', 'translationPrefix', 'tagCloud', 'rowCount', 'maxPages', 'selectedColumn',
  'defaultOrder', 'resultPage'];

const TEXT = String.raw`'(?:[^'\r\n]|'')*'`;
const ENTRY = String.raw`'(\w+)' *: *(${TEXT}|\$?\w+)`;
const MAP = String.raw`\{(?<options>\s*${ENTRY}(?:\s*,\s*${ENTRY})*\s*)\}`;
const CALL = String.raw`#livetable\(${TEXT} \$\w+ \$\w+\s+`;
const END = String.raw`\)\s*\{\{/velocity\}\}`;
/** The loop over the columns that createApp writes, which only reads the option. */
const LOOP = String.raw`#foreach (?:(?!options|\{\{|#\*|#\[\[)[^]|options\.resultPage")*`;
const SHAPES = [
  String.raw`^#set \(\$options = ${MAP}\)\s+${LOOP}^${CALL}\$options${END}`,
  String.raw`^#set ?\(\$options = ${MAP}\)\s+#set ?\(\$columns = \[(?:${TEXT}|[, ])*\]\)\s+${CALL}\$options${END}`,
  `^${CALL}${MAP}${END}`
].map(shape => new RegExp(shape, 'dm'));

/** @typedef {{key: string, value: string, start: number, end: number}} Entry */

/** @param {string} content @returns {Entry[] | undefined} the options of its one table, if the shape is known */
function findOptions(content) {
  const match = SHAPES.map(shape => shape.exec(content)).find(Boolean);
  const [start] = match?.indices?.groups?.options ?? [];
  if (!match?.groups || start === undefined || content.match(/#\{?livetable\b/g)?.length !== 1) {
    return undefined;
  }
  // Inside another macro, a verbatim block or a comment, it would be no script.
  const before = content.slice(0, match.index);
  if (String(before.match(/\{\{+[^}]*\}*|#\*|#\[\[|~/g)) !== '{{velocity}}') {
    return undefined;
  }
  return [...match.groups.options.matchAll(new RegExp(ENTRY, 'g'))].map(({0: all, 1: key, 2: value, index}) =>
    ({key, value, start: start + index, end: start + index + all.length}));
}

/**
 * @param {string} content of a home page
 * @returns {{state: 'off' | 'on' | 'custom' | 'native' | 'none', switched?: string}} `custom` if the table has a source
 *   of its own, `native` if the page uses xapp's macros, `none` if it has no table; `switched` is the content with the
 *   option set or removed, where that is certain to be right
 */
export function readHomeScript(content) {
  const entries = findOptions(content) ?? [];
  const keys = entries.map(({key}) => key);
  const at = keys.indexOf('resultPage');
  if (!keys.includes('className') || new Set(keys).size < keys.length) {
    return {state: guessState(content)};
  }
  if (at >= 0 && entries[at].value === RESULT_PAGE) {
    const [from, to] = at + 1 < entries.length ? [entries[at].start, entries[at + 1].start]
      : [entries[at - 1].end, entries[at].end];
    return {state: 'on', switched: content.slice(0, from) + content.slice(to)};
  }
  if (at >= 0 || !keys.every(key => KNOWN_OPTIONS.includes(key))) {
    return {state: guessState(content)};
  }
  const head = content.slice(0, entries[0].start);
  const gap = head.slice(head.trimEnd().length) || ' ';
  return {state: 'off', switched: `${head}${OPTION},${gap}${content.slice(head.length)}`};
}

/** @param {string} content of a shape that is not known */
function guessState(content) {
  const code = content.replace(/#\*[^]*?\*#|##.*/g, '');
  if (!/#\{?livetable\b/.test(code)) {
    return /\{\{xappTable\b|\bsource=['"]xapp['"]|\$services\.xapp\b/.test(code) ? 'native' : 'none';
  }
  if (/\bresultPage['"]?\s*[:=,]\s*['"]XApp\.LiveTableResults['"]/.test(code)) {
    return 'on';
  }
  return /['"](resultPage|url)['"]\s*[:,]|\.(resultPage|url)\s*=/.test(code) ? 'custom' : 'off';
}
