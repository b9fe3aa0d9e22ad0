import {APP_PROPS, defineComponent} from '../runtime.js';
import {useLoad} from '../task.js';
import MethodForm from './method-form.js';

export default defineComponent({
  components: {MethodForm},
  props: APP_PROPS,
  setup: props => ({methods: useLoad(() => props.app.getMethods())}),
  template: `
    <TaskStatus :task="methods" v-slot="{result}">
      <MethodForm v-for="method in result" :key="method.name" :app="app" :method="method"/>
      <p v-if="!result.length" class="xapp-empty">{{ t('methods.empty') }}</p>
    </TaskStatus>`
});
