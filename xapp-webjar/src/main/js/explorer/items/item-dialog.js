import {t} from '../messages.js';
import {go, guards, NEW_ITEM, route} from '../route.js';
import {APP_PROPS, computed, defineComponent, nextTick, onMounted, onUnmounted, ref, root, XApp} from '../runtime.js';
import {useLoad, useTask, writes} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import ItemFiles from './item-files.js';
import ItemForm from './item-form.js';
import ItemHistory from './item-history.js';
import ItemRename from './item-rename.js';

/** @type {{from: string, stale: number} | undefined} a rename, for the dialog that then opens under the new id */
let lastRename;

export default defineComponent({
  components: {ConfirmBar, ItemFiles, ItemForm, ItemHistory, ItemRename},
  props: {...APP_PROPS, id: {type: String, required: true}},
  emits: ['done'],
  setup(props, {emit}) {
    const {id} = props;
    // A method of the app may have the name of a call that is used here.
    const app = XApp.builtIn(props.app);
    const isNew = id === NEW_ITEM;
    const read = () => app.getItem(id, {existing: true});
    const titled = ref(false);
    const item = useLoad(async () => {
      const [found, definition] = await Promise.all([isNew ? app.newItem() : read(),
        app.id === '@pages' ? null : app.getDefinition()]);
      titled.value = !!definition?.itemTitle;
      return found;
    });
    const title = computed(() => item.result?.doc.title || id);
    const dialog = ref();
    const form = ref();
    const files = ref();
    const history = ref();
    const view = ref('fields');
    const asking = ref('');
    const deleting = useTask();
    const renaming = useTask();
    const restoring = useTask();
    const renamed = lastRename;
    lastRename = undefined;
    const isWriting = computed(() => deleting.busy || renaming.busy
      || [form, files, history].some(part => part.value?.isBusy));

    /** Stays until the answer to a write has come, and asks before changes are lost. */
    function mustStay() {
      if (!isWriting.value && form.value?.isDirty()) {
        asking.value = 'discard';
      }
      return Boolean(isWriting.value || form.value?.isDirty());
    }
    const warn = (/** @type {Event} */ event) =>
      (files.value?.isBusy || form.value?.isDirty()) && event.preventDefault();
    const origin = /** @type {HTMLElement} */ (document.activeElement);
    onMounted(() => {
      dialog.value.showModal();
      guards.add(mustStay);
      addEventListener('beforeunload', warn);
    });
    onUnmounted(() => {
      guards.delete(mustStay);
      removeEventListener('beforeunload', warn);
      // The browser gives no focus back after Back, nor where the dialog came from a link or its row has gone.
      for (const target of [origin, root.querySelector('h2')]) {
        if (document.activeElement === document.body) {
          target?.focus({preventScroll: true});
        }
      }
    });

    function close() {
      // Closed first, so that the browser gives the focus back.
      dialog.value?.close();
      go({item: ''});
    }

    function leave() {
      if (!mustStay()) {
        close();
      }
    }

    /** Browsers let a page refuse Escape only once in a row, and then close the dialog themselves. */
    function closed() {
      if (route.item === props.id && dialog.value && !dialog.value.open) {
        dialog.value.showModal();
        leave();
      }
    }

    /** @param {string} notice */
    function finish(notice) {
      emit('done', notice);
      writes.value++;
      if (dialog.value) {
        close();
      }
    }

    const remove = () => isWriting.value || deleting.run(async () => {
      asking.value = '';
      await app.deleteItem(id);
      finish(t('item.deleted', id));
    });
    /** @param {string} newId */
    const rename = newId => isWriting.value || renaming.run(async () => {
      const moved = await app.renameItem(id, newId);
      writes.value++;
      if (moved.id !== id) {
        lastRename = {from: id, stale: moved.doc.staleReferences ?? 0};
        go({item: String(moved.id)}, {replace: true});
      }
    });

    /** @param {import('../runtime.js').Item} old @param {object} errors */
    async function edit(old, errors) {
      view.value = 'fields';
      await nextTick();
      await restoring.run(() => form.value.restore(old, errors));
    }

    /** Each change of a file is a version of the item. */
    function filesChanged() {
      writes.value++;
      item.runQuietly(read).catch(console.warn);
    }
    return {NO_REPEATS, isNew, item, titled, dialog, form, files, history, view, asking, deleting, renaming, restoring,
      builtIn: app, title, renamed, isWriting, close, closed, leave, finish, remove, rename, edit, filesChanged};
  },
  // Key presses stay in the dialog: XWiki's one-letter shortcuts would leave the page.
  template: `
    <dialog ref="dialog" class="xapp-dialog" aria-labelledby="xapp-item-title" :aria-busy="isWriting || restoring.busy"
      v-bind="NO_REPEATS" @cancel.self.prevent="leave" @close="closed" @keydown.stop @keyup.stop>
      <div class="xapp-dialog-head">
        <div>
          <h2 id="xapp-item-title">{{ isNew ? t('item.new') : title }}</h2>
          <div v-if="title !== id" class="xapp-muted xapp-item-id">{{ id }}</div>
          <p v-if="item.result && !isNew" class="xapp-muted">
            {{ t('item.modified', item.result.doc.version, formatUser(item.result.doc.author),
              formatDate(item.result.doc.date)) }}
            <a v-if="host.wikiPages" :href="item.result.doc.url">{{ t('item.open') }}</a></p>
        </div>
        <button type="button" class="xapp-close" :aria-label="t('close')" @click="leave">×</button>
      </div>
      <div v-if="item.result && !isNew" class="xapp-tabs">
        <button v-for="name in ['fields', 'files', 'history', 'rename']" type="button" :aria-current="view === name"
          @click="isWriting || (view = name)">{{ t('item.' + name) }}</button>
      </div>
      <TaskStatus :task="item" v-slot="{result}" class="xapp-dialog-body">
        <div v-if="renamed" class="xapp-note xapp-renamed" :class="{'xapp-note-warning': renamed.stale}" role="alert">
          <p>{{ t('rename.done', renamed.from, id) }}</p>
          <p v-if="renamed.stale">{{ t('rename.stale', formatNumber(renamed.stale)) }}</p>
        </div>
        <div v-show="view === 'fields'">
          <ItemForm ref="form" :app="app" :schema="schema" :item="result" :titled="titled"
            @reread="item.result = $event" @saved="finish(t('item.saved', $event.doc.title || $event.id))"/>
        </div>
        <ItemFiles v-if="view === 'files'" ref="files" :app="builtIn" :id="id" @changed="filesChanged"/>
        <ItemHistory v-if="view === 'history'" ref="history" :app="app" :schema="schema" :id="id"
          :unsaved="form?.isDirty()" @reverted="finish(t('history.reverted', id, $event))" @edit="edit"/>
        <ItemRename v-if="view === 'rename'" :id="id" :error="renaming.error" :busy="renaming.busy"
          :unsaved="form?.isDirty()" @rename="rename"/>
      </TaskStatus>
      <div class="xapp-dialog-foot">
        <ErrorNote :error="deleting.error ?? restoring.error"/>
        <ConfirmBar v-if="asking === 'delete'" :question="t('item.confirmDelete', id)" :action="t('item.delete')"
          :note="t('item.referrers')" @confirm="remove" @cancel="asking = ''"/>
        <ConfirmBar v-if="asking === 'discard'" :question="t('item.confirmDiscard')" :action="t('item.discard')"
          @confirm="close" @cancel="asking = ''"/>
        <div v-show="!asking" class="xapp-row">
          <button v-if="item.result && view === 'fields'" form="xapp-item-form" class="btn btn-primary"
            :aria-disabled="form?.isBusy">{{ t('item.save') }}</button>
          <button type="button" class="btn btn-default" @click="leave">{{ t('close') }}</button>
          <button v-if="item.result && !isNew && view !== 'files'" type="button" class="btn btn-default xapp-delete"
            :aria-disabled="isWriting" @click="isWriting || (asking = 'delete')">{{ t('item.delete') }}</button>
        </div>
      </div>
    </dialog>`
});
