import {t} from '../messages.js';
import {computed, defineComponent, nextTick, onUnmounted, reactive, ref, useId, watchEffect} from '../runtime.js';
import {useTask} from '../task.js';

/** @typedef {{value: string, label: string}} Suggestion */

const DELAY_MS = 150;
/** Each stored key costs a request to label it. */
const MOST_LABELLED = 10;

/**
 * A combobox for one key or several. Typed text becomes a key on Enter. Until then it is a search, and holds the form
 * back, so that it is neither stored by accident nor lost.
 */
export default defineComponent({
  props: {modelValue: null, attributes: Object, label: String, multiple: Boolean, suggest: Function},
  emits: ['update:modelValue'],
  setup(props, {emit}) {
    const id = useId();
    const input = ref();
    /** @type {import('vue').Ref<string | null>} */
    const typed = ref(null);
    watchEffect(() => input.value?.setCustomValidity(typed.value ? t('item.unchosen') : ''));
    const open = ref(false);
    const active = ref(-1);
    const labels = reactive(new Map());
    /** @type {import('../task.js').Task<Suggestion[]>} */
    const found = useTask();
    const shown = computed(() => !open.value ? []
      : (found.result ?? []).filter(({value}) => !(props.multiple && props.modelValue.includes(value))));

    for (const key of [props.modelValue].flat().filter(Boolean).slice(0, MOST_LABELLED)) {
      useTask().run(async () => (await props.suggest?.(key) ?? [])
        .forEach((/** @type {Suggestion} */ {value, label}) => labels.set(value, label)));
    }

    let timer = 0;
    onUnmounted(() => clearTimeout(timer));
    /** @param {string} text */
    function look(text) {
      clearTimeout(timer);
      open.value = true;
      active.value = -1;
      timer = setTimeout(() => found.run(async () => await props.suggest?.(text) ?? []), text ? DELAY_MS : 0);
    }

    /** @param {string} text */
    function type(text) {
      typed.value = text || null;
      if (!text && !props.multiple) {
        emit('update:modelValue', '');
      }
      look(text);
    }

    /** @param {Suggestion} suggestion */
    function choose({value, label}) {
      labels.set(value, label);
      emit('update:modelValue', props.multiple ? [...new Set([...props.modelValue, value])] : value);
      typed.value = null;
      open.value = false;
    }

    function leave() {
      const exact = found.result?.find(({value}) => value === typed.value);
      if (exact) {
        choose(exact);
      }
      open.value = false;
    }

    /** @param {KeyboardEvent} event */
    async function press(event) {
      const count = shown.value.length;
      if (event.key === 'ArrowDown' && !open.value) {
        look(typed.value ?? '');
      } else if (count && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
        const previous = active.value > 0 ? active.value - 1 : count - 1;
        active.value = event.key === 'ArrowDown' ? (active.value + 1) % count : previous;
      } else if (event.key === 'Enter' && shown.value[active.value]) {
        choose(shown.value[active.value]);
      } else if (event.key === 'Enter' && typed.value) {
        choose({value: typed.value, label: typed.value});
      } else if (event.key === 'Escape' && count) {
        open.value = false;
      } else {
        return;
      }
      event.preventDefault();
      await nextTick();
      document.getElementById(`${id}-${active.value}`)?.scrollIntoView({block: 'nearest'});
    }

    /** @param {string} key */
    function remove(key) {
      emit('update:modelValue', props.modelValue.filter((/** @type {string} */ other) => other !== key));
      input.value.focus();
    }
    return {id, input, typed, open, active, labels, found, shown, look, type, choose, leave, press, remove};
  },
  template: `
    <div class="xapp-suggest">
      <ul v-if="multiple && modelValue.length" class="xapp-chips">
        <li v-for="key in modelValue" class="xapp-chip">{{ labels.get(key) ?? key }}
          <button type="button" :aria-label="t('item.remove', labels.get(key) ?? key)" @click="remove(key)">×</button>
        </li>
      </ul>
      <input ref="input" v-bind="attributes" type="text" class="form-control" role="combobox" autocomplete="off"
        aria-autocomplete="list" :aria-expanded="shown.length > 0" :aria-controls="id"
        :aria-activedescendant="shown[active] ? id + '-' + active : null"
        :value="typed ?? (multiple ? '' : modelValue)" :placeholder="t(multiple ? 'item.add' : 'item.choose')"
        @input="type($event.target.value)" @click="look(typed ?? '')" @keydown="press" @blur="leave">
      <ul v-show="shown.length" :id="id" role="listbox" tabindex="-1" :aria-label="label" @mousedown.prevent>
        <li v-for="(option, index) in shown" :id="id + '-' + index" role="option" :aria-selected="index === active"
          @click="choose(option)">
          {{ option.label }} <small v-if="option.label !== option.value">{{ option.value }}</small></li>
      </ul>
      <p v-if="open && found.error" class="xapp-hint">{{ found.error.message }}</p>
      <p v-else-if="!multiple && !typed && labels.get(modelValue) !== modelValue" class="xapp-hint">
        {{ labels.get(modelValue) }}</p>
    </div>`
});
