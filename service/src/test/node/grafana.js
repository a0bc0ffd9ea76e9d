// Passes InfluxDB's answers through Grafana's own libraries: node grafana.js PANELS.json OUT.json writes what each panel would show, and
// what in its options Grafana's types do not allow. Only turning answers into frames is ours, since that is Go code in Grafana.
const fs = require('node:fs');
const path = require('node:path');
const {JSDOM} = require('jsdom');

const {window} = new JSDOM('', {url: 'http://localhost/'});
Object.assign(globalThis, {window, document: window.document, localStorage: window.localStorage});
globalThis.navigator ??= window.navigator;
const grafana = require('@grafana/data');
const {lastValueFrom} = require('rxjs');
const typescript = require('typescript');

const theme = grafana.createTheme();
grafana.standardTransformersRegistry.setInit(() =>
  [...new Set(Object.values(grafana.standardTransformers))].map(transformation => ({
    ...transformation,
    transformation,
  })),
);
const property = id => ({
  id,
  name: id,
  path: id.replace('custom.', ''),
  isCustom: id.startsWith('custom.'),
  process: grafana.identityOverrideProcessor,
  shouldApply: field => field.type !== 'time',
});
const fieldConfigRegistry = new grafana.Registry(() =>
  ['unit', 'color', 'thresholds', 'noValue', 'mappings', 'custom.lineStyle', 'custom.hideFrom'].map(property),
);

function framesOf(target, answer) {
  const column = (series, index) => series.values.map(row => row[index]);
  const field = (name, values) => ({
    name,
    values,
    type: name === 'Time' ? 'time' : values.some(value => typeof value === 'string') ? 'string' : 'number',
  });
  if (target.resultFormat === 'table' && answer.length > 0) {
    const tags = Object.keys(answer[0].tags ?? {});
    const rows = {
      values: answer.flatMap(series =>
        series.values.map(([time, ...rest]) => [time, ...tags.map(tag => series.tags[tag]), ...rest]),
      ),
    };
    return [
      {fields: ['Time', ...tags, ...answer[0].columns.slice(1)].map((name, index) => field(name, column(rows, index)))},
    ];
  }
  return answer.flatMap(series =>
    series.columns.slice(1).map((name, index) => {
      const displayNameFromDS = target.alias.replace(/\$(col|tag_(\w+))/g, (_, __, tag) =>
        tag ? series.tags[tag] : name,
      );
      return {
        fields: [
          field('Time', column(series, 0)),
          {...field('Value', column(series, index + 1)), config: {displayNameFromDS}},
        ],
      };
    }),
  );
}

async function show({panel, answers}) {
  const frames = panel.targets.flatMap((target, index) => framesOf(target, answers[index])).map(grafana.toDataFrame);
  const data = await lastValueFrom(grafana.transformDataFrame(panel.transformations ?? [], frames));
  const shown = grafana.applyFieldOverrides({
    data,
    fieldConfig: panel.fieldConfig,
    fieldConfigRegistry,
    theme,
    timeZone: 'utc',
    replaceVariables: text => text,
  });
  return shown.map(frame =>
    frame.fields.map(field => {
      const last = field.display(field.values.findLast(value => value != null));
      return {
        name: grafana.getFieldDisplayName(field, frame, shown),
        type: field.type,
        text: grafana.formattedValueToString(last),
        first: grafana.formattedValueToString(field.display(field.values[0])),
        all: field.values.map(value => value ?? '').join('\n'),
        colour: field.config.color?.mode === 'thresholds' ? last.color : field.config.color?.fixedColor,
        dashed: field.config.custom?.lineStyle?.fill === 'dash',
      };
    }),
  );
}

/** The schema is published as TypeScript's types, so each panel's options are compiled against them. */
function faultsIn(panels) {
  const files = {timeseries: 'TimeSeries', stat: 'Stat', table: 'Table', xychart: 'XYChart'};
  const types = type =>
    `import('./node_modules/@grafana/schema/dist/types/raw/composable/${type}/panelcfg/x/${files[type]}PanelCfg_types.gen')`;
  const custom = type =>
    type === 'table'
      ? "import('@grafana/schema').TableFieldOptions"
      : type === 'stat'
        ? 'never'
        : `${types(type)}.FieldConfig`;
  const lines = [
    `type Json<T> = T extends string ? \`\${T}\` : T extends (infer Item)[] ? Json<Item>[] : T extends object ? {[Key in keyof T]?: Json<T[Key]>} : T;`,
    ...panels.flatMap(({type, options, fieldConfig}) => [
      `(${JSON.stringify(options)}) satisfies Json<${types(type)}.Options>;`,
      `(${JSON.stringify(fieldConfig.defaults.custom)}) satisfies Json<${custom(type)}> | undefined;`,
    ]),
  ];
  const file = path.join(__dirname, 'panels.ts');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    moduleResolution: typescript.ModuleResolutionKind.Node10,
  };
  const host = typescript.createCompilerHost(options);
  host.readFile = name => (name === file ? [...new Set(lines)].join('\n') : typescript.sys.readFile(name));
  return typescript
    .getPreEmitDiagnostics(typescript.createProgram([file], options, host))
    .map(fault => typescript.flattenDiagnosticMessageText(fault.messageText, ' '));
}

async function main() {
  const panels = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
  const faults = faultsIn(panels.map(({panel}) => panel));
  fs.writeFileSync(process.argv[3], JSON.stringify({faults, shown: await Promise.all(panels.map(show))}));
}

main();
