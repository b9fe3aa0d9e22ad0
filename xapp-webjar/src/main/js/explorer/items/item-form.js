import {isEmpty, pageFields} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, nextTick, onMounted, reactive, ref, shallowRef} from '../runtime.js';
import {useTask} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import ItemConflict from './item-conflict.js';

/** @typedef {import('../runtime.js').Item} Item */

const SUGGESTIONS = 20;

/** @param {unknown} a @param {unknown} b */
function isSame(a, b) {
  return isEmpty(a) && isEmpty(b) || JSON.stringify(typeof a === 'number' ? String(a) : a)
    === JSON.stringify(typeof b === 'number' ? String(b) : b);
}

/**
 * A default of the moment, such as `@me`, is no value: its input starts empty, and the server fills it in.
 *
 * @param {import('../runtime.js').Field} field
 * @returns {import('../runtime.js').Field}
 */
function forNewItem(field) {
  const expression = field.default?.expr;
  return !expression ? field : {...field, default: undefined, required: false,
    hint: [field.hint, t('item.momentDefault', expression)].filter(Boolean).join(' · ')};
}

export default defineComponent({
  components: {FieldInput, ItemConflict},
  props: {...APP_PROPS, item: {type: /** @type {import('vue').PropType<Item>} */ (Object), required: true}},
  emits: ['saved', 'reread'],
  setup(props, {emit}) {
    const {app, schema} = props;
    const isPages = app.id === '@pages';
    const own = Object.fromEntries(Object.entries(schema).filter(([, field]) => !field.readOnly)
      .map(([name, field]) => [name, props.item.new ? forNewItem(field) : field]));
    const page = isPages || props.item.new ? {} : pageFields();
    const fields = {...own, ...page};
    const idField = {type: 'String', label: t('item.id'), hint: t(isPages ? 'item.pageIdHint' : 'item.idHint')};

    /** @param {Item} item @param {string} name @returns {[Record<string, any>, string]} where the item has the value */
    const slot = (item, name) => Object.hasOwn(page, name) ? [item.doc, name.slice('doc.'.length)] : [item.data, name];
    /** @param {Item} item */
    const valuesOf = item => Object.fromEntries(Object.entries(fields)
      .map(([name, field]) => [name, item.new ? field.default : Reflect.get(...slot(item, name))]));

    let base = props.item;
    const read = shallowRef(valuesOf(base));
    const values = reactive({...read.value});
    const id = ref('');
    const writable = Object.keys(fields).filter(name => !fields[name].sequence);
    const changed = computed(() => writable.filter(name => !isSame(values[name], read.value[name])));
    /** @type {import('vue').Ref<string[]>} */
    const conflicts = ref([]);
    const saving = useTask();
    const element = ref();
    onMounted(() => base.new && element.value.querySelector('input').focus());

    /** The item as it was read, with the form's changes. An earlier, refused attempt leaves nothing in it. */
    async function edited() {
      const item = !base.new ? base : id.value ? await app.getItem(id.value) : app.newItem();
      if (base.new && !item.new) {
        const message = t('item.exists', id.value);
        throw Object.assign(new Error(message), {code: 'conflict', fields: {'@id': {message}}});
      }
      for (const name of base.new ? changed.value : writable) {
        Reflect.set(...slot(item, name), changed.value.includes(name) ? values[name] : read.value[name]);
      }
      return item;
    }

    /** Moves the user's changes onto the item as it is now, and lists those that meet someone else's. */
    async function rebase() {
      base = await app.getItem(String(base.id), {existing: true});
      const theirs = valuesOf(base);
      const mine = changed.value;
      conflicts.value = mine.filter(name => !isSame(theirs[name], read.value[name])
        && !isSame(theirs[name], values[name]));
      Object.assign(values, {...theirs, ...Object.fromEntries(mine.map(name => [name, values[name]]))});
      read.value = theirs;
      emit('reread', base);
    }

    /** @param {SubmitEvent} event */
    async function save({submitter}) {
      if (saving.busy) {
        return;
      }
      // The inputs are disabled meanwhile, since what was typed then would go with the form.
      submitter?.focus();
      await saving.run(async () => {
        conflicts.value = [];
        try {
          emit('saved', await app.storeItem(await edited()));
        } catch (error) {
          if (base.new || Reflect.get(Object(error), 'code') !== 'conflict') {
            throw error;
          }
          await rebase();
          if (!conflicts.value.length) {
            emit('saved', await app.storeItem(await edited()));
          }
        }
      });
      await nextTick();
      const target = element.value?.querySelector('.xapp-conflict, [aria-invalid=true]');
      target?.closest('details')?.setAttribute('open', '');
      (target ?? element.value?.querySelector('.xapp-note'))?.scrollIntoView({block: 'center'});
      target?.focus();
    }

    return {own, page, fields, idField, id, values, read, conflicts, saving, element, save,
      // An invalid input holds text that is not yet a value.
      isDirty: () => changed.value.length > 0 || id.value !== '' || !!element.value?.querySelector('input:invalid'),
      isBusy: computed(() => saving.busy),
      errorOf: (/** @type {string} */ name) => saving.error?.fields?.[name]?.message,
      suggest: (/** @type {string} */ name, /** @type {string} */ text) =>
        app.getValues(name, {text, limit: SUGGESTIONS})};
  },
  template: `
    <form id="xapp-item-form" ref="element" :aria-busy="saving.busy" @submit.prevent="save">
      <ErrorNote :error="saving.error" :shown="['@id', ...Object.keys(fields)]"/>
      <ItemConflict v-if="conflicts.length" :names="conflicts" :fields="fields" :theirs="read" :values="values"
        @choose="(name, value) => values[name] = value"/>
      <fieldset :disabled="saving.busy">
        <FieldInput v-if="item.new" v-model="id" name="@id" :field="idField" :error="errorOf('@id')"/>
        <FieldInput v-for="(field, name) in own" v-model="values[name]" :name="name" :field="field"
          :required="field.required && !field.sequence" :error="errorOf(name)" :suggest="text => suggest(name, text)"/>
        <details v-if="Object.keys(page).length">
          <summary>{{ t('page') }}</summary>
          <FieldInput v-for="(field, name) in page" v-model="values[name]" :name="name" :field="field"
            :error="errorOf(name)"/>
        </details>
      </fieldset>
    </form>`
});
