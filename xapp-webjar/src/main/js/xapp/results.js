import {hide} from './callbacks.js';
import {reach} from './client.js';
import {createItem} from './item.js';

/**
 * @typedef {import('./item.js').Item[] & {total: number | null, next: string | null}} ItemList
 * @typedef {ReadableStream<Uint8Array> & {fileName: string, contentType: string, blob(): Promise<Blob>,
 *   text(): Promise<string>}} Export
 */

/** @param {any} envelope @param {string} [source] */
export function toItem(envelope, source) {
  return createItem({...envelope, source, expanded: reviveItems(envelope.expanded)});
}

/** @param {any} value a result @returns {any} the same, with an item for each envelope in it */
export function reviveItems(value) {
  if (value === null || typeof value !== 'object') {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(member => reviveItems(member));
  }
  /** @param {[string, unknown][]} entries */
  const revive = entries => Object.fromEntries(entries.map(([key, member]) => [key, reviveItems(member)]));
  if (!('id' in value && typeof value.new === 'boolean' && value.data && typeof value.data === 'object')) {
    return revive(Object.entries(value));
  }
  // A method, or a later server, may have added keys. They stay within reach, unless a field has the name.
  const item = toItem(value);
  return hide(item, revive(Object.entries(value).filter(([key]) => !(key in item))));
}

/**
 * @template T
 * @param {T[]} members
 * @param {Response} response
 * @returns {T[] & {total: number | null, next: string | null}}
 */
export function toList(members, {headers}) {
  const total = headers.get('X-Total-Count');
  return hide(members, {total: total === null ? null : Number(total), next: headers.get('X-Next-Cursor')});
}

/** @param {ReadableStream<Uint8Array>} stream @param {Response} response @returns {Export} */
export function toExport(stream, response) {
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const encodedName = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return hide(stream, {
    fileName: encodedName ? decodeURIComponent(encodedName) : /filename="([^"]*)"/.exec(disposition)?.[1] ?? 'items',
    contentType: response.headers.get('Content-Type') ?? '',
    blob: () => reach(response.url, () => response.blob()),
    text: () => reach(response.url, () => response.text())
  });
}
