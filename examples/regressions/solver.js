// A solver for `pricecert fuzz --command "node solver.js"`. It iterates best responses from 0, which is right
// for the family dominant. With the argument --fault, it reads each influence the wrong way round.
const readline = require("node:readline");

const FAULT = process.argv.includes("--fault");

// Numbers arrive as exact text, such as "3" or "1/4".
function number(text) {
  const [top, bottom = "1"] = text.split("/");
  return Number(top) / Number(bottom);
}

function probabilities(instance, price) {
  const place = new Map(instance.agents.map((agent, i) => [agent.id, i]));
  const agents = instance.agents.map(({ low, high }) => ({ low: number(low), high: number(high) }));
  const edges = instance.influences.map(({ source, target, weight }) => ({
    from: place.get(FAULT ? target : source),
    to: place.get(FAULT ? source : target),
    weight: number(weight),
  }));
  let q = agents.map(() => 0);
  for (let round = 0; round < 100000; round++) {
    const surplus = agents.map(({ high }) => high - price);
    for (const { from, to, weight } of edges) surplus[to] += weight * q[from];
    const old = q;
    q = agents.map(({ low, high }, i) =>
      high > low ? Math.min(1, Math.max(0, surplus[i] / (high - low))) : Number(surplus[i] >= 0),
    );
    if (q.every((x, i) => x === old[i])) break;
  }
  return q;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ probabilities: probabilities(request.instance, request.price_float) }));
});
