import { mountBar } from "../bar/bar.js";
import { mountPicker } from "../bar/picker.js";
import { Places } from "../bar/places.js";
import { keepAddress, query } from "../core/address.js";
import { Connection } from "../core/connection.js";
import { mountTitle } from "../games/title.js";
import { GeometryKeeper } from "../graph/keeper.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { mountCaption } from "../playback/caption.js";
import { mountRunSettings } from "../playback/run-settings.js";
import { mountTimeline } from "../playback/timeline.js";
import { mountTransport } from "../playback/transport.js";
import { mountWaiting } from "../playback/waiting.js";
import { keepArrangement, linkCameras } from "../race/course.js";
import { mountGames } from "../race/games.js";
import { Race } from "../race/race.js";
import { mountStanding } from "../race/standing.js";
import { mountWaveforms } from "../race/waveforms.js";
import { mountLegend } from "../stage/legend.js";
import { mountPresenter } from "../stage/presenter.js";
import { mountZoom } from "../stage/zoom.js";
import { part } from "../ui/dom.js";

const race = new Race(new Connection());
const { store, intents, sides } = race;

new GeometryKeeper(store, intents, layOutGraph);
mountTitle(race);
mountTransport(race);
mountTimeline(race);
mountWaiting(race);
mountCaption(race);
mountZoom(
  race,
  sides.map(({ graph }) => graph),
);
mountRunSettings(race);
mountPresenter(race);
mountLegend(part("legend"), store);
for (const side of sides) mountLegend(side.legend, side.store);
mountGames(race);
mountStanding(race);
mountWaveforms(race);
keepArrangement(store, sides);
linkCameras(sides);
mountPicker(race.commands);
mountBar(race, new Places(race.catalog, { game: (game) => location.assign(query({ game })) }));
keepAddress(store, () => race.showAddress());
