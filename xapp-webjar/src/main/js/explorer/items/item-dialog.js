import {t} from '../messages.js';
import {go, guards, NEW_ITEM, route} from '../route.js';
import {APP_PROPS, defineComponent, onMounted, onUnmounted, ref} from '../runtime.js';
import {useLoad, useTask, writes} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import ItemForm from './item-form.js';
import ItemHistory from './item-history.js';

export default defineComponent({
  components: {ConfirmBar, ItemForm, ItemHistory},
  props: {...APP_PROPS, id: {type: String, required: true}},
  emits: ['done'],
  setup(props, {emit}) {
    const isNew = props.id === NEW_ITEM;
    const item = useLoad(async () => isNew ? props.app.newItem() : props.app.getItem(props.id, {existing: true}));
    const dialog = ref();
    const form = ref();
    const view = ref('fields');
    const asking = ref('');
    /** A deletion or a revert. */
    const writing = useTask();

    /** Stays until the answer to a write has come, and asks before changes are lost. */
    function mustStay() {
      const isWriting = writing.busy || form.value?.isBusy;
      if (!isWriting && form.value?.isDirty()) {
        asking.value = 'discard';
      }
      return Boolean(isWriting || form.value?.isDirty());
    }
    const warn = (/** @type {Event} */ event) => form.value?.isDirty() && event.preventDefault();
    onMounted(() => {
      dialog.value.showModal();
      guards.add(mustStay);
      addEventListener('beforeunload', warn);
    });
    onUnmounted(() => {
      guards.delete(mustStay);
      removeEventListener('beforeunload', warn);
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

    const remove = () => writing.run(async () => {
      asking.value = '';
      await props.app.deleteItem(props.id);
      finish(t('item.deleted', props.id));
    });
    /** @param {string} version */
    const revert = version => writing.run(async () => {
      await props.app.revertItem(props.id, version);
      finish(t('history.reverted', props.id, version));
    });
    return {isNew, item, dialog, form, view, asking, writing, close, closed, leave, finish, remove, revert};
  },
  // Key presses stay in the dialog: XWiki's one-letter shortcuts would leave the page.
  template: `
    <dialog ref="dialog" class="xapp-dialog" aria-labelledby="xapp-item-title" :aria-busy="writing.busy"
      @cancel.prevent="leave" @close="closed" @keydown.stop @keyup.stop>
      <div class="xapp-dialog-head">
        <div>
          <h2 id="xapp-item-title">{{ isNew ? t('item.new') : id }}</h2>
          <p v-if="item.result && !isNew" class="xapp-muted">
            {{ t('item.modified', item.result.doc.version, formatUser(item.result.doc.author),
              formatDate(item.result.doc.date)) }}
            <a v-if="host.wikiPages" :href="item.result.doc.url">{{ t('item.open') }}</a></p>
        </div>
        <button type="button" class="xapp-close" :aria-label="t('close')" @click="leave">×</button>
      </div>
      <div v-if="item.result && !isNew" class="xapp-tabs">
        <button v-for="name in ['fields', 'history']" type="button" :aria-current="view === name"
          @click="view = name">{{ t('item.' + name) }}</button>
      </div>
      <TaskStatus :task="item" v-slot="{result}" class="xapp-dialog-body">
        <div v-show="view === 'fields'">
          <ItemForm ref="form" :app="app" :schema="schema" :item="result" @reread="item.result = $event"
            @saved="finish(t('item.saved', $event.id))"/>
        </div>
        <ItemHistory v-if="view === 'history'" :app="app" :schema="schema" :id="id" :busy="writing.busy"
          :unsaved="form?.isDirty()" @revert="revert"/>
      </TaskStatus>
      <div class="xapp-dialog-foot">
        <ErrorNote :error="writing.error"/>
        <ConfirmBar v-if="asking === 'delete'" :question="t('item.confirmDelete', id)" :action="t('item.delete')"
          @confirm="remove" @cancel="asking = ''"/>
        <ConfirmBar v-if="asking === 'discard'" :question="t('item.confirmDiscard')" :action="t('item.discard')"
          @confirm="close" @cancel="asking = ''"/>
        <div v-show="!asking" class="xapp-row">
          <button v-if="item.result && view === 'fields'" form="xapp-item-form" class="btn btn-primary"
            :aria-disabled="form?.isBusy">{{ t('item.save') }}</button>
          <button type="button" class="btn btn-default" @click="leave">{{ t('close') }}</button>
          <button v-if="item.result && !isNew" type="button" class="btn btn-default xapp-delete"
            :disabled="writing.busy" @click="asking = 'delete'">{{ t('item.delete') }}</button>
        </div>
      </div>
    </dialog>`
});
