import {useSteadyFocus} from '../focus.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, ref, restUrl, shallowRef} from '../runtime.js';
import {useLoad, useTask} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';

/** @typedef {{name: string, file: File}} Upload */

const UNITS = ['kilobyte', 'megabyte', 'gigabyte'];

/** @param {number} bytes */
function formatSize(bytes) {
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), UNITS.length);
  return power < 1 ? t('files.bytes', bytes) : (bytes / 1000 ** power).toLocaleString(
    document.documentElement.lang || undefined, {style: 'unit', unit: UNITS[power - 1], maximumFractionDigits: 1});
}

/** The files of an item. Each change is stored at once. */
export default defineComponent({
  components: {ConfirmBar},
  props: {app: APP_PROPS.app, id: {type: String, required: true}},
  emits: ['changed'],
  setup(props, {emit}) {
    const {app, id} = props;
    const files = useLoad(() => app.getFiles(id));
    const element = useSteadyFocus(() => files.result);
    const writing = useTask();
    /** @type {import('vue').Ref<{name: string, loaded: number, total: number} | null>} */
    const progress = ref(null);
    /** @type {import('vue').ShallowRef<{name: string, error: unknown}[]>} */
    const refusals = shallowRef([]);
    const notice = ref('');
    /** @type {import('vue').ShallowRef<Upload[]>} chosen under names that are taken, until the user agrees */
    const clashing = shallowRef([]);
    const deleting = ref('');
    const replacer = ref();
    let replaced = '';

    /** @param {() => Promise<void>} work */
    const write = work => writing.busy || writing.run(async () => {
      [refusals.value, notice.value, clashing.value, deleting.value] = [[], '', [], ''];
      try {
        await work();
      } finally {
        progress.value = null;
        await files.run(() => app.getFiles(id));
        emit('changed');
      }
    });

    /** One that is refused does not hold back the others. @param {Upload[]} uploads */
    async function send(uploads) {
      const stored = [];
      for (const {name, file} of uploads) {
        progress.value = {name, loaded: 0, total: file.size};
        try {
          await app.storeFile(id, name, file, {onProgress: sent => progress.value = {name, ...sent}});
          stored.push(name);
        } catch (error) {
          refusals.value = [...refusals.value, {name, error}];
        }
      }
      notice.value = stored.length ? t('files.stored', stored.join(', ')) : '';
    }

    /** It is emptied, so that the same file can be chosen again. @param {HTMLInputElement} input */
    function take(input) {
      const chosen = [...input.files ?? []];
      input.value = '';
      return chosen;
    }

    /** @param {HTMLInputElement} input */
    function add(input) {
      const uploads = take(input).map(file => ({name: file.name.trim(), file}));
      write(async () => {
        // Read again: someone may have added a file of that name since.
        const taken = new Set((await app.getFiles(id)).map(({name}) => name));
        await send(uploads.filter(({name}) => !taken.has(name)));
        clashing.value = uploads.filter(({name}) => taken.has(name));
      });
    }

    /** @param {Upload[]} uploads */
    const store = uploads => write(() => send(uploads));
    /** @param {HTMLInputElement} input */
    const replace = input => store(take(input).map(file => ({name: replaced, file})));
    /** @param {string} name */
    function chooseReplacement(name) {
      replaced = name;
      replacer.value.click();
    }

    /** @param {string} name */
    const remove = name => write(async () => {
      await app.deleteFile(id, name);
      notice.value = t('item.deleted', name);
    });
    /** @param {string} name */
    const urlOf = name => restUrl(app, ['items', id, 'files', name].map(encodeURIComponent).join('/'));
    return {files, element, writing, progress, refusals, notice, clashing, deleting, replacer, add, store, replace,
      chooseReplacement, remove, urlOf, formatSize, isBusy: computed(() => writing.busy)};
  },
  template: `
    <div ref="element" tabindex="-1" :aria-busy="isBusy">
      <div class="xapp-field">
        <label for="xapp-add-files">{{ t('files.add') }}</label>
        <input id="xapp-add-files" type="file" class="xapp-file" multiple aria-describedby="xapp-add-files-hint"
          :aria-disabled="isBusy" @click="isBusy && $event.preventDefault()" @drop="isBusy && $event.preventDefault()"
          @change="add($event.target)">
        <p id="xapp-add-files-hint" class="xapp-hint">{{ t('files.addHint') }}</p>
      </div>
      <input id="xapp-replacement" ref="replacer" type="file" hidden @change="replace($event.target)">
      <p id="xapp-files-status" role="status">{{ progress ? t('files.sending', progress.name) : notice }}</p>
      <progress v-if="progress" aria-labelledby="xapp-files-status" :max="progress.total || 1"
        :value="progress.loaded"/>
      <ErrorNote :error="writing.error"/>
      <ErrorNote v-for="{name, error} in refusals" :error="error"><p>{{ t('files.refused', name) }}</p></ErrorNote>
      <ConfirmBar v-if="clashing.length" :action="t('files.replace')" :busy="isBusy" @confirm="store(clashing)"
        :question="t('files.confirmReplace', clashing.map(({name}) => name).join(', '))" @cancel="clashing = []"/>
      <TaskStatus :task="files" v-slot="{result}">
        <ul v-if="result.length" class="xapp-files">
          <li v-for="{name, size, author, date} in result" :key="name">
            <div class="xapp-row">
              <div>
                <a :href="urlOf(name)" download>{{ name }}</a>
                <p class="xapp-hint">{{ formatSize(size) }} · {{ formatUser(author) }} · {{ formatDate(date) }}</p>
              </div>
              <button type="button" class="btn btn-default btn-sm" :aria-label="t('files.replaceOne', name)"
                :aria-disabled="isBusy" @click="isBusy || chooseReplacement(name)">{{ t('files.replace') }}</button>
              <button type="button" class="btn btn-default btn-sm xapp-delete" :aria-label="t('files.deleteOne', name)"
                :aria-disabled="isBusy" @click="isBusy || (deleting = name)">{{ t('item.delete') }}</button>
            </div>
            <ConfirmBar v-if="deleting === name" :question="t('files.confirmDelete', name)" :action="t('files.delete')"
              @confirm="remove(name)" @cancel="deleting = ''"/>
          </li>
        </ul>
        <p v-else class="xapp-muted">{{ t('files.none') }}</p>
      </TaskStatus>
    </div>`
});
