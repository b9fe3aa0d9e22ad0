import {t} from '../messages.js';
import {go} from '../route.js';
import {defineComponent, onMounted, reactive, ref, shallowRef, XApp} from '../runtime.js';
import {useTask} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import FileChoices from '../widgets/file-choices.js';
import FileInput from '../widgets/file-input.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import WarningList from '../widgets/warning-list.js';
import DraftEditor from './draft-editor.js';
import {toDraft, toRequests} from './draft.js';

/** Makes an app of a spreadsheet. The new app's Import tab follows the import, and then leads to the table. */
export default defineComponent({
  components: {DraftEditor, FieldInput, FileChoices, FileInput, WarningList},
  setup() {
    /** @type {import('vue').ShallowRef<File | undefined>} */
    const file = shallowRef();
    /** @type {Record<string, string | null>} */
    const given = reactive({});
    /** @type {import('../task.js').Task<import('./draft.js').Suggestion>} */
    const suggesting = useTask();
    /** @type {import('vue').Ref<import('./draft.js').Draft | undefined>} */
    const draft = ref();
    const found = shallowRef({});
    const creating = useTask();
    /** The app, if it was made and its import could not start. */
    const made = ref('');
    let fileName = '';

    async function suggest() {
      const title = fileName.replace(/\.\w+$/, '').replace(/[_\s]+/g, ' ');
      const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value));
      await suggesting.run(() => XApp.suggestApp(/** @type {File} */ (file.value), {...options, title}));
      if (suggesting.result) {
        draft.value = toDraft(suggesting.result, draft.value);
        found.value = suggesting.result.file;
      }
    }

    /** @param {File} [chosen] */
    function choose(chosen) {
      file.value = chosen;
      if (chosen && chosen.name !== fileName) {
        fileName = chosen.name;
        Object.keys(given).forEach(name => given[name] = null);
        [draft.value, found.value, made.value] = [undefined, {}, ''];
      }
      if (chosen) {
        suggest();
      }
    }

    /** @param {string} name @param {string | null} value */
    function give(name, value) {
      Object.assign(given, name === 'sheet' ? {headerRow: null} : {}, {[name]: value});
      suggest();
    }

    const create = () => creating.busy || suggesting.busy || creating.run(async () => {
      const {definition, options} = toRequests(/** @type {import('./draft.js').Draft} */ (draft.value),
        /** @type {import('./draft.js').Suggestion} */ (suggesting.result));
      if (made.value !== definition.id) {
        made.value = (await XApp.createApp(definition)).id;
      }
      const job = await XApp.getApp(made.value).importItems(/** @type {File} */ (file.value), options);
      go({view: '', app: made.value, tab: 'import', job: job.id, then: 'items'}, {replace: true});
    });

    const heading = ref();
    onMounted(() => heading.value.focus({preventScroll: true}));
    const locale = {type: 'String', label: t('import.locale'), hint: t('new.localeHint')};
    return {NO_REPEATS, file, given, suggesting, draft, found, creating, made, heading, locale, suggest, choose, give,
      create};
  },
  template: `
    <a href="#" class="xapp-back"><span aria-hidden="true">‹ </span>{{ t('apps.back') }}</a>
    <h2 ref="heading" tabindex="-1">{{ t('new.title') }}</h2>
    <div class="xapp-card" :aria-busy="suggesting.busy || creating.busy">
      <fieldset :disabled="creating.busy">
        <FileInput :hint="t('new.fileHint')" @choose="choose"/>
        <div v-if="file && (draft || suggesting.error)" class="xapp-reading">
          <FileChoices :found="found" :given="given" @give="give"/>
          <FieldInput v-model="given.locale" name="locale" :field="locale" @change="suggest"/>
        </div>
      </fieldset>
      <p v-if="suggesting.busy" class="xapp-loading" role="status">{{ t('new.reading') }}</p>
      <ErrorNote :error="suggesting.error" :retry="suggest"/>
      <form v-if="file && draft && suggesting.result" v-bind="NO_REPEATS" @submit.prevent="create">
        <WarningList :warnings="suggesting.result.warnings" :schema="suggesting.result.definition.fields"/>
        <fieldset :disabled="creating.busy || !!made">
          <DraftEditor :draft="draft" :suggestion="suggesting.result"/>
        </fieldset>
        <ErrorNote :error="creating.error"><p v-if="made">{{ t('new.made', made) }}</p></ErrorNote>
        <div class="xapp-row">
          <button class="btn btn-primary" :aria-disabled="creating.busy || suggesting.busy">
            {{ t('new.create') }}</button>
        </div>
      </form>
    </div>`
});
