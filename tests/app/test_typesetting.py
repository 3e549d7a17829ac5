"""Displayed text has true minus signs, and no break between a number and its unit."""

import json
import re
import subprocess

import pytest

from icepoint_app.components.base import script
from icepoint_app.markup import h, typeset, verbatim
from icepoint_tools.site.downloads import node_command

CASES = {
    "-270 to -0.5 °C": "−270 to −0.5\xa0°C",
    "(-.5 mV) ±-1 =-2 µV/°C": "(−.5\xa0mV) ±−1 =−2\xa0µV/°C",
    "Pt-5%Mo, A-1, 2026-03-01, 1e-9 V": "Pt-5%Mo, A-1, 2026-03-01, 1e-9\xa0V",
    "77 K, 5 Kilns, 95 %, 10 kΩ, 109 Ω": "77\xa0K, 5 Kilns, 95\xa0%, 10\xa0kΩ, 109\xa0Ω",
    "“-5 V” is not -5 V": "“-5 V” is not −5\xa0V",
}


@pytest.mark.parametrize("text", CASES)
def test_in_python(text):
    assert typeset(text) == CASES[text]


def test_the_faceplate_agrees():
    rule = re.search(r"(?s)const typeset = .*?\)\);\n", script("plate.js"))[0]
    code = f"{rule} console.log(JSON.stringify({json.dumps([*CASES])}.map(typeset)))"
    printed = subprocess.check_output([*node_command("node"), "-e", code])
    assert json.loads(printed) == [*CASES.values()]


def test_what_is_copied_or_the_users_own_is_left_alone():
    assert h("pre", "-1 V") == "<pre>-1 V</pre>"
    assert h("p", verbatim("-1 <V>"), title="-1 V") == '<p title="-1 V">-1 &lt;V&gt;</p>'
