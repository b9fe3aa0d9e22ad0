import {defineComponent, ref} from '../runtime.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import FieldInput from '../widgets/field-input.js';

/** Asks for an item's new id. */
export default defineComponent({
  components: {ConfirmBar, FieldInput},
  props: {id: {type: String, required: true}, error: Error, busy: Boolean, unsaved: Boolean},
  emits: ['rename'],
  setup(props, {emit}) {
    const typed = ref(props.id);
    const isSame = ref(false);
    const asking = ref(false);

    /** @param {boolean} [isSure] that the form's changes can go */
    function rename(isSure) {
      const id = typed.value.trim();
      isSame.value = !id || id === props.id;
      asking.value = !isSame.value && props.unsaved && !isSure;
      if (!isSame.value && !asking.value) {
        emit('rename', id);
      }
    }
    return {typed, isSame, asking, rename};
  },
  template: `
    <form class="xapp-rename" @submit.prevent="rename()">
      <p>{{ t('rename.intro') }}</p>
      <FieldInput v-model="typed" name="newId" :field="{type: 'String', label: t('rename.id'), nameless: true}"
        :error="isSame ? t('rename.same') : error?.fields?.['@id']?.message"/>
      <ErrorNote :error="error" :shown="['@id']"/>
      <ConfirmBar v-if="asking" :question="t('rename.confirmDiscard')" :action="t('rename.discard')"
        @confirm="rename(true)" @cancel="asking = false"/>
      <button v-show="!asking" class="btn btn-primary" :aria-disabled="busy">{{ t('rename.run') }}</button>
    </form>`
});
