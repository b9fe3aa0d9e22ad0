/** @param {string} id of the element that shows the text @returns {Promise<boolean>} whether it was copied */
export async function copyText(id) {
  const element = /** @type {Element} */ (document.getElementById(id));
  try {
    await navigator.clipboard.writeText(element.textContent ?? '');
    return true;
  } catch {
    // Browsers keep the clipboard API from wikis on plain HTTP.
    getSelection()?.selectAllChildren(element);
    return document.execCommand('copy');
  }
}
