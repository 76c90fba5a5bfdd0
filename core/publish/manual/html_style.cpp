#include "core/publish/manual/html_style.h"

namespace frisket {

const char* const manualStyle = R"css(
:root { --ink: #181e28; --muted: #5c6674; --rule: #d4dae2; --accent: #1460b8; --tint: #ecf3fb; --lit: #ff9d2e;
  color-scheme: only light; -webkit-print-color-adjust: exact; print-color-adjust: exact; scroll-padding-top: 48px; }
.apart { --accent: #8c5c00; }
* { box-sizing: border-box; }
body { margin: 0; font: 17px/1.45 system-ui, sans-serif; color: var(--ink); background: #fff; overflow-wrap: anywhere; }
header { background: var(--accent); color: #fff; padding: 2.2rem max(1rem, 50% - 37rem); }
header p { margin: .2rem 0; }
h1 { margin: 0 0 .5rem; font-size: clamp(1.8rem, 6vw, 3rem); line-height: 1.15; }
h2 { margin: 0 0 .8rem; font-size: 1.4rem; line-height: 1.25; }
main { max-width: 76rem; margin: auto; padding: 0 1rem 3rem; }
section, nav { padding: 1.6rem 0; border-bottom: 1px solid var(--rule); }
figure { margin: .8rem 0; text-align: center; }
figure > svg { width: min(100%, 1.5 * var(--width)); height: auto; max-height: 72vh; user-select: none; }
.definitions { position: absolute; width: 0; height: 0; overflow: hidden; }
.thumbnail { display: block; flex: none; width: 4rem; height: 3.2rem; }
.number { display: inline-block; min-width: 1.6rem; padding: 0 .2rem; border: 1.5px solid; border-radius: 1rem;
  background: #fff; font: bold .8rem/1.4rem system-ui, sans-serif; text-align: center; white-space: nowrap; }
.count { color: var(--accent); font-weight: bold; white-space: nowrap; }
.detail { color: var(--muted); font-size: .8rem; }
table { width: 100%; font-size: .92rem; line-height: 1.3; border-collapse: collapse; }
th { color: var(--muted); font-size: .8rem; text-align: left; white-space: nowrap; }
td, th { padding: .3rem .4rem; border-bottom: 1px solid var(--rule); }
td:nth-child(3) { width: 100%; }
td.count, th.count { text-align: right; }
th.count { color: var(--muted); }
nav ol { margin: 0; padding: 0; columns: 20rem; list-style-position: inside; }
nav li { padding: .3rem .5rem; break-inside: avoid; }
nav li::marker { color: var(--accent); font-weight: bold; }
nav a { color: inherit; text-decoration: none; }
nav a:hover { text-decoration: underline; }
nav .done a { color: var(--muted); text-decoration: line-through; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(10.5rem, 1fr)); gap: .4rem; margin: 0;
  padding: 0; list-style: none; }
.cards li { display: flex; align-items: center; gap: .6rem; padding: .5rem; border-radius: .5rem; background: var(--tint);
  font-size: .85rem; line-height: 1.3; }
.cards .count { font-size: 1.1rem; }
.cards li.apart, nav .apart, .note { background: #fff3d0; }
.cards .apart b, .note { color: var(--accent); }
.note { margin: 0 0 .5rem; padding: .4rem .7rem; border-radius: .5rem; font-size: .9rem; }
.step h2 { display: flex; align-items: center; gap: .7rem; }
.badge { flex: none; min-width: 2.6rem; padding: 0 .4rem; border-radius: .5rem; background: var(--accent); color: #fff;
  line-height: 2.6rem; text-align: center; }
.step.done .badge { background: #167448; }
.step.done .badge::after { content: " \2713"; }
aside { margin: .7rem 0; padding: .5rem .8rem; border-left: 4px solid #167448; background: #e9f6ee; }
aside.warning { border-color: #b82820; background: #fdedeb; }
aside p { margin: .1rem 0; }
label { display: inline-flex; align-items: center; gap: .6rem; margin-top: .6rem; padding: .6rem 1.1rem;
  border: 1px solid var(--rule); border-radius: .5rem; font-weight: bold; cursor: pointer; }
input { width: 1.3rem; height: 1.3rem; margin: 0; accent-color: #167448; }
#progress { position: sticky; top: 0; z-index: 1; display: flex; align-items: center; gap: .8rem; height: 44px;
  border-bottom: 1px solid var(--rule); background: #fff; font-size: .9rem; white-space: nowrap; }
#progress[hidden], .screws { display: none; }
progress { flex: 1; min-width: 0; accent-color: #167448; }
#progress a, #progress button { padding: .6rem 0; border: 0; background: none; color: var(--accent); font: inherit;
  text-decoration: underline; cursor: pointer; }
#progress :disabled, #progress a:not([href]) { color: var(--muted); text-decoration: none; cursor: default; }
@media screen {
  .linked [data-objects] { cursor: pointer; }
  .linked { -webkit-tap-highlight-color: transparent; }
  .linked [data-objects].lit { background: #ffe3c0; outline: 2px solid var(--lit); outline-offset: -2px; }
  figure [data-id].lit .area { fill: var(--lit); }
  figure .balloon.lit path[fill="#ffffff"] { fill: var(--lit); }
  #parts figure { position: sticky; top: 0; margin: 0 0 1rem; padding: .4rem 0; background: #fff; }
  #parts figure > svg { max-height: 36vh; }
}
@media screen and (min-width: 56rem) {
  #parts, .step { display: grid; grid-template-columns: minmax(0, 1fr) 23rem; column-gap: 2rem; align-items: start; }
  #parts { grid-template-columns: minmax(0, 1fr) 30rem; }
  #parts figure > svg { max-height: 80vh; }
  .step { grid-template-rows: auto auto auto 1fr; }
  .step h2, .note { grid-column: 1 / -1; }
  .step figure { grid-area: 3 / 1 / 5 / 2; position: sticky; top: 52px; }
  .step .cards { grid-area: 3 / 2; grid-template-columns: 1fr; }
  .step .thumbnail { width: 5.5rem; height: 4rem; }
  .words { grid-area: 4 / 2; }
}
@media print {
  body { font-size: 10.5pt; }
  header { padding: 14mm 8mm; }
  main { padding: 0; }
  section, nav { padding: 0; border: 0; }
  #progress, label { display: none; }
  .step, nav, #left-over, #parts > div { break-before: page; }
  figure, tr, li, aside, .screws > div { break-inside: avoid; }
  figure > svg { max-height: 130mm; }
  #parts figure { margin-top: 30mm; }
  .screws { display: flex; flex-wrap: wrap; align-items: end; gap: 3mm 8mm; margin-top: 3mm; padding: 3mm;
    border: 1px solid var(--rule); border-radius: .5rem; }
  .screws > b { align-self: center; color: var(--muted); }
  .screws svg { display: block; margin-bottom: 1mm; }
}
)css";

const char* const manualScript = R"js(
"use strict";
for (const section of document.querySelectorAll(".linked")) {
  const rowOf = new Map();
  const groups = new Map();
  for (const row of section.querySelectorAll("[data-objects]")) {
    groups.set(row, [row]);
    for (const id of row.dataset.objects.split(" ")) rowOf.set(id, row);
  }
  const rowAt = element => {
    const holder = element.closest("[data-objects], [data-id], [data-part]");
    return holder && (groups.has(holder) ? holder : rowOf.get(holder.dataset.id ?? holder.dataset.part));
  };
  for (const shape of section.querySelectorAll("figure [data-id], figure [data-part]"))
    groups.get(rowAt(shape))?.push(shape);

  let lit = null;
  const light = row => {
    for (const element of groups.get(lit) ?? []) element.classList.remove("lit");
    lit = row;
    for (const element of groups.get(lit) ?? []) element.classList.add("lit");
  };
  // A finger cannot hover, so what it has tapped stays lit.
  section.addEventListener("pointerover", event => event.pointerType === "touch" || light(rowAt(event.target)));
  section.addEventListener("pointerleave", event => event.pointerType === "touch" || light(null));
  section.addEventListener("focusin", event => light(rowAt(event.target)));
  section.addEventListener("click", event => {
    light(rowAt(event.target));
    if (lit && section.id === "parts" && event.target.closest("figure")) lit.scrollIntoView({block: "end"});
  });
}

const steps = [...document.querySelectorAll(".step")];
const entries = document.querySelectorAll("nav li");
const bar = document.getElementById("progress");
const boxOf = step => step.querySelector("input");
const nameOf = step => step.querySelector("h2").textContent;
const key = "frisket:" + location.pathname + ":" + document.title;
const doneSteps = () => steps.filter(step => boxOf(step).checked);
function show() {
  steps.forEach((step, index) => {
    for (const element of [step, entries[index]]) element.classList.toggle("done", boxOf(step).checked);
  });
  const count = doneSteps().length;
  const next = steps.find(step => !boxOf(step).checked);
  Object.assign(bar.querySelector("progress"), {max: steps.length, value: count});
  bar.querySelector("output").value = count + " / " + steps.length;
  bar.querySelector("button").disabled = count === 0;
  if (next) bar.querySelector("a").href = "#" + next.id;
  else bar.querySelector("a").removeAttribute("href");
}
// A browser may refuse storage. The ticks then last while the page is open.
function remember() {
  show();
  try { localStorage.setItem(key, JSON.stringify(doneSteps().map(nameOf))); } catch {}
}
try {
  const done = JSON.parse(localStorage.getItem(key)) ?? [];
  for (const step of steps) boxOf(step).checked = done.includes(nameOf(step));
} catch {}
document.addEventListener("change", remember);
bar.querySelector("button").addEventListener("click", () => {
  for (const step of steps) boxOf(step).checked = false;
  remember();
});
bar.hidden = steps.length === 0;
show();
)js";

} // namespace frisket
