const ONCE = ':is(button, .btn):not([data-repeats], .xapp-pager *)';

/**
 * For `v-bind` on what holds buttons that write. It drops the second click of a double click, and the repeats of a
 * key that is held down. Being busy is not enough, since a quick write has ended by then. A button that is meant to
 * be clicked in quick succession has `data-repeats`.
 */
export const NO_REPEATS = {
  /** @param {MouseEvent} event */
  onClickCapture(event) {
    if (event.detail > 1 && /** @type {Element} */ (event.target).closest(ONCE)) {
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
