// Shows the view that the address names, and keeps it up to date. A view is {element, update(state)}.
import {alertsView, pressing} from './alerts.js';
import {get} from './api.js';
import {assetView} from './asset.js';
import {assetsView} from './assets.js';
import {calibrateView} from './calibrate.js';
import {el, fill, redraw} from './dom.js';
import {clock, zone} from './format.js';
import {historyView} from './history.js';
import {overview} from './overview.js';
import {serviceView} from './service.js';

const VIEWS = {
  '': overview,
  assets: assetsView,
  asset: assetView,
  calibrate: calibrateView,
  alerts: alertsView,
  history: historyView,
  service: serviceView,
};
const find = selector => document.querySelector(selector);
let plant;
let view;
let timer;
let loaded;

function route() {
  const [page, query] = location.hash.slice(2).split('?');
  for (const tab of document.querySelectorAll('nav a')) tab.ariaCurrent = tab.hash === `#/${page}` ? 'page' : null;
  view = (Object.hasOwn(VIEWS, page) ? VIEWS[page] : overview)(plant, new URLSearchParams(query));
  fill(find('main'), view.element);
}

/** The plant is asked for again after a reload or a lost connection, since the service may have another file. */
async function connect() {
  const latest = await get('plant');
  if (JSON.stringify(latest) !== JSON.stringify(plant)) {
    plant = latest;
    Object.assign(zone, {name: plant.timezone, fixedOffset: plant.fixed_offset});
    fill(find('#plant'), plant.name);
    route();
  }
}

async function refresh() {
  let problems;
  try {
    if (!plant || document.body.classList.contains('lost')) {
      await connect();
    }
    const state = await get('state');
    if (loaded && state.loaded !== loaded) {
      await connect();
    }
    loaded = state.loaded;
    const count = state.alerts.filter(pressing).length;
    document.title = `${count ? `(${count}) ` : ''}${plant.name} · Steamlens`;
    fill(find('#count'), count > 0 && count);
    fill(find('#clock'), state.time ? `${clock(state.time)} ${zone.name}` : 'Waiting for the first step');
    problems = [
      ...state.problems,
      ...(state.time && state.now - state.time > 6e4 + 2 * plant.step
        ? [`The last step is from ${clock(state.time)}. Nothing newer has come.`]
        : []),
    ];
    await view.update(state);
    document.body.classList.remove('lost');
  } catch (failure) {
    problems = [
      ['TypeError', 'TimeoutError'].includes(failure.name)
        ? 'The connection to Steamlens is lost. What you see is not current.'
        : failure.message,
    ];
    document.body.classList.add('lost');
  }
  redraw(find('#banners'), problems, () => problems.map(text => el('p', text)));
  clearTimeout(timer);
  timer = setTimeout(refresh, 2000);
}

function showAgain() {
  if (plant) {
    route();
    refresh();
  }
}

function applyTheme() {
  document.documentElement.dataset.theme =
    localStorage.theme ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
}

find('#theme').onclick = () => {
  localStorage.theme = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
  applyTheme();
  showAgain();
};
addEventListener('hashchange', () => {
  scrollTo(0, 0);
  showAgain();
});
addEventListener('refresh', refresh);
applyTheme();
refresh();
