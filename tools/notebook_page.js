// What notebook_page.py asks of the page. It is loaded before JupyterLab, as `window.probe`.
window.probe = {
  kernelErrors: [],
  running: false,

  get panel() {
    return window.jupyterapp?.shell.currentWidget;
  },

  get kernel() {
    return this.panel?.sessionContext?.session?.kernel;
  },

  ready() {
    return (
      this.kernel?.connectionStatus === "connected" &&
      this.kernel.status === "idle" &&
      !document.getElementById("jupyterlab-splash")
    );
  },

  async open(path) {
    this.kernelErrors = [];
    this.running = false;
    await window.jupyterapp.commands.execute("filebrowser:open-path", { path });
  },

  async close() {
    const { shell, serviceManager } = window.jupyterapp;
    const { id } = this.panel.sessionContext.session;
    for (const panel of [...shell.widgets("main")]) if (panel.context) panel.dispose();
    await serviceManager.sessions.shutdown(id);
  },

  // A reload opens the notebooks of the saved workspace, which is a moment behind the page.
  async watchWorkspace() {
    const [, id] = location.pathname.match(/workspaces\/([^/]+)/);
    for (this.workspaceSaved = false; !this.workspaceSaved; ) {
      const { data } = await window.jupyterapp.serviceManager.workspaces.fetch(id);
      const saved = Object.keys(data).filter((key) => key.startsWith("notebook:"));
      this.workspaceSaved = saved.join() === `notebook:${this.panel.context.path}`;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  },

  // Errors in widget callbacks reach no cell, so listen to the kernel itself.
  listen() {
    this.kernel.iopubMessage.connect((_, { header, content }) => {
      if (header.msg_type === "error") this.kernelErrors.push(`${content.ename}: ${content.evalue}`);
    });
  },

  run(index) {
    if (index !== null) {
      this.panel.content.deselectAll();
      this.panel.content.activeCellIndex = index;
    }
    this.running = true;
    window.jupyterapp.commands
      .execute(index === null ? "notebook:run-all-cells" : "notebook:run-cell")
      .catch(() => {}) // a cell's error is reported by problems()
      .finally(() => (this.running = false));
  },

  evaluate(code) {
    this.reply = null;
    const request = { code: "", silent: true, user_expressions: { value: code } };
    this.kernel.requestExecute(request).done.then(({ content }) => (this.reply = content));
  },

  all(selector) {
    return [...this.panel.content.node.querySelectorAll(selector)];
  },

  drawn() {
    const views = this.all(".jp-OutputArea-output");
    return (
      !this.running &&
      this.kernel?.status !== "busy" &&
      views.every((view) => view.textContent !== "Loading widget...") &&
      this.all(".jp-MarkdownCell .jp-RenderedMarkdown").every((cell) => cell.hasChildNodes()) &&
      this.all("img").every((image) => image.complete) &&
      document.fonts.status === "loaded"
    );
  },

  // Text in the class mathjax_ignore is meant to stay as it is.
  rawFormulas() {
    const literal = "code, pre, script, style, textarea, svg, mjx-container, .mathjax_ignore";
    const formula = /\$\$[^$]+\$\$|\$[^$\s](?:[^$]*[^$\s])?\$|\\begin\{\w+\*?\}/g;
    const prose = ".jp-RenderedHTMLCommon, .jp-RenderedLatex, .widget-htmlmath";
    return this.all(prose).flatMap((root) => {
      const copy = root.cloneNode(true);
      copy.querySelectorAll(literal).forEach((node) => node.remove());
      return root.closest(literal) ? [] : (copy.textContent.match(formula) ?? []);
    });
  },

  problems() {
    const found = [];
    const report = (kind, text, node) => {
      const cell = this.panel.content.widgets.findIndex((cell) => cell.node.contains(node));
      found.push(`${kind}${cell < 0 ? "" : ` in cell ${cell}`}: ${text.trim().slice(0, 400)}`);
    };
    const inCells = new Set();
    for (const cell of this.panel.content.widgets) {
      const { outputs = [], metadata } = cell.model.toJSON();
      for (const { output_type, name, text, ename, evalue } of outputs) {
        if (name === "stderr") report("error output", [text].flat().join(""), cell.node);
        if (output_type !== "error") continue;
        inCells.add(`${ename}: ${evalue}`);
        if (!metadata.tags?.includes("raises-exception"))
          report("error output", `${ename}: ${evalue}`, cell.node);
      }
    }
    for (const error of this.kernelErrors) if (!inCells.has(error)) report("widget error", error, null);
    for (const node of this.all(".jp-OutputArea-output, .jupyter-widgets-error-widget")) {
      const broken = /^(Error displaying widget|Loading widget\.\.\.)/.test(node.textContent);
      if (broken || node.matches(".jupyter-widgets-error-widget"))
        report("widget error", node.textContent, node);
    }
    for (const node of this.all("mjx-assistive-mml merror"))
      report("MathJax error", `${node.dataset.mjxError ?? ""} ${node.textContent}`, node);
    // MathJax shows an unknown command as red text.
    for (const node of this.all('mjx-assistive-mml mtext[mathcolor="red"]'))
      if (node.textContent.startsWith("\\")) report("MathJax error", node.textContent, node);
    for (const formula of this.rawFormulas()) report("unrendered formula", formula, null);
    return [...new Set(found)];
  },
};
