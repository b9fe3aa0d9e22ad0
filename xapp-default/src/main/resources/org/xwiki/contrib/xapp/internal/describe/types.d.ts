export type FieldName = keyof Data;

/** An item's `doc`. */
export interface Doc<L = Labels, R = Partial<Record<RenderedKey, string>>> extends PageValues {
  /** Only with the option `labels`. */
  readonly labels?: L;
  /** The HTML of the texts that the option `rendered` names. */
  readonly rendered?: R;
  /** Only when `properties` names `doc.files`. */
  readonly files?: FileInfo[];
  /** After a rename, the references that the caller may view but not change. */
  readonly staleReferences?: number;
}

export interface FileInfo {
  name: string;
  size: number;
  mimeType: string;
  version: string;
  date: number;
  author: string;
  url: string;
}

/** For a reference field, in place of a key. */
export type Target = {item: string} | {readonly doc: {readonly reference: string}};

/** The fields as a store takes them. */
export type Values = {
  [F in keyof Input]: Input[F]
    | (F extends ReferenceField ? NonNullable<Input[F]> extends readonly unknown[]
      ? (string | Target)[] : Target : never)
};

/** The fields that `add` and `remove` take: a number, or some members of a list. */
export type Amounts = {
  [F in keyof Input as NonNullable<Input[F]> extends readonly unknown[] ? F
    : bigint extends Input[F] ? F : never]?: NonNullable<Values[F]>
};

export interface DeletedItem {
  trashId: string;
  id: string;
  data: Data;
  doc: Doc;
  /** Empty if it is not known. */
  deletedBy: string;
  deletedAt: number;
}

export type DocKey = `doc.${keyof PageValues}`;

export type RenderedKey = TextField | 'doc.title' | 'doc.content';

/** `director@Movies` is the items of the app `Movies` whose `director` points here. */
export type ReverseRelation = `${string}@${string}`;

