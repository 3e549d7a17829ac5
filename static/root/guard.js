// Speaks when the page's modules do not start. It is a classic script in old syntax, so that it runs
// where they cannot, and it keeps its name across releases, so that an outdated page still finds it.
(function () {
  var root = document.documentElement;
  var notice = document.getElementById("unstarted");
  notice.className = "notice";
  notice.hidden = true;

  function unstarted() {
    root.setAttribute("data-state", "failed");
    notice.hidden = false;
    var lasting =
      !Object.hasOwn ? "This browser is too old for Icepoint. Its converter needs iPadOS or Safari 15.4, Chrome 93 or Firefox 92."
      : /^http/.test(location.protocol) && window.origin === "null" ? "The page around this frame blocks Icepoint: its sandbox must include allow-same-origin. Open " + location.href + " in a tab of its own."
      : document.querySelector("script[type=importmap]") && !window.DecompressionStream ? "This browser is too old for the one-file edition, which needs iPadOS or Safari 16.4, Chrome 98 or Firefox 113. The converter works here if it is opened from a website."
      : "";
    if (lasting) notice.textContent = lasting;
  }

  // A reload alone would keep what the browser has cached under a script's name, which on some
  // hosts is their index page. It would keep the page too, unless the host's bears a later date.
  function reload() {
    var loaded = performance.getEntriesByType("resource").map(function (entry) { return entry.name; });
    var scripts = loaded.filter(function (url) { return /^http.*\/js-\w+\/[^/]+$/.test(url); });
    var urls = scripts.length ? [location.href].concat(scripts) : []; // the one file has no others
    var renewed = urls.map(function (url) { return fetch(url, { cache: "reload" }).then(function (response) { return response.blob(); }).catch(function () {}); });
    var patience = new Promise(function (resolve) { setTimeout(resolve, 3000); });
    Promise.race([Promise.all(renewed), patience]).then(function () { location.reload(); });
  }

  notice.querySelector("button").onclick = reload;
  addEventListener("icepoint-reload", function (event) {
    event.preventDefault();
    reload();
  });
  addEventListener("error", function (event) {
    var ours = event.target === window || event.target.type === "module";
    if (ours && !performance.getEntriesByName("first-answer").length) unstarted();
  }, true);
  if (!Object.hasOwn) unstarted();
})();
