// The connection to the server: actions go out in order, and the screen comes back.

const POLL_MILLISECONDS = 300;
const STOPPED = "The sandbox has stopped. Run peershare sandbox to start afresh.";

export let screen = null;

const FIRST_PERSON = "Alder";

let person = sessionStorage.getItem("person") ?? FIRST_PERSON; // so that a reload keeps it, in each tab
let listener = null;
let lastSeen = null;
let asked = 0;
let answered = 0;
let queue = Promise.resolve();
const pending = new Map();

// `onChange` is called with each new screen, and `onTrouble` with a sentence, or with "" once it is over.
export async function watch(onChange, onTrouble) {
  listener = { onChange, onTrouble, troubled: false };
  for (;;) {
    await refresh().catch(reportError);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

export function become(name) {
  person = name;
  sessionStorage.setItem("person", name);
  return refresh();
}

// Resolves once the screen shows the action's first effects. A double click does it once.
export function act(details) {
  const [address, body] = [`as/${person}`, JSON.stringify(details)];
  const key = address + body;
  if (!pending.has(key)) {
    queue = queue.then(async () => {
      const reply = await fetch(address, { method: "POST", body })
        .then(async (response) => ({ ...(await response.json()), ok: response.ok }))
        .catch(() => ({ note: STOPPED, unreachable: true }));
      await refresh().catch(reportError);
      pending.delete(key);
      document.body.classList.toggle("busy", pending.size > 0);
      return reply;
    });
    pending.set(key, queue);
    document.body.classList.add("busy");
  }
  return pending.get(key);
}

async function refresh() {
  const ticket = ++asked;
  const response = await fetch(`as/${person}`).catch(() => null);
  // After a restart of the sandbox, someone who had joined the team is unknown.
  if (response?.status === 404 && person !== FIRST_PERSON) return become(FIRST_PERSON);
  const seen = response?.ok ? await response.text().catch(() => null) : null;
  if (ticket < answered) return; // overtaken by a later answer
  answered = ticket;
  if (listener.troubled !== !seen) listener.onTrouble(seen ? "" : STOPPED);
  listener.troubled = !seen;
  if (seen && seen !== lastSeen) {
    lastSeen = seen;
    screen = JSON.parse(seen);
    listener.onChange();
  }
}
