/**
 * For `v-bind` on what holds buttons that write. It drops the second click of a double click, and the repeats of a
 * key that is held down. Being busy is not enough, since a quick write has ended by then.
 */
export const NO_REPEATS = {
  /** @param {MouseEvent} event */
  onClickCapture(event) {
    if (event.detail > 1 && /** @type {Element} */ (event.target).closest('button:not(.xapp-pager *)')) {
      drop(event);
    }
  },
  /** @param {KeyboardEvent} event */
  onKeydownCapture(event) {
    if (event.repeat && event.key === 'Enter' && !(event.target instanceof HTMLTextAreaElement)) {
      drop(event);
    }
  }
};

/** @param {Event} event */
function drop(event) {
  event.preventDefault();
  event.stopPropagation();
}
