import {typedFilter} from '../filter/matching.js';
import {formatNumber} from '../format.js';
import {t} from '../messages.js';
import {route} from '../route.js';
import {APP_PROPS, computed, defineComponent, nextTick, ref, shallowRef, watch} from '../runtime.js';
import {useTask, writes} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import {useBulkJob} from './bulk-job.js';
import ChangeForm, {changeableFields} from './change-form.js';
import JobReport from './job-report.js';
import {selection, selectionFilter} from './selection.js';

/**
 * What the user is asked to agree to. It is sent as it is, so nothing but these items can be written.
 *
 * @typedef {object} Plan
 * @property {import('./change-form.js').Change | null} change null to delete
 * @property {object} filter
 * @property {string} scope `selected`, `matching` or `all`
 * @property {number} expect
 * @property {boolean} [isRecounted]
 */

const EVERY_ITEM = 'doc.reference is not empty';

/** @param {string} scope @param {number} count */
const describe = (scope, count) => t(`bulk.${scope}${count === 1 ? '.one' : ''}`, formatNumber(count));

/** Changes or deletes the selected items, or else all that match. */
export default defineComponent({
  components: {ChangeForm, ConfirmBar, JobReport},
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const scope = computed(() => selection.size ? 'selected' : route.query.trim() || route.search.trim() ? 'matching'
      : 'all');
    // Every page of the wiki is too much to have one click away.
    const isOffered = computed(() =>
      selection.size || props.total && (scope.value !== 'all' || props.app.id !== '@pages'));
    const isChanging = ref(false);
    /** @type {import('vue').ShallowRef<Plan | null>} */
    const plan = shallowRef(null);
    const asking = useTask();
    const job = useBulkJob();
    const element = ref();
    /** @type {Plan} */
    let started;
    watch([() => route.query, () => route.search, () => selection.size], () => plan.value = asking.error = null,
      {flush: 'sync'});

    /** @param {Omit<Plan, 'expect'>} wanted @param {number} expect */
    function propose(wanted, expect) {
      if (!expect) {
        throw Object.assign(new Error(t('table.noMatch')), {code: 'not_found'});
      }
      plan.value = {...wanted, expect};
    }

    let edits = 0;
    /** A question must not outlive the form's values, also one that is still being counted. */
    function withdraw() {
      edits++;
      plan.value = null;
    }

    /** @param {Plan['change']} change */
    const ask = change => asking.run(async () => {
      job.status.value = plan.value = null;
      isChanging.value = Boolean(change);
      const asked = edits;
      const filter = selection.size ? {query: selectionFilter()}
        : {query: EVERY_ITEM, ...await typedFilter(props.app, props.schema)};
      const wanted = {change, filter, scope: scope.value};
      const {total} = await props.app.getItems({...filter, limit: 0, total: true});
      if (asked === edits) {
        propose(wanted, total ?? 0);
      }
    });

    /** @param {Plan} agreed @param {boolean} [skipInvalid] */
    const start = (agreed, skipInvalid = false) => asking.busy || asking.run(async () => {
      const options = {...agreed.filter, ...agreed.change?.options, expect: agreed.expect, skipInvalid};
      try {
        follow(agreed, await (agreed.change ? props.app.updateItems(options) : props.app.deleteItems(options)));
      } catch (error) {
        const matches = Reflect.get(Object(error), 'matches');
        plan.value = null;
        if (matches === undefined) {
          throw error;
        }
        writes.value++;
        job.status.value = null;
        // A new question, with the focus on its safe answer.
        await nextTick();
        propose({...agreed, isRecounted: true}, matches);
      }
    });

    /** @param {Plan} agreed @param {import('../../xapp/job.js').Job} running */
    function follow(agreed, running) {
      started = agreed;
      plan.value = null;
      job.follow(running);
      focus();
    }
    watch(() => job.status.value?.state, state => {
      if (state === 'done') {
        selection.clear();
        isChanging.value = false;
      }
    });

    async function focus() {
      await nextTick();
      element.value?.focus();
    }

    /** @param {boolean} changing */
    function reset(changing) {
      job.status.value = plan.value = asking.error = job.following.error = null;
      isChanging.value = changing;
      if (!changing) {
        focus();
      }
    }

    const question = computed(() => {
      const {change, scope: agreed = '', expect = 0, isRecounted} = plan.value ?? {};
      const text = t(`bulk.confirm.${change?.kind ?? 'delete'}`, describe(agreed, expect),
        change?.field, change?.value);
      return isRecounted ? `${t('bulk.recounted')} ${text}` : text;
    });
    /** Refused items have kept the job from writing any, and there are others. */
    const canSkip = computed(() => {
      const {state, invalid = 0, total, updated, deleted} = job.status.value ?? {};
      return state === 'failed' && invalid > 0 && invalid < (total ?? 0) && !updated && !deleted;
    });
    return {...job, selection, isOffered, isChanging, plan, asking, element, question, canSkip, ask, start, reset,
      withdraw, canChange: computed(() => changeableFields(props.schema).length > 0),
      isRunning: computed(() => job.status.value?.state === 'running'),
      target: computed(() => describe(scope.value, selection.size || (props.total ?? 0))),
      close: () => (reset(isChanging.value), focus()),
      skip: () => start(started, true)};
  },
  template: `
    <div ref="element" class="xapp-bulk" tabindex="-1" :aria-busy="asking.busy">
      <div v-if="isOffered && !isRunning" class="xapp-row" role="group" aria-labelledby="xapp-bulk-target">
        <span id="xapp-bulk-target" class="xapp-muted" aria-live="polite">{{ t('bulk.with', target) }}</span>
        <button v-if="canChange" type="button" class="btn btn-default" :aria-expanded="isChanging"
          @click="reset(!isChanging)">{{ t('bulk.change') }}</button>
        <button type="button" class="btn btn-default" @click="ask(null)">{{ t('bulk.delete') }}</button>
        <button v-if="selection.size" type="button" class="btn btn-default" @click="selection.clear(), reset(false)">
          {{ t('bulk.unselect') }}</button>
      </div>
      <ChangeForm v-if="isChanging" v-show="!status" class="xapp-card" :app="app" :schema="schema" @review="ask"
        @cancel="reset(false)" @edit="withdraw"/>
      <ConfirmBar v-if="plan" :question="question" :action="t(plan.change ? 'bulk.run' : 'item.delete')"
        :note="plan.change ? '' : t('bulk.referrers')" :busy="asking.busy" @confirm="start(plan)"
        @cancel="plan = null"/>
      <ErrorNote :error="asking.error ?? following.error ?? stopping.error"
        :retry="following.error && !asking.error ? resume : null"/>
      <div v-if="status" class="xapp-card">
        <JobReport :status="status" :schema="schema"/>
        <div class="xapp-row">
          <button v-if="canSkip" type="button" class="btn btn-danger" @click="skip">
            {{ t('bulk.skip', formatNumber(status.total - status.invalid)) }}</button>
          <button type="button" class="btn btn-default" @click="isRunning && !following.error ? stop() : close()">
            {{ t(isRunning && !following.error ? 'bulk.stop' : 'close') }}</button>
        </div>
      </div>
    </div>`
});
