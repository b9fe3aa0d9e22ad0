import {hide} from './callbacks.js';
import {XAppError} from './errors.js';

/*
 * An item's own enumerable properties are its fields, so frameworks treat it as a plain object. The envelope as read
 * is on a prototype of its own, which is what angular.copy hands on to a copy.
 */

/**
 * @typedef {Record<string, any>} Values
 * @typedef {{id: string | null, new: boolean, data: Values, doc: Values, expanded?: Values, source?: string}} Envelope
 *   `source` is the id by which its app was asked for it, where the item is known to be of that app
 * @typedef {{doc: Values, shadowed: Values}} Edits what can change and is not an enumerable property
 * @typedef {Envelope & {get(name: string): any, set(name: string, value: unknown): void, toJSON(): Envelope}
 *   & Record<string | symbol, any>} Item
 */

export const READ = Symbol('as read');
const WRITABLE_DOC_KEYS = ['title', 'content', 'hidden'];
const EDITS = Symbol('edits');
const OWN_NAMES = new Set(['id', 'new', 'data', 'doc', 'expanded', 'get', 'set', 'toString', 'toJSON', '__proto__']);

/** @type {WeakMap<object, Values>} */
const dataViews = new WeakMap();

/** @type {ThisType<Item>} */
const ITEM = {
  get id() {
    return this[READ].id;
  },
  get new() {
    return this[READ].new;
  },
  get expanded() {
    return this[READ].expanded;
  },
  get doc() {
    return this[EDITS].doc;
  },
  get data() {
    // AngularJS watches by identity.
    return dataViews.get(this) ?? dataViews.set(this, dataView(this)).get(this);
  },
  /** @param {string} name */
  get(name) {
    const key = docKey(this, name);
    if (key) {
      return this.doc[key];
    }
    const holder = holderOf(this, name);
    const value = holder[name];
    return Object.hasOwn(holder, name) ? value : undefined;
  },
  /** @param {string} name @param {unknown} value */
  set(name, value) {
    const key = docKey(this, name);
    // A store ignores the other keys of `doc`, but refuses them among the data.
    if (key && WRITABLE_DOC_KEYS.includes(key)) {
      this.doc[key] = value;
    } else {
      holderOf(this, name)[name] = value;
    }
  },
  toJSON() {
    const expanded = Object.keys(this[READ].expanded).length ? {expanded: this.expanded} : {};
    const added = Object.entries(this[READ]).filter(([key]) => !OWN_NAMES.has(key) && key !== 'source');
    return {id: this.id, new: this.new, data: {...this.data}, doc: {...this.doc}, ...expanded,
      ...Object.fromEntries(added)};
  },
  toString() {
    return JSON.stringify({...this.data}, (key, value) => typeof value === 'bigint' ? String(value) : value, 2);
  }
};
for (const [name, {get, value}] of Object.entries(Object.getOwnPropertyDescriptors(ITEM))) {
  // Not even for...in sees them. Without a setter, what is assigned would be dropped in silence.
  Object.defineProperty(ITEM, name, {enumerable: false, get: get ?? (() => value), set() {
    throw new XAppError(400, `An item's ${name} cannot be assigned; for a field of that name use set`);
  }});
}

/** @param {Envelope} envelope @returns {Item} */
export function createItem(envelope) {
  const item = Object.create(prototypeFor(envelope, {doc: {}, shadowed: {}}));
  reset(item, envelope);
  return item;
}

/** @param {unknown} value @returns {value is Item} */
export function isItem(value) {
  return Object.prototype.isPrototypeOf.call(ITEM, Object(value));
}

/**
 * Gives the item the envelope's values, as its current ones and as those it was read with.
 *
 * @param {Item} item
 * @param {Envelope} envelope
 */
export function reset(item, envelope) {
  const {data, doc} = envelope;
  // Assigned, not defined, so that Vue sees the change.
  item[READ] = {...envelope, doc: doc ?? {}, expanded: envelope.expanded ?? {}};
  for (const name of fieldNames(item).filter(field => !Object.hasOwn(data, field))) {
    delete item.data[name];
  }
  Object.keys(item.doc).filter(key => !Object.hasOwn(item[READ].doc, key)).forEach(key => delete item.doc[key]);
  Object.assign(item.data, copyValues(data));
  Object.assign(item.doc, doc);
}

/** @param {Values} values @returns {Values} a copy that shares no list or date with the original */
export function copyValues(values) {
  const copy = (/** @type {unknown} */ value) =>
    Array.isArray(value) ? [...value] : value instanceof Date ? new Date(value) : value;
  return Object.assign(Object.create(null), Object.fromEntries(Object.entries(values).map(([k, v]) => [k, copy(v)])));
}

/** @param {Envelope} read @param {Edits} edits those of the item that has this prototype first */
function prototypeFor(read, edits) {
  return Object.create(ITEM, {
    [READ]: {
      get: () => read,
      // A new prototype, since copies share the old one and must keep what they were read with.
      set(envelope) {
        Object.setPrototypeOf(this, prototypeFor(envelope, this[EDITS]));
      }
    },
    [EDITS]: {
      // Reached once by each item, which then has edits of its own.
      get() {
        return hide(this, {[EDITS]: {doc: {...edits.doc}, shadowed: copyValues(edits.shadowed)}})[EDITS];
      }
    }
  });
}

/** @param {Item} item @param {string} name @returns {string | undefined} `title` for `doc.title`; a field is first */
function docKey(item, name) {
  const key = /^doc\.(.+)/.exec(name)?.[1];
  const isKnown = key && (WRITABLE_DOC_KEYS.includes(key) || Object.hasOwn(item.doc, key));
  return isKnown && !Object.hasOwn(item, name) ? key : undefined;
}

/** @param {Item} item @param {string} name @returns {Values} */
function holderOf(item, name) {
  return OWN_NAMES.has(name) ? item[EDITS].shadowed : item;
}

/** @param {Item} item @returns {string[]} in the class's order */
function fieldNames(item) {
  const names = [...Object.keys(item[READ].data), ...Object.keys(item), ...Object.keys(item[EDITS].shadowed)];
  return [...new Set(names)].filter(name => hasField(item, name));
}

/** @param {Item} item @param {string | symbol} name @returns {name is string} */
function hasField(item, name) {
  return typeof name === 'string' && !name.startsWith('$$') && Object.hasOwn(holderOf(item, name), name);
}

/** @param {Item} item @returns {Values} every field, whatever its name, read from and written to the item */
function dataView(item) {
  return new Proxy(item, {
    get(_, name) {
      const value = typeof name === 'string' ? item.get(name) : undefined;
      return hasField(item, name) ? value : Reflect.get(Object.prototype, name);
    },
    set: (_, name, value) => Reflect.set(holderOf(item, String(name)), name, value),
    deleteProperty: (_, name) => Reflect.deleteProperty(holderOf(item, String(name)), name),
    has: (_, name) => hasField(item, name),
    ownKeys: () => fieldNames(item),
    getOwnPropertyDescriptor: (_, name) => hasField(item, name)
      ? {value: item.get(name), writable: true, enumerable: true, configurable: true} : undefined,
    getPrototypeOf: () => Object.prototype
  });
}
