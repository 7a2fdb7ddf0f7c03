// Asks for the draft until it changes, then swaps the page in place, which keeps the scroll position.
(() => {
  let tag = `"${document.currentScript.dataset.tag}"`;
  async function poll() {
    try {
      const answer = await fetch("/", { headers: { "If-None-Match": tag } });
      if (answer.status === 200) {
        tag = answer.headers.get("ETag");
        const page = new DOMParser().parseFromString(await answer.text(), "text/html");
        const [left, top] = [scrollX, scrollY];
        page.querySelector("script").remove();
        document.documentElement.replaceChildren(page.head, page.body);
        scrollTo(left, top);
        document.fonts.ready.then(() => scrollTo(left, top));
      }
    } catch {
      // The server has stopped. It may be started again on the same port.
    }
    setTimeout(poll, 150);
  }
  poll();
})();
