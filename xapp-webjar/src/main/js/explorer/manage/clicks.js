/**
 * Drops the second click of a double click. After a quick answer it would land on whichever button has taken the place
 * of the first. Listen with it in the capturing phase.
 *
 * @param {MouseEvent} event
 */
export function dropSecondClick(event) {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest('.btn:not([data-repeats])')) {
    event.preventDefault();
    event.stopPropagation();
  }
}
