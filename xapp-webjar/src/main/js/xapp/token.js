const TOKEN_HEADER = 'XWiki-Form-Token';

/**
 * Where the form token is kept. On a wiki page that is the page itself: XWiki adds its token to every request to its
 * origin, so a second one would spoil the header, and a new one must go where XWiki reads it.
 *
 * @param {import('./client.js').Settings} settings
 */
export function createToken({url, user, headers, formToken}) {
  const page = globalThis.document?.documentElement.dataset;
  const isSentByPage = page?.xwikiFormToken && new URL(url ?? '', location.href).origin === location.origin;
  // Tokens are per user: another user's must not replace that of the page.
  const holder = isSentByPage && !user && !headers ? page : {xwikiFormToken: formToken};
  return {
    get: () => holder.xwikiFormToken,
    /** @returns {Record<string, string>} */
    header: () => holder.xwikiFormToken && !isSentByPage ? {[TOKEN_HEADER]: holder.xwikiFormToken} : {},
    /** @param {Response} response */
    refresh(response) {
      holder.xwikiFormToken = response.headers.get(TOKEN_HEADER) ?? holder.xwikiFormToken;
    }
  };
}
