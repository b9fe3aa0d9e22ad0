import {t} from '../messages.js';
import {computed, defineComponent, nextTick, onUnmounted, reactive, ref, useId, watchEffect} from '../runtime.js';
import {useTask} from '../task.js';

/** @typedef {{value: string, label: string, asTyped?: boolean}} Suggestion */

/** How many a `suggest` function asks for. */
export const SUGGESTIONS = 20;

const DELAY_MS = 150;
/** Each stored key costs a request to label it. */
const MOST_LABELLED = 10;

/** @param {string} text without what a person does not see, or does not mind */
const plain = text => text.replaceAll('\u2060', '').trim().toLowerCase();

/** @param {Suggestion[]} found @param {string} text @returns the one that has this key, or alone has this label */
function named(found, text) {
  const alike = found.filter(({label}) => plain(label) === plain(text));
  return found.find(({value}) => value === text.trim()) ?? (alike.length === 1 ? alike[0] : undefined);
}

/**
 * A combobox for one key or several, which shows their labels. Typed text is a search, and holds the form back, so that
 * it is neither stored by accident nor lost. Enter takes what the text names. Where it names nothing, Enter keeps the
 * text, unless the box is `strict`: then only an option of its own does, which needs `freeText`.
 */
export default defineComponent({
  props: {modelValue: null, attributes: Object, label: String, multiple: Boolean, suggest: Function, labels: Object,
    strict: Boolean, freeText: Boolean},
  emits: ['update:modelValue', 'choose'],
  setup(props, {emit}) {
    const id = useId();
    const input = ref();
    /** @type {import('vue').Ref<string | null>} */
    const typed = ref(null);
    watchEffect(() => input.value?.setCustomValidity(typed.value ? t(props.strict ? 'item.unnamed' : 'item.unchosen',
      typed.value) : ''));
    const open = ref(false);
    const active = ref(-1);
    const learnt = reactive(new Map());
    /** @param {string} key */
    const labelOf = key => learnt.get(key) || Object.hasOwn(props.labels ?? {}, key) && props.labels?.[key] || key;
    /** @type {import('../task.js').Task<Suggestion[]>} */
    const found = useTask();
    const shown = computed(() => {
      const offered = (found.result ?? []).filter(({value}) => !(props.multiple && props.modelValue.includes(value)));
      const text = typed.value?.trim();
      const canKeep = props.strict && props.freeText && text && !found.result?.some(({value}) => value === text);
      return !open.value ? [] : canKeep ? [...offered, {value: text, label: text, asTyped: true}] : offered;
    });

    for (const key of props.labels ? [] : [props.modelValue].flat().filter(Boolean).slice(0, MOST_LABELLED)) {
      useTask().run(async () => (await props.suggest?.(key) ?? [])
        .forEach((/** @type {Suggestion} */ {value, label}) => learnt.set(value, label)));
    }

    /** The text that `found` is for. */
    let searched = '';
    /** @param {string} text */
    const search = text => found.run(async () => await props.suggest?.((searched = text).trim()) ?? []);

    let timer = 0;
    onUnmounted(() => clearTimeout(timer));
    /** @param {string} text */
    function look(text) {
      clearTimeout(timer);
      open.value = true;
      active.value = -1;
      timer = setTimeout(() => search(text), text ? DELAY_MS : 0);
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
      learnt.set(value, label);
      emit('update:modelValue', props.multiple ? [...new Set([...props.modelValue, value])] : value);
      typed.value = null;
      open.value = false;
      emit('choose');
    }

    /** Takes what the typed text names, if anything. @returns {Promise<boolean>} whether the text is still there */
    async function resolve() {
      const text = typed.value ?? '';
      clearTimeout(timer);
      if (found.busy || !found.result || searched !== text) {
        await search(text);
      }
      const exact = typed.value === text && named(found.result ?? [], text);
      if (exact) {
        choose(exact);
      }
      return typed.value === text;
    }

    async function enter() {
      if (!props.strict) {
        choose(named(found.result ?? [], typed.value ?? '') ?? {value: typed.value ?? '', label: typed.value ?? ''});
      } else if (await resolve()) {
        await nextTick();
        input.value?.checkValidity();
        open.value = document.activeElement === input.value;
      }
    }

    function leave() {
      open.value = false;
      if (typed.value) {
        resolve();
      }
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
        enter();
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
    return {id, input, typed, open, active, labelOf, found, shown, look, type, choose, leave, press, remove};
  },
  template: `
    <div class="xapp-suggest">
      <ul v-if="multiple && modelValue.length" class="xapp-chips">
        <li v-for="key in modelValue" class="xapp-chip">{{ labelOf(key) }}
          <button type="button" :aria-label="t('item.remove', labelOf(key))" @click="remove(key)">×</button>
        </li>
      </ul>
      <input ref="input" v-bind="attributes" type="text" class="form-control" role="combobox" autocomplete="off"
        aria-autocomplete="list" :aria-expanded="shown.length > 0" :aria-controls="id"
        :aria-activedescendant="shown[active] ? id + '-' + active : null"
        :value="typed ?? (multiple ? '' : labelOf(modelValue))" :placeholder="t(multiple ? 'item.add' : 'item.choose')"
        @input="type($event.target.value)" @click="look(typed ?? '')" @keydown="press" @blur="leave">
      <ul v-show="shown.length" :id="id" role="listbox" tabindex="-1" :aria-label="label" @mousedown.prevent>
        <li v-for="(option, index) in shown" :id="id + '-' + index" role="option" :aria-selected="index === active"
          @click="choose(option)">
          {{ option.asTyped ? t('item.asTyped', option.label) : option.label }}
          <small v-if="option.label !== option.value">{{ option.value }}</small></li>
      </ul>
      <p v-if="open && found.error" class="xapp-hint">{{ found.error.message }}</p>
    </div>`
});
