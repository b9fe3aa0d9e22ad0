import {defineComponent, onMounted, onUnmounted, ref, useId} from '../runtime.js';
import {NO_REPEATS} from './no-repeats.js';

/** Asks before something is lost. The focus goes to the safe answer, and afterwards back to where it was. */
export default defineComponent({
  props: {question: String, note: String, action: String, busy: Boolean},
  emits: ['confirm', 'cancel'],
  setup() {
    const cancel = ref();
    const origin = /** @type {HTMLElement | null} */ (document.activeElement);
    onMounted(() => cancel.value.focus());
    onUnmounted(() => origin?.focus());
    return {NO_REPEATS, cancel, id: useId()};
  },
  template: `
    <div class="xapp-note xapp-note-warning xapp-confirm" role="alertdialog" :aria-labelledby="id" v-bind="NO_REPEATS"
      :aria-describedby="note ? id + '-note' : null" @keydown.esc.prevent="$emit('cancel')">
      <p :id="id">{{ question }}</p>
      <small v-if="note" :id="id + '-note'">{{ note }}</small>
      <div>
        <button type="button" class="btn btn-danger" :aria-disabled="busy" @click="busy || $emit('confirm')">
          {{ action }}</button>
        <button ref="cancel" type="button" class="btn btn-default" autofocus @click="$emit('cancel')">
          {{ t('cancel') }}</button>
      </div>
    </div>`
});
