// Divides a notebook into slides. A slide is a list of cells, and a figure may be on several,
// so its sliders stay where they were from one question to the next.
addEventListener("DOMContentLoaded", () => {
  const ROOM = 1100; // characters of text that fill a slide
  const FIGURE = 800; // how many of them a figure takes
  const LINE = 55; // and a line of printed output

  const isFigure = (cell) => cell.dataset.kind === "figure";
  const answersIn = (cell) => [...cell.querySelectorAll(".jp-MarkdownOutput details")];
  const isQuestion = (cell) => answersIn(cell).length > 0;

  function size(cell) {
    if (isFigure(cell)) return FIGURE;
    if (cell.dataset.kind === "markdown") return cell.querySelector(".jp-Cell").textContent.trim().length;
    const outputs = [...cell.querySelectorAll("script[type$='json']")];
    return LINE * outputs.map((each) => each.textContent).join().split("\\n").length;
  }

  function divide(cells) {
    const slides = [];
    let title = "", figure = null, slide = null, foldedLevel = 0;
    const begin = (...first) => slides.push((slide = { title, cells: first }));
    for (const cell of cells) {
      const heading = cell.querySelector(".jp-MarkdownOutput > :is(h1, h2, h3):first-child");
      const level = Number(heading?.tagName[1]);
      if (level <= foldedLevel) foldedLevel = 0;
      if (heading && !foldedLevel && "folded" in cell.dataset) foldedLevel = level;
      if (cell.dataset.type.endsWith("slide")) slide = null;
      if (foldedLevel || /skip|notes/.test(cell.dataset.type) || /code|raw/.test(cell.dataset.kind)) continue;
      if (heading) {
        [title, figure, slide] = [heading, null, null];
        heading.remove();
      }
      const asked = slide?.cells.some(isQuestion);
      const used = slide?.cells.reduce((sum, each) => sum + size(each), 0);
      const isRemark = asked && FIGURE + size(cell) <= ROOM && !isFigure(cell);
      if (figure && (isQuestion(cell) || isRemark)) {
        // A question, or a short remark after one, stands under the last figure of its section.
        if (slide?.cells.at(-1) !== figure || used > FIGURE) begin(figure);
      } else if (!slide || (asked && !isQuestion(cell)) || (used && used + size(cell) > ROOM)) begin();
      if (isFigure(cell)) figure = cell;
      slide.cells.push(cell);
    }
    return slides;
  }

  const cells = [...document.querySelectorAll("section[data-kind]")];
  const slides = divide(cells);
  if (!slides.length) return;
  const stage = cells[0].parentElement;
  stage.id = "slide";
  stage.insertAdjacentHTML("beforebegin", '<header id="slide-title"></header>');
  stage.insertAdjacentHTML("afterend", `<footer id="slide-foot">
    <span>→ answer, then next &emsp; ← back &emsp; A answer &emsp; F full screen</span>
    <button aria-label="Back">‹</button><output></output><button aria-label="Next">›</button></footer>`);
  const [titleBar, foot] = [stage.previousElementSibling, stage.nextElementSibling];
  let place = 0;
  const answers = () => slides[place].cells.flatMap(answersIn);
  const setAnswers = (open) => answers().forEach((answer) => (answer.open = open));

  // Text shrinks until the slide holds it, in both directions.
  function fit() {
    const boxes = [stage, ...stage.querySelectorAll(".shown :is(.jp-MarkdownOutput, pre)")];
    const overflows = () =>
      stage.scrollHeight > stage.clientHeight + 1 || boxes.some((box) => box.scrollWidth > box.clientWidth + 1);
    for (let percent = 100; percent >= 50; percent -= 5) {
      stage.style.setProperty("--fit", percent / 100);
      if (!overflows()) break;
    }
  }

  function show(wanted) {
    place = Math.min(Math.max(wanted || 0, 0), slides.length - 1);
    const slide = slides[place];
    for (const cell of cells) cell.classList.toggle("shown", slide.cells.includes(cell));
    setAnswers(false);
    stage.classList.toggle("with-figure", slide.cells.some(isFigure));
    stage.parentElement.classList.toggle("cover", !place && !slide.cells.some(isFigure));
    titleBar.replaceChildren(slide.title);
    foot.querySelector("output").value = `${place + 1} / ${slides.length}`;
    history.replaceState(null, "", `#${place + 1}`);
    fit();
  }

  function forward() {
    const closed = answers().find((answer) => !answer.open);
    if (closed) closed.open = true;
    else if (place < slides.length - 1) show(place + 1);
  }
  const back = () => show(place - 1);
  const KEYS = {
    arrowright: forward, pagedown: forward, " ": forward, arrowleft: back, pageup: back,
    home: () => show(0),
    end: () => show(Infinity),
    a: () => setAnswers(answers().some((answer) => !answer.open)),
    f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  };

  addEventListener("keydown", (event) => {
    const action = KEYS[event.key.toLowerCase()];
    const taken = event.target.closest("input, select, textarea, [role=slider]")
      || (event.key === " " && event.target.closest("button, summary"));
    if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  // After a drag or a typed number, the keys turn the slides again.
  const release = (what) => setTimeout(() => document.activeElement.closest(what)?.blur());
  addEventListener("pointerup", () => release("[role=slider], button, summary, [type=checkbox]"), true);
  addEventListener("keyup", (event) => ["Enter", "Escape"].includes(event.key) && release("input"), true);
  addEventListener("hashchange", () => show(location.hash.slice(1) - 1));
  foot.querySelector("[aria-label=Back]").onclick = back;
  foot.querySelector("[aria-label=Next]").onclick = forward;

  // Formulas, outputs and answers all change a cell's size after it is shown.
  const watcher = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const each of [stage, ...cells]) watcher.observe(each);
  show(location.hash.slice(1) - 1);
});
