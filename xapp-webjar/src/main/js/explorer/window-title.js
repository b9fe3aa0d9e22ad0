import {watchEffect} from './runtime.js';

const PAGE_TITLE = document.title;

/** @param {() => (string | false | undefined)[]} parts name the view in the browser's tab and history */
export function useWindowTitle(parts) {
  watchEffect(() => {
    const named = parts().filter(Boolean);
    if (named.length) {
      document.title = [...named, PAGE_TITLE].join(' · ');
    }
  });
}
