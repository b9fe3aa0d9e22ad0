import {go, options, paging} from '../route.js';
import {APP_PROPS, computed, defineComponent} from '../runtime.js';
import {refreshLoads, useTask} from '../task.js';

export default defineComponent({
  props: {app: APP_PROPS.app, total: Number, hasMore: Boolean},
  setup(props) {
    const pages = computed(paging);
    const pageOf = (/** @type {number} */ total) => Math.max(1, Math.ceil(total / pages.value.limit));
    // The rows may have been read later than the total.
    const last = computed(() => Math.max(pageOf(props.total ?? 0), props.hasMore ? pages.value.page + 1 : 1));
    const counting = useTask();
    const turn = (/** @type {number} */ page) => go({page: page > 1 ? page : ''});
    const turnToLast = () => counting.run(async () => {
      const {total} = await props.app.getItems({...options('query', 'search'), limit: 0, total: true});
      const page = pageOf(total ?? 0);
      // With fewer items than it seemed, this page may be the last.
      return page === pages.value.page ? refreshLoads() : turn(page);
    });
    const buttons = computed(() => {
      const {page} = pages.value;
      return [{name: 'first', isOn: page > 1, press: () => turn(1)},
        {name: 'previous', isOn: page > 1, press: () => turn(Math.min(page - 1, last.value))},
        {name: 'next', isOn: page < last.value, press: () => turn(page + 1)},
        {name: 'last', isOn: page !== last.value, press: turnToLast}];
    });
    return {pages, last, counting, buttons};
  },
  template: `
    <nav v-if="total > pages.sizes[0] || hasMore || pages.page > 1" class="xapp-pager" :aria-label="t('table.pages')"
      :aria-busy="counting.busy">
      <label>{{ t('table.size') }}
        <select class="form-control" :value="pages.limit" @change="go({size: $event.target.value, page: ''})">
          <option v-for="size in pages.sizes">{{ size }}</option>
        </select>
      </label>
      <span>{{ t('table.page', formatNumber(pages.page), formatNumber(last)) }}</span>
      <div>
        <button v-for="{name, isOn, press} in buttons" type="button" class="btn btn-default" :aria-disabled="!isOn"
          @click="isOn && press()">{{ t('table.' + name) }}</button>
      </div>
    </nav>
    <ErrorNote :error="counting.error"/>`
});
