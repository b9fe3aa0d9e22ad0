const MOST_CHARACTERS = 255;

/** @param {import('../runtime.js').Schema} schema @returns {string | undefined} the field that is the page's title */
export function titleField(schema) {
  return Object.keys(schema).find(name => schema[name].pageProperty === 'title');
}

/** @param {import('../runtime.js').Schema} schema @returns {string | undefined} the field that best names an item */
export function namingField(schema) {
  const texts = Object.keys(schema).filter(name => schema[name].xwikiType === 'String'
    && !schema[name].pageProperty);
  return texts.find(name => /^(name|title|subject|label)$/i.test(name)) ?? texts[0];
}

/**
 * XWiki runs a title as Velocity. As in a definition's `itemTitle`, a word joiner keeps text from being a script.
 *
 * @param {unknown} text
 */
export function toTitle(text) {
  const literal = String(text ?? '').trim().replace(/\s+/g, ' ').replace(/[$#](?=[^\d\s\u2060])/g, '$&\u2060');
  return literal.slice(0, MOST_CHARACTERS).replace(/\p{Surrogate}$/u, '');
}
