import {isSame, pageFields} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, nextTick, onMounted, reactive, ref, shallowRef} from '../runtime.js';
import {useTask} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import {SUGGESTIONS} from '../widgets/suggest-input.js';
import ItemConflict from './item-conflict.js';
import {findErrors, summarize} from './item-errors.js';
import {useLabels} from './labels.js';
import {namingField, titleField, toTitle} from './titles.js';

/** @typedef {import('../runtime.js').Item} Item */

const TITLE = 'doc.title';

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
  props: {
    ...APP_PROPS,
    item: {type: /** @type {import('vue').PropType<Item>} */ (Object), required: true},
    /** The app's definition gives its items their titles. */
    titled: Boolean
  },
  emits: ['saved', 'reread'],
  setup(props, {emit}) {
    const {app, schema} = props;
    const isPages = app.id === '@pages';
    const own = Object.fromEntries(Object.entries(schema).filter(([, field]) => !field.readOnly)
      .map(([name, field]) => [name, props.item.new ? forNewItem(field) : field]));
    const naming = namingField(own);
    const {[TITLE]: title, ...others} = pageFields();
    const titleHint = props.titled ? t('item.titleByApp')
      : naming ? t('item.titleByField', own[naming].label) : t('item.titleById');
    /** @type {import('../runtime.js').Schema} */
    const heading = isPages || titleField(own) ? {}
      : {[TITLE]: {...title, nameless: true, hint: props.item.new ? titleHint : undefined}};
    const more = props.item.new ? {} : Object.fromEntries(Object.entries(others)
      .filter(([name]) => !isPages && !Object.values(own).some(field => name === `doc.${field.pageProperty}`)));
    const page = {...heading, ...more};
    const fields = {...heading, ...own, ...more};
    const idField = {type: 'String', label: t('item.id'), hint: t(isPages ? 'item.pageIdHint' : 'item.idHint')};
    const {labelled, learnItem, learnValues} = useLabels(app, fields);

    /** @param {Item} item @param {string} name @returns {[Record<string, any>, string]} where the item has the value */
    const slot = (item, name) => Object.hasOwn(page, name) ? [item.doc, name.slice('doc.'.length)] : [item.data, name];
    /** @param {Item} item */
    const valuesOf = item => Object.fromEntries(Object.entries(fields)
      .map(([name, field]) => [name, item.new ? field.default : Reflect.get(...slot(item, name))]));

    let base = props.item;
    const read = shallowRef(valuesOf(base));
    const values = reactive({...read.value});
    const typedId = ref('');
    const id = computed(() => typedId.value.trim());
    const writable = Object.keys(fields).filter(name => !fields[name].sequence);
    const changed = computed(() => writable.filter(name => !isSame(values[name], read.value[name])));
    /** @type {import('vue').Ref<string[]>} */
    const conflicts = ref([]);
    const saving = useTask();
    const element = ref();
    /** The version whose values were put in the form. */
    const restored = ref('');
    onMounted(() => base.new && element.value.querySelector('input').focus());
    const labelling = useTask();
    labelling.run(() => base.new ? learnValues([read.value]) : learnItem(String(base.id)));

    /** Pickers find an item by its title. One that was made of a field's value follows it. @param {Item} item */
    function giveTitle(item) {
      const name = titleField(own) ?? TITLE;
      const made = toTitle(naming && values[naming]);
      // A new item may be added to a page that has a title.
      const follows = item.new ? !values[name] && !(item.doc.version && item.doc.title)
        : name === TITLE && values[name] === read.value[name] && values[name]
          && values[name] === toTitle(naming && read.value[naming]);
      const text = made || (item.new ? toTitle(id.value) : '');
      if (!isPages && !props.titled && follows && text) {
        Reflect.set(...slot(item, name), text);
      }
    }

    /** Stores the form's changes. Where it knows of a fault itself, it still asks for the others. */
    async function store() {
      /** @type {import('./item-errors.js').FieldErrors} */
      const errors = Object.fromEntries([...element.value.querySelectorAll('input:invalid')]
        .map(input => [input.name, {message: ''}]));
      const item = !base.new ? base : id.value ? await app.getItem(id.value) : app.newItem();
      if (base.new && !item.new) {
        errors['@id'] = {message: t('item.exists', id.value)};
      }
      if (Object.keys(errors).length) {
        const given = changed.value.filter(name => !Object.hasOwn(errors, name)).map(name => [name, values[name]]);
        const rest = await findErrors(app, errors['@id'] ? null : item.id, Object.fromEntries(given));
        throw summarize({...rest, ...errors}, {'@id': idField, ...fields});
      }
      // Every value is set, so that an earlier, refused attempt leaves nothing in the item.
      for (const name of base.new ? changed.value : writable) {
        Reflect.set(...slot(item, name), changed.value.includes(name) ? values[name] : read.value[name]);
      }
      giveTitle(item);
      emit('saved', await app.storeItem(item));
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
      await learnItem(String(base.id));
      learnValues([values]);
    }

    /** @param {SubmitEvent} event */
    async function save({submitter}) {
      if (saving.busy) {
        return;
      }
      // Each input says what is wrong with its text. They are then disabled, since what was typed would be lost.
      element.value.checkValidity();
      submitter?.focus();
      await saving.run(async () => {
        conflicts.value = [];
        try {
          await store();
        } catch (error) {
          if (base.new || Reflect.get(Object(error), 'code') !== 'conflict') {
            throw error;
          }
          await rebase();
          if (!conflicts.value.length) {
            await store();
          }
        }
      });
      await showFault();
    }

    /**
     * Puts the values of an earlier version in the form, with what was refused of them.
     *
     * @param {Item} old
     * @param {import('./item-errors.js').FieldErrors} errors
     */
    async function restore(old, errors) {
      await rebase();
      const former = valuesOf(old);
      writable.filter(name => fields[name].type !== 'Password').forEach(name => values[name] = former[name]);
      [conflicts.value, restored.value] = [[], old.doc.version];
      await saving.run(() => Promise.reject(summarize(errors, fields)));
      if (changed.value.some(name => Object.hasOwn(more, name))) {
        element.value?.querySelector('details').setAttribute('open', '');
      }
      learnValues([former]);
      await showFault();
    }

    /** The server's message repeats what is beside the inputs, under names that the form does not show. */
    const failure = computed(() => {
      const all = {'@id': idField, ...fields};
      const names = Object.keys(saving.error?.fields ?? {});
      const isBeside = names.length && names.every(name => Object.hasOwn(base.new ? all : fields, name));
      return isBeside && saving.error?.code === 'invalid' ? summarize(saving.error.fields, all) : saving.error;
    });

    async function showFault() {
      await nextTick();
      const target = element.value?.querySelector('.xapp-conflict, [aria-invalid=true]');
      target?.closest('details')?.setAttribute('open', '');
      (target ?? element.value?.querySelector('.xapp-note'))?.scrollIntoView({block: 'center'});
      target?.focus();
    }

    return {heading, own, more, fields, labelled, idField, typedId, values, read, conflicts, saving, labelling, failure,
      restored, element, save, restore,
      // An invalid input holds text that is not yet a value.
      isDirty: () => changed.value.length > 0 || id.value !== '' || !!element.value?.querySelector('input:invalid'),
      isBusy: computed(() => saving.busy),
      errorOf: (/** @type {string} */ name) => saving.error?.fields?.[name]?.message,
      suggest: (/** @type {string} */ name, /** @type {string} */ text) =>
        app.getValues(name, {text, limit: SUGGESTIONS})};
  },
  template: `
    <form id="xapp-item-form" ref="element" novalidate :aria-busy="saving.busy || labelling.busy"
      @submit.prevent="save">
      <p v-if="restored" class="xapp-note xapp-restored">{{ t('history.restored', restored) }}</p>
      <ErrorNote :error="failure" :shown="['@id', ...Object.keys(fields)]"/>
      <ItemConflict v-if="conflicts.length" :names="conflicts" :fields="labelled" :theirs="read" :values="values"
        @choose="(name, value) => values[name] = value"/>
      <fieldset :key="restored" :disabled="saving.busy">
        <FieldInput v-if="item.new" v-model="typedId" name="@id" :field="idField" :error="errorOf('@id')"/>
        <FieldInput v-for="(field, name) in {...heading, ...own}" v-model="values[name]" :name="name"
          :field="labelled[name]" :required="field.required && !field.sequence" :error="errorOf(name)"
          :suggest="text => suggest(name, text)"/>
        <details v-if="Object.keys(more).length">
          <summary>{{ t('page') }}</summary>
          <FieldInput v-for="(field, name) in more" v-model="values[name]" :name="name" :field="field"
            :error="errorOf(name)"/>
        </details>
      </fieldset>
    </form>`
});
