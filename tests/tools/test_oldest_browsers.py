"""The site's own scripts and styles, against MDN's data on the oldest browsers in the manual.

A script's names are matched without their types, so one passes if any interface has it. The
DOM's one-word names are left out, since they cannot be told from the app's own.
"""

import json
import re
import subprocess
from collections import defaultdict

import pytest

from icepoint_tools.site import assemble, downloads, pins
from tests.harness import ROOT, manual_table

pytestmark = pytest.mark.site  # it downloads

DATA = pins.Pin(
    "npm", "@mdn/browser-compat-data", "8.1.9",
    "c99eff2b2ebf5ead405de12ed3bd7f40534bcb9966ca4a7679b01335146b472c",
)  # fmt: skip
ACORN = pins.Pin(
    "npm", "acorn", "8.19.0", "c6fad21ffa1f2ba20338bf1dde1de911c2093c1aaf7b3af17c477661bd3bfaaf"
)
QUICK, FULL = (
    dict(zip(("safari_ios", "chrome", "firefox"), map(float, row[1:]), strict=True))
    for row in manual_table("hosting.md", "Oldest for")
)
#: Prints the names that each script uses, and its syntax that is younger than 2021.
LISTER = r"""
const { parse } = require("./acorn.cjs");
const names = (source) => {
  const [used, own] = [new Set(), new Set()];
  const tree = parse(source, { ecmaVersion: 2022, sourceType: "module" });
  JSON.stringify(tree, (_, node) => {
    if (node?.type === "MemberExpression" && node.property.type === "Identifier" && !node.computed)
      used.add(node.property.name);
    if (node?.type === "Identifier" && /^[A-Z]/.test(node.name)) used.add(node.name);
    if (node?.callee?.type === "Identifier") used.add(node.callee.name);
    if (node?.type === "StaticBlock") used.add("static_initialization_blocks");
    if (/\(\?<[=!]/.test(node?.regex?.pattern)) used.add("lookbehind_assertion");
    for (const part of [node?.id, node?.key, node?.local]) own.add(part?.name);
    return typeof node === "bigint" ? null : node;
  });
  return { used: [...used], own: [...own].filter(Boolean) };
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(names)));
"""
#: Used only after looking for it, beside a prefixed twin, or where its absence does no harm.
OPTIONAL = """
    canShare deviceMemory fromBase64 inputMode
    color-scheme container-type page print-color-adjust resize scrollbar-gutter text-wrap
    user-select zoom -moz-range-thumb -webkit-slider-thumb
"""


@pytest.fixture(scope="module")
def data():
    return json.loads(downloads.npm_member(DATA, "data.json"))


def by_name(*trees):
    """The support for each feature in ``trees`` and for each of its members, by name."""
    found = defaultdict(list)
    for tree in trees:
        for name, feature in tree.items():
            for key, member in [(name, feature), *feature.items()]:
                if "__compat" in member and key != "__compat":
                    found[key.removesuffix("_static")].append(member["__compat"]["support"])
    return found


def has(support, browser, version):
    statements = support[browser] if isinstance(support[browser], list) else [support[browser]]
    plain = (s for s in statements if not s.keys() & {"prefix", "flags", "alternative_name"})
    since = (re.search(r"[\d.]+", str(each["version_added"])) for each in plain)
    return any(found and float(found[0]) <= version for found in since)


def too_young(names, features, oldest):
    return {
        name
        for name in set(names) & set(features) - set(OPTIONAL.split())
        for browser, version in oldest.items()
        if not any(has(support, browser, version) for support in features[name])
    }


@pytest.fixture(scope="module")
def in_scripts(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("acorn")
    (folder / "acorn.cjs").write_bytes(downloads.npm_member(ACORN, "dist/acorn.js"))
    (folder / "list.cjs").write_text(LISTER)
    language = data["javascript"]
    language = by_name(*(language[part] for part in ("builtins", "classes", "regular_expressions")))
    features = {name: found for name, found in by_name(data["api"]).items() if not name.islower()}
    for name, found in language.items():
        features[name] = features.get(name, []) + found

    def check(sources, oldest):
        command = [*downloads.node_command("node"), folder / "list.cjs"]
        lists = json.loads(subprocess.check_output(command, input=json.dumps(sources).encode()))
        used, own = ({name for each in lists for name in each[key]} for key in ("used", "own"))
        return too_young(used - own, features, oldest)

    return check


def in_styles(data, sheet, oldest):
    css = data["css"]
    sheet = re.sub(r"(?s)/\*.*?\*/|url\('.*?'\)", "", sheet)
    sheet = re.sub(r"@supports[^{]*\{(?:[^{}]*\{[^{}]*\})*\s*\}", "", sheet)
    selectors = " ".join(re.findall(r"([^{};]+)\{", sheet))
    uses = {
        "selectors": re.findall(r":([a-z-]+)", selectors),
        "at-rules": re.findall(r"@([a-z-]+)", sheet),
        "properties": re.findall(r"[{;]\s*([a-z][a-z-]*):[^{};]*[;}]", sheet.replace(";", ";;")),
        "types": re.findall(r"([a-z-]+)\(", sheet),
    }
    return {n for kind, names in uses.items() for n in too_young(names, by_name(css[kind]), oldest)}


def texts(*folders, kind):
    paths = (path for folder in folders for path in (ROOT / folder).rglob(f"*.{kind}"))
    return {path: path.read_text(encoding="utf-8") for path in paths}


def test_the_checks_can_fail(data, in_scripts):
    script = "[].toSorted(); /(?<=a)b/; structuredClone(1); [].at(0)"
    assert in_scripts([script], QUICK) == {"toSorted", "lookbehind_assertion", "structuredClone"}
    sheet = "a:has(b) { color: color-mix(in srgb, red, blue); translate: 0 } @container x {}"
    assert in_styles(data, sheet, QUICK) == {"has", "color-mix", "translate", "container"}


def test_scripts(in_scripts):
    scripts = texts("static", "app/icepoint_app", kind="js")
    early = {*assemble.FIRST_MODULES, "guard.js", "limits.js", "offline.js", "service-worker.js"}
    quick = [text for path, text in scripts.items() if path.name in early]
    assert len(quick) == len(early)
    assert in_scripts(quick, QUICK) == {"DecompressionStream", "structuredClone"}  # looked for
    assert in_scripts(list(scripts.values()), FULL) == set()
    # The modules that say what the device can do import others, which must at least parse.
    page = [text for path, text in scripts.items() if path.parent.name == "js"]
    assert not in_scripts(page, QUICK) & {"lookbehind_assertion", "static_initialization_blocks"}


def test_styles(data):
    sheets = texts("static", "app/icepoint_app", kind="css")
    shared = [ROOT / "app/icepoint_app" / name for name in assemble.SHARED_SHEETS]
    quick = "".join(sheets[path] for path in [*shared, ROOT / "static/css/page.css"])
    assert in_styles(data, quick, QUICK) == set()
    assert in_styles(data, "".join(sheets.values()), FULL) == set()
