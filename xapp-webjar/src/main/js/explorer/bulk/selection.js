import {route} from '../route.js';
import {shallowReactive, watch} from '../runtime.js';

/** @type {Map<string, import('../runtime.js').Item>} the ticked items, by id, of all pages of one filter */
export const selection = shallowReactive(new Map());

watch([() => route.app, () => route.query, () => route.search], () => selection.clear(), {flush: 'sync'});

/** @param {import('../runtime.js').Item[]} items @param {boolean} isSelected */
export function select(items, isSelected) {
  items.forEach(item => isSelected ? selection.set(String(item.id), item) : selection.delete(String(item.id)));
}

/** @returns {object} a filter that matches the selected items, and no other item on their pages */
export function selectionFilter() {
  /** @type {Map<number | null, string[]>} */
  const pages = new Map();
  for (const {doc} of selection.values()) {
    pages.set(doc.objectNumber ?? null, [...pages.get(doc.objectNumber ?? null) ?? [], doc.reference]);
  }
  return {or: [...pages].map(([number, references]) =>
    ({'doc.reference': references, ...number === null ? {} : {'doc.objectNumber': number}}))};
}