/** `director.name`. What follows the first step belongs to another app, and only the server checks it. */
export type Path = `${ReferenceField | `\`${ReferenceField}\``}.${string}`;

export type Relation = ReferenceField | Path | ReverseRelation;

export type PeriodKey = `${DateKey}:${'year' | 'quarter' | 'month' | 'week' | 'day'}`;

export type LabelKey = `${EnumField | ReferenceField}:label`;

export type PositionKey = `${EnumField}:position`;

/** Whatever can stand for a value of an item. */
export type Key = FieldName | DocKey | Path | PeriodKey | LabelKey | PositionKey;

export type CountKey = `count(${Relation})`;

/** For each expanded reverse relation, the first 50 items. */
export interface Referrers {
  [relation: ReverseRelation]: OtherItem[] | undefined;
}

/** An item of any app. */
export interface OtherItem {
  readonly id: string;
  readonly data: Record<string, unknown>;
  readonly doc: Doc<Record<string, any>, Record<string, string | undefined>>;
  /** What the further steps of an expanded path lead to. */
  readonly expanded: Referrers & Record<string, OtherItem | OtherItem[] | null | undefined>;
  get(field: string): unknown;
}

export interface ItemMembers {
  /** Null until an item from `newItem` is stored. */
  readonly id: string | null;
  readonly new: boolean;
  readonly data: Data;
  readonly doc: Doc;
  readonly expanded: Expanded;
  get<F extends FieldName>(field: F): Data[F];
  get<K extends keyof Doc>(field: `doc.${K}`): Doc[K];
  set<K extends 'title' | 'content' | 'hidden'>(field: `doc.${K}`, value: Required<Doc>[K]): void;
  set<F extends keyof Input>(field: F, value: Required<Values>[F]): void;
  toString(): string;
  toJSON(): {id: string | null, new: boolean, data: Data, doc: Doc, expanded?: Expanded};
}

export type Item = ItemMembers & Omit<Data, keyof ItemMembers>;

export type ItemList = Item[] & {readonly total: number | null, readonly next: string | null};

export interface Envelope {
  data?: Values;
  doc?: {title?: string, content?: string, hidden?: boolean};
  /** The values last seen; if one differs now, the store fails with `conflict`. */
  was?: Partial<Data & {'doc.title': string, 'doc.content': string, 'doc.hidden': boolean}>;
  add?: Amounts;
  remove?: Amounts;
  /** An item's id, or an at sign and a page reference. The item's own id then names a page below it. */
  under?: string;
  comment?: string;
  minor?: boolean;
}

export type Member<T> = T extends readonly (infer M)[] ? M : T;

export interface Operators<T> {
  eq?: T; ne?: T; lt?: T; lte?: T; gt?: T; gte?: T; in?: T[];
  contains?: string; startsWith?: string; endsWith?: string;
  has?: T; hasAny?: T[]; hasAll?: T[];
  empty?: boolean;
}

export type Condition<T> = T | T[] | Operators<T>;

/** `@me`, `@now` or `@today`; the last two can go on as in `@today - 7 days`. */
export interface Expression {
  expr: '@me' | `@now${string}` | `@today${string}`;
}

export type AnyValue = string | number | bigint | boolean | Date | Expression | null;

/** Matches if the relation leads to an item that meets the whole filter. */
export interface Some {
  some: OtherFilter;
}

/** A filter on the items of another app. */
export interface OtherFilter {
  [key: string]: Condition<AnyValue> | Some | OtherFilter | OtherFilter[] | undefined;
}

export type FieldCondition<F extends keyof Operands> =
  Condition<Member<Operands[F]> | (F extends DateKey | TextField | ReferenceField ? Expression : never)>
  | (F extends ReferenceField ? Some : never);

export type OwnConditions = {'doc.files'?: {empty: boolean}}
  & {[F in FieldName & keyof Operands]?: FieldCondition<F>}
  & {[K in DocKey]?: Condition<string | number | boolean | Date | Expression>}
  & {[K in Exclude<PeriodKey, FieldName>]?: Condition<string | number | Date | Expression | null>}
  & {[K in Exclude<LabelKey, FieldName>]?: Condition<string | null>}
  & {[K in Exclude<PositionKey, FieldName>]?: Condition<number | null>};

/** A filter on the app's own fields. */
export type Filter = OwnConditions & {and?: Filter[], or?: Filter[], not?: Filter};

/** A filter that may also have paths, reverse relations and counts as keys. */
export type RelationFilter = OwnConditions & {[K in Path | ReverseRelation | CountKey]?: Condition<AnyValue> | Some}
  & {and?: (Filter | RelationFilter)[], or?: (Filter | RelationFilter)[], not?: Filter | RelationFilter};

export interface FilterOptions {
  query?: string | Filter | RelationFilter;
  params?: Record<string, unknown>;
  search?: string;
  /** Has `search`, `contains`, `startsWith` and `endsWith` ignore accents as well as case. */
  ignoreAccents?: boolean;
  /** Only the items on pages below an item's id, or below an at sign and a page reference. */
  under?: string;
}

export interface ItemOptions {
  existing?: boolean;
  version?: string;
  properties?: (FieldName | DocKey | 'doc.files')[] | string;
  expand?: Relation[] | string;
  labels?: boolean;
  rendered?: RenderedKey[] | string;
}

export interface EachItemOptions extends FilterOptions, Omit<ItemOptions, 'existing' | 'version'> {
  order?: string | string[];
}

export interface ListOptions extends EachItemOptions {
  limit?: number;
  offset?: number;
  after?: string | null;
  total?: boolean;
}

export interface AggregateOptions extends FilterOptions {
  groupBy?: string | (Key | CountKey | `${FieldName | DocKey}:${'year' | 'month' | 'day'}`)[];
  select?: string | ('count' | `${'sum' | 'avg' | 'min' | 'max' | 'countDistinct'}(${Key | CountKey})`)[];
  /** Keys of a row, as in `count desc`. */
  order?: string | string[];
  limit?: number;
  /** Adds `genre:label` beside each list or reference in `groupBy`. */
  labels?: boolean;
}

export type Format = 'csv' | 'xlsx' | 'jsonl';

/** With `Key` as its argument, the columns may be paths and have suffixes. */
export interface ExportOptions<Column = FieldName | DocKey> extends FilterOptions, Pick<ListOptions, 'order'> {
  format?: Format;
  properties?: Column[] | string;
  /** Writes labels in place of keys. */
  labels?: boolean;
}

export type Export = ReadableStream<Uint8Array>
  & {fileName: string, contentType: string, blob(): Promise<Blob>, text(): Promise<string>};

export type ImportSource = Blob | BufferSource | ReadableStream | string;

export interface FileOptions {
  format?: Format;
  /** 0 for a file with no header. */
  headerRow?: number;
  dateFormat?: string;
  locale?: string;
  encoding?: string;
  sheet?: string;
  /** The words that mean no value outside text fields. */
  empty?: string[];
}

export interface ImportOptions extends FileOptions {
  dryRun?: boolean;
  skipInvalid?: boolean;
  key?: FieldName;
  looseKey?: boolean;
  /** By header, or by position such as `B`. */
  columns?: Record<string, string | null>;
}

/** How a file was read. */
export interface FileChoices {
  encoding?: string | null;
  sheet?: string | null;
  sheets?: string[];
  headerRow?: number | null;
}

export interface FileColumn {
  header: string;
  field: string | null;
  position: string;
}

export interface Warning {
  code: string;
  message: string;
  row: number | null;
  field: string | null;
  /** The word, under the code `empty`. */
  value?: string;
}

export interface Suggestion {
  definition: NewDefinition;
  columns: Record<string, string | null>;
  options: FileOptions & {key?: string, skipInvalid?: boolean};
  preview: {row: number, data: Record<string, unknown>}[];
  /** The wiki's, in which the days of `preview` begin. */
  timeZone: string;
  warnings: Warning[];
  file: FileChoices & {format: Format, rows: number, columns: (FileColumn & {unique: boolean, choices: FieldKeys[]})[]};
}

export type Outcome = 'created' | 'updated' | 'unchanged';

export interface DeleteItemsOptions extends FilterOptions {
  query: NonNullable<FilterOptions['query']>;
  /** The number of matches that the caller saw. Only a dry run can do without it. */
  expect?: number;
  dryRun?: boolean;
  skipInvalid?: boolean;
}

export interface UpdateItemsOptions extends DeleteItemsOptions,
  Pick<Envelope, 'data' | 'add' | 'remove' | 'comment' | 'minor'> {}

/** `F` and `O` are wider for a job that is no import. */
export interface JobStatus<F = Format, O = Outcome> extends FileChoices {
  id: string;
  kind: 'import' | 'update' | 'delete';
  state: 'running' | 'done' | 'failed' | 'cancelled';
  phase: 'reading' | 'checking' | 'writing';
  dryRun: boolean;
  format: F;
  checked: number;
  done: number;
  total: number | null;
  created: number;
  updated: number;
  unchanged: number;
  deleted: number;
  /** The items that no longer matched when their turn came. */
  skipped: number;
  invalid: number;
  /** Why the job failed. */
  error?: string;
  errors: {row: number | null, id?: string, field: string | null, code: string, message: string}[];
  warnings: Warning[];
  columns: FileColumn[];
  /** The first rows of a dry run. */
  preview?: {row: number, id: string | null, outcome: O, data: Partial<Data>}[];
}

export interface Job<F = Format, O = Outcome> extends JobStatus<F, O> {
  getStatus: Call<[], JobStatus<F, O>>;
  cancel: Call<[], JobStatus<F, O>>;
  join: CallWith<[], {onProgress?(status: JobStatus<F, O>): void}, JobStatus<F, O>>;
}

export type AnyJob = Job<Format | null, Outcome | 'deleted' | 'skipped'>;

export type Operation = {op: 'store', id?: string} & Envelope | {op: 'delete', id: string};

/** It has an `outcome`, or an `error`. */
export interface OperationResult {
  op: Operation['op'];
  id: string | null;
  outcome?: Outcome | 'deleted';
  item?: Item;
  error?: string;
  code?: XAppError['code'];
  fields?: XAppError['fields'];
}

export interface Version {
  version: string;
  date: number;
  author: string;
  comment: string;
  changes: {[F in keyof NonNullable<Envelope['was']>]: Record<'from' | 'to', Required<NonNullable<Envelope['was']>>[F]>};
}

export interface Field {
  type: 'String' | 'Text' | 'Number' | 'Boolean' | 'Timestamp' | 'Enum' | 'Reference' | 'Password' | 'Computed';
  label: string;
  required?: boolean;
  /** A value, or an `Expression` for one of the moment. */
  default?: unknown;
  /** Inclusive, as is `max`. Of a date, in epoch milliseconds. */
  min?: number;
  max?: number;
  unique?: boolean | 'ignoreCase';
  /** A new item gets the next number, which then stays. */
  sequence?: boolean;
  mustExist?: boolean;
  onDelete?: 'restrict' | 'clear' | 'cascade';
  /** A calendar day: write it as text, which no time zone moves. */
  day?: boolean;
  /** Of a date in a schema: the wiki's zone, in which a day is stored as its midnight. */
  timeZone?: string;
  /** In a schema: the field is this part of the item's page. */
  pageProperty?: 'title' | 'content' | 'hidden';
  [key: string]: unknown;
}

/** What a definition says of the whole app. */
export interface AppKeys {
  title?: string;
  /** The groups of fields that are unique together. */
  unique?: string[][];
  /** A pattern over fields, such as `T-{number}`, as is `itemTitle`. */
  itemId?: string;
  itemTitle?: string;
  entrySpace?: string;
  terminal?: boolean;
  ownClasses?: string[];
  refuseStaleSaves?: boolean;
  rulesBindForms?: boolean;
}

export interface Definition extends AppKeys {
  id: string;
  title: string;
  fields: Record<string, Field>;
  /** The parts of the stored definition that are ignored, and why. */
  problems?: {path: string, message: string}[];
}

/** The keys of a field, as they are written. */
export interface FieldKeys extends Partial<Pick<Field,
  'type' | 'label' | 'required' | 'default' | 'unique' | 'sequence' | 'mustExist' | 'onDelete' | 'day'>> {
  xwikiType?: string;
  hint?: string;
  pattern?: string;
  numberType?: 'integer' | 'long' | 'float' | 'double';
  min?: number | string | Date;
  max?: number | string | Date;
  multiple?: boolean;
  freeText?: boolean;
  values?: string[];
  labels?: Record<string, string | null>;
  app?: string;
  keyField?: string;
  labelField?: string;
  sql?: string;
}

export interface NewDefinition extends AppKeys {
  id: string;
  fields: Record<string, FieldKeys & Pick<Field, 'type'>>;
}

export type Removable<T> = {[K in keyof T]?: T[K] | null};

/** A JSON merge patch: null removes a key, and disables a field. */
export interface DefinitionPatch extends Removable<AppKeys> {
  fields?: Record<string, Removable<FieldKeys> | null>;
}

export type FieldErrorCode = 'required' | 'range' | 'unique' | 'read_only' | 'value' | (string & {});

/** `done` and `total` count items. */
export interface IndexStatus {
  state: 'none' | 'building' | 'ready' | 'failed';
  done: number;
  total: number;
  /** Why it has failed. */
  cause?: string;
}

/** What an item holds against the definition. */
export interface Violation {
  id: string;
  field: string;
  code: FieldErrorCode;
  message: string;
}

export type ViolationList = Violation[] & Pick<ItemList, 'total' | 'next'>;

export type Change = {type: 'stored', id: string, item: Item} | {type: 'deleted', id: string};

export interface Changes {
  /** To apply in order. One may come twice. */
  changes: Change[];
  /** For `since`. */
  next: string;
  /** Whether to ask again at once. It can be true with no changes. */
  more: boolean;
  /** Drop your copy first: these changes are the first page of every item. */
  reset: boolean;
}

export interface ChangesOptions {
  /** The `next` of an answer. Left out, the feed starts with every item, and with `now`, with none. */
  since?: string | null;
  limit?: number;
}

export interface WatchOptions extends ChangesOptions {
  /** The shortest pause between polls, in milliseconds. */
  interval?: number;
  /** Gets the errors of the feed and of the callback. Unless it has `stopped`, the watch tries again. */
  onError?(error: Error & Partial<XAppError>, state: {stopped: boolean}): void;
}

export type WebhookEvent = 'created' | 'updated' | 'deleted';

export interface WebhookSettings {
  /** Its host must be in the setting `xapp.webhooks.hosts`. */
  url: string;
  events?: WebhookEvent[];
  /** A filter as text; null for every item. */
  query?: string | null;
  active?: boolean;
}

export interface Webhook extends Required<WebhookSettings> {
  id: string;
  owner: string;
  created: number;
  /** Why xapp switched it off, or that events were lost. */
  problem: string | null;
}

export interface Delivery {
  id: string;
  type: `item.${WebhookEvent}`;
  /** The item's id. */
  item: string;
  state: 'pending' | 'delivered' | 'failed';
  created: number;
  attempts: number;
  lastAttempt: number | null;
  nextAttempt: number | null;
  /** Of the receiver's last answer. */
  status: number | null;
  error: string | null;
  /** The start of that answer. */
  response: string | null;
}

/** The body that a webhook's receiver gets. */
export interface WebhookMessage {
  type: Delivery['type'];
  /** In ISO 8601. */
  timestamp: string;
  data: {app: string, item: {id: string, new: boolean, data: Data, doc: Doc}, changes: Version['changes']};
}

export interface Method {
  name: string;
  description: string;
  parameters: (Field & {name: string, required: boolean})[];
  result: string;
  readOnly: boolean;
}

export interface XAppError extends Error {
  code: 'bad_request' | 'unauthenticated' | 'forbidden' | 'not_found' | 'conflict' | 'ambiguous'
    | 'precondition_failed' | 'too_large' | 'unsupported_media_type' | 'invalid' | 'internal' | 'timeout' | 'busy'
    | 'unsupported' | 'network' | (string & {});
  status: number;
  /** With `busy`, the seconds to wait. */
  retryAfter?: number;
  /** The setting whose limit was passed. */
  limit?: string;
  /** By field; for a refused definition, by path. */
  fields?: Record<string, {code: FieldErrorCode, message: string}>;
  /** Where a refused definition first goes wrong, such as `fields.hours.min`. */
  path?: string;
}

export type Callback<R> = (err: XAppError | null, result: R) => void;

/** Takes a last callback, or returns a promise. */
export interface Call<A extends unknown[], R> {
  (...args: [...A, callback: Callback<R>]): void;
  (...args: A): Promise<R>;
}

export type CallWith<A extends unknown[], Options, R> = Call<A, R> & Call<[...A, options: Options], R>;

/** An app without its declared methods. */
export interface BuiltInApp {
  readonly id: string;
  getSchema: Call<[], Record<FieldName | keyof Input, Field>>;
  getValues: CallWith<[field: FieldName], {text?: string, limit?: number}, {value: string, label: string}[]>;
  getDefinition: Call<[], Definition>;
  /** `violations` is the number of those that `checkItems` finds under the new definition. */
  storeDefinition: CallWith<[changes: DefinitionPatch], {dryRun?: boolean}, Definition & {violations: number}>;
  checkItems: CallWith<[], Pick<ListOptions, 'limit' | 'offset' | 'after' | 'total'>, ViolationList>;
  getIndex: Call<[], IndexStatus>;
  /** Starts to build an index, or to check and mend the one that there is. */
  createIndex: Call<[], IndexStatus>;
  deleteIndex: Call<[], IndexStatus>;
  getItems: CallWith<[], ListOptions, ItemList>;
  /** Every match, read by cursor as the loop goes on. */
  eachItem(options?: EachItemOptions): AsyncIterableIterator<Item>;
  getItem: CallWith<[id: string], ItemOptions, Item>;
  newItem(): Item;
  storeItem: Call<[item: Item], Item> & Call<[id: string | null, data: Values | Envelope], Item>;
  deleteItem: Call<[id: string], {}>;
  getHistory: CallWith<[id: string], {offset?: number, limit?: number}, Version[]>;
  /** With `ifVersion` it fails with 412 unless that is still the item's latest version. */
  revertItem: CallWith<[id: string, version: string], {ifVersion?: string}, Item>;
  renameItem: Call<[id: string, newId: string], Item>;
  getTrash: CallWith<[], {offset?: number, limit?: number}, DeletedItem[]>;
  /** `cascade` also brings back all that was deleted with it. With `force`, an administrator overrides constraints. */
  restoreItem: CallWith<[trashId: string], {cascade?: boolean, force?: boolean}, Item>;
  getFiles: Call<[id: string], FileInfo[]>;
  getFile: Call<[id: string, name: string], Export>;
  storeFile: CallWith<[id: string, name: string, source: ImportSource],
    {onProgress?(progress: {loaded: number, total: number}): void}, FileInfo>;
  deleteFile: Call<[id: string, name: string], {}>;
  aggregate: CallWith<[], AggregateOptions, Record<string, string | number | boolean | null>[]>;
  batch: Call<[operations: Operation[]], OperationResult[]>;
  exportItems: CallWith<[], ExportOptions<Key>, Export>;
  importItems: CallWith<[source: ImportSource], ImportOptions, Job>;
  getImport: Call<[job: string], Job>;
  updateItems: Call<[options: UpdateItemsOptions], AnyJob>;
  deleteItems: Call<[options: DeleteItemsOptions], AnyJob>;
  getJob: Call<[job: string], AnyJob>;
  getChanges: CallWith<[], ChangesOptions, Changes>;
  /** Follows the feed, and gives the function that stops. A promise from the callback is waited for. */
  watch(callback: (answer: Changes) => unknown, options?: WatchOptions): () => void;
  getWebhooks: Call<[], Webhook[]>;
  /** No other call tells the `secret`. */
  createWebhook: Call<[settings: WebhookSettings], Webhook & {secret: string}>;
  getWebhook: Call<[id: string], Webhook>;
  updateWebhook: Call<[id: string, changes: Partial<WebhookSettings>], Webhook>;
  deleteWebhook: Call<[id: string], {id: string, deleted: true}>;
  getDeliveries: CallWith<[id: string], {state?: Delivery['state'], offset?: number, limit?: number}, Delivery[]>;
  resendDelivery: Call<[id: string, delivery: string], Delivery>;
  getMethods: Call<[], Method[]>;
  call<M extends keyof Calls>(name: M, args: Calls[M]['args'], callback: Callback<Calls[M]['result']>): void;
  call<M extends keyof Calls>(name: M, args?: Calls[M]['args']): Promise<Calls[M]['result']>;
}

/** A declared method hides a built-in call of its name. */
export interface App extends Methods, Omit<BuiltInApp, keyof Methods> {}

/** The calls of the module that give this app, or make one. */
export interface XApp {
  getApp(id: string): App;
  builtIn(app: App | BuiltInApp): BuiltInApp;
  createApp: Call<[definition: NewDefinition], Definition>;
  suggestApp: CallWith<[source: ImportSource], FileOptions & {title?: string}, Suggestion>;
}
