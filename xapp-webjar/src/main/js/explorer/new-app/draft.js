/*
 * A suggestion as the user edits it, and what is then sent to make the app and to import the file.
 */

/**
 * @typedef {import('../../xapp/xapp.js').Suggestion} Suggestion
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} title
 * @property {DraftColumn[]} columns
 * @property {string} idColumn a position, or empty
 * @property {string} titleColumn likewise
 *
 * @typedef {import('../../xapp/xapp.js').SuggestedColumn & {name: string, label: string, choice: number}} DraftColumn
 *   `choice` is an index of `choices`, or -1 to leave the column out
 */

/** The option `columns` travels in a URL, of which servers take 8 KB. */
const MOST_IN_URL = 50;

/** @param {Suggestion} suggestion @param {Draft} [earlier] whose names stay @returns {Draft} */
export function toDraft({definition, file}, earlier) {
  const positionIn = (/** @type {string | undefined} */ pattern) =>
    file.columns.find(({field}) => `{${field}}` === pattern)?.position ?? '';
  const columns = file.columns.map(column => {
    const same = earlier?.columns
      .find(({position, header}) => position === column.position && header === column.header);
    return {...column, name: same?.name ?? column.field ?? '', label: same?.label ?? column.header,
      choice: column.field && same?.choice !== -1 ? 0 : -1};
  });
  return {id: earlier?.id ?? definition.id, title: earlier?.title ?? definition.title, columns,
    idColumn: positionIn(definition.itemId), titleColumn: positionIn(definition.itemTitle)};
}

/** @param {Draft} draft */
export function keptColumns(draft) {
  return draft.columns.filter(({choice}) => choice >= 0);
}

/** @param {DraftColumn} column */
export function canBeId({unique, choices, choice}) {
  return unique && ['String', 'Number', 'Timestamp'].includes(choices[choice]?.type);
}

/** @param {DraftColumn[]} columns @returns all of them, or of a wide sheet those that no label leads to */
function toMap(columns) {
  const plain = (/** @type {string} */ text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return columns.length <= MOST_IN_URL ? columns : columns.filter(column => column.choice < 0
    || column.label !== column.header || /^(@|doc\.|Column )|\.{3}$/.test(column.header) || columns.some(other =>
    other !== column && [other.name, other.label].map(plain).includes(plain(column.header))));
}

/** @param {Draft} draft @param {Suggestion} suggestion */
export function toRequests(draft, suggestion) {
  const kept = keptColumns(draft);
  const id = kept.find(column => column.position === draft.idColumn && canBeId(column));
  const title = kept.find(({position}) => position === draft.titleColumn);
  const fields = kept.map(column => {
    // An address that the wiki masks could not be unique.
    const plain = column === id || column === title ? {xwikiType: undefined} : {};
    return [column.name.trim(), {...column.choices[column.choice], ...plain, label: column.label.trim(),
      unique: column === id || undefined}];
  });
  return {
    definition: {id: draft.id.trim(), title: draft.title.trim(), fields: Object.fromEntries(fields),
      itemId: id && `{${id.name.trim()}}`, itemTitle: title && `{${title.name.trim()}}`},
    options: {...suggestion.options, key: id?.name.trim(), columns: Object.fromEntries(
      toMap(draft.columns).map(({position, name, choice}) => [`@${position}`, choice < 0 ? null : name.trim()]))}
  };
}
