// Goes into the site's page. A link opens lesson 0, and widgets are saved as their stills, because
// a reload ends the kernel.

if (!location.search) history.replaceState(null, "", "?path=00-start-here.ipynb");

const waiting = setInterval(() => {
  const contents = Reflect.get(window, "jupyterapp")?.serviceManager.contents;
  if (!contents) return;
  clearInterval(waiting);
  const save = contents.save.bind(contents);
  contents.save = (/** @type {string} */ path, /** @type {any} */ model) => {
    const copy = structuredClone(model);
    for (const cell of copy?.content?.cells ?? []) {
      for (const { data } of cell.outputs ?? []) {
        if (data?.["text/html"]) delete data["application/vnd.jupyter.widget-view+json"];
      }
    }
    return save(path, copy);
  };
}, 100);
