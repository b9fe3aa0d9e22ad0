import {href} from './route.js';
import {host, watchEffect} from './runtime.js';

/** @param {string} [url] of the form that signs in @returns {string} one that comes back to the present view */
export function signInUrl(url = host.signIn ?? '') {
  const address = new URL(url, document.baseURI);
  address.searchParams.set('xredirect', location.pathname + (host.wikiPages ? location.search : '') + href({}));
  return address.href;
}

/** The page's own links to sign in are written by the server, which never sees the fragment. */
export function keepViewOnSignIn() {
  const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll('a#tmLogin, a.sign-in'));
  watchEffect(() => links.forEach(link => link.href = signInUrl(link.href)));
}
