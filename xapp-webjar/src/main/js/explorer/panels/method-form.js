import {isEmpty} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, defineComponent, reactive} from '../runtime.js';
import {useTask, writes} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';

export default defineComponent({
  components: {FieldInput},
  props: {
    app: APP_PROPS.app,
    method: {type: /** @type {import('vue').PropType<import('../../xapp/methods.js').Method>} */ (Object),
      required: true}
  },
  setup(props) {
    const {name, parameters, readOnly, result} = props.method;
    const fields = parameters.map(parameter => ({...parameter, label: parameter.label ?? parameter.name,
      hint: [parameter.type, t(parameter.required ? 'methods.required' : 'methods.optional'), parameter.hint]
        .filter(Boolean).join(' · ')}));
    const values = reactive(Object.fromEntries(parameters.map(parameter => [parameter.name, parameter.default])));
    const calling = useTask();
    const run = () => calling.busy || calling.run(async () => {
      try {
        const given = Object.fromEntries(Object.entries(values).filter(([, value]) => !isEmpty(value)));
        return JSON.stringify(await props.app.call(name, given), null, 2);
      } finally {
        writes.value += readOnly ? 0 : 1;
      }
    });
    const signature = `${name}(${Object.keys(values).join(', ')})${result ? `: ${result}` : ''}`;
    return {NO_REPEATS, fields, values, calling, run, signature};
  },
  template: `
    <form class="xapp-card" :data-method="method.name" :aria-busy="calling.busy" v-bind="NO_REPEATS"
      @submit.prevent="run">
      <div class="xapp-row">
        <h3><code>{{ signature }}</code></h3>
        <span class="xapp-chip" :class="{'xapp-chip-warning': !method.readOnly}">
          {{ t(method.readOnly ? 'methods.reads' : 'methods.writes') }}</span>
      </div>
      <p v-if="method.description">{{ method.description }}</p>
      <div class="xapp-grid">
        <FieldInput v-for="field in fields" v-model="values[field.name]" :name="field.name" :field="field"
          :error="calling.error?.fields?.[field.name]?.message"/>
      </div>
      <button class="btn btn-primary" :aria-disabled="calling.busy">{{ t('methods.run') }}</button>
      <ErrorNote :error="calling.error" :shown="Object.keys(values)"/>
      <div role="status">
        <pre v-if="calling.result" tabindex="0" role="region"
          :aria-label="t('methods.result', method.name)">{{ calling.result }}</pre>
      </div>
    </form>`
});
