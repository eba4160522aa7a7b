import { mount } from "../shared/page.js";
import { startWorkspace } from "../workspace/start.js";
import { Keeper } from "./session/keeper.js";
import { Session } from "./session/session.js";
import { Standalone } from "./standalone.js";

const session = new Session();
const keeper = new Keeper(session);
/** Only a server adds this to the page. */
const server = document.querySelector<HTMLMetaElement>('meta[name="mpe-server"]');
if (server) void startWorkspace(server.content, session, keeper);
else void keeper.start().then(() => mount(<Standalone session={session} keeper={keeper} />));
