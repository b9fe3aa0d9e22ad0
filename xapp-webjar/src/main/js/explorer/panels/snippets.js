/*
 * A listing as code. The filter may come from someone else's link, so each literal is written to stay text in its
 * language and in what surrounds it: braces could close a wiki macro, and `<` a script element.
 */

/** @typedef {{app: string, url: string, user: string, options: Record<string, string | number>}} Listing */

const unicode = (/** @type {string} */ character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** @param {string} text Velocity looks for references before it reads escapes */
const velocity = text => `"${text.replace(/[$#\\{}\p{Cc}]/gu, unicode).replaceAll('"', '""')}"`;

/** @param {string} text */
const groovy = text => `"${text.replace(/["$\\]/g, '\\$&').replace(/[{}\p{Cc}]/gu, unicode)}"`;

/** @param {string} text XWiki may run a script extension through Velocity */
const javascript = text => JSON.stringify(text).replace(/[$#{}]|<(?=[/!])/g, unicode);

/** @param {string} text */
const shell = text => /^[\w.:/=@%-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** @param {[string, string | number]} option pasted as it is, a control character could end the command */
const curlOption = ([name, value]) => /\p{C}/u.test(String(value))
  ? `  --data ${shell(`${name}=${encodeURIComponent(value)}`)}` : `  --data-urlencode ${shell(`${name}=${value}`)}`;

/** @param {Listing} listing @returns {Record<string, string>} the code, by language */
export function snippets({app, url, user, options}) {
  /** @param {(text: string) => string} literal @param {(name: string) => string} key @param {string} indent */
  const entries = (literal, key, indent) => Object.entries(options)
    .map(([name, value]) => `${indent}${key(name)}: ${typeof value === 'number' ? value : literal(value)}`).join(',\n');
  // With wiki="false", what items hold is printed as text and never read as wiki syntax.
  return {
    Velocity: `{{velocity wiki="false"}}
#set ($app = $services.xapp.getApp(${velocity(app)}))
#set ($items = $app.getItems({
${entries(velocity, velocity, '  ')}
}))
#foreach ($item in $items)
$item.id: $item.data
#end
{{/velocity}}`,
    Groovy: `{{groovy wiki="false"}}
def app = services.xapp.getApp(${groovy(app)})
def items = app.getItems([
${entries(groovy, String, '  ')}
])
items.each { item -> println "$item.id: $item.data" }
{{/groovy}}`,
    JavaScript: `require(["xapp"], function (XApp) {
  XApp.getApp(${javascript(app)}).getItems({
${entries(javascript, String, '    ')}
  }).then(items => items.forEach(item => console.log(item.id, item.data)));
});`,
    curl: [`curl${user ? ` --user ${shell(user)}` : ''} --get ${shell(url)}`,
      ...Object.entries(options).map(curlOption)].join(' \\\n')
  };
}
